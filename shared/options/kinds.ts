// The kinds of value that an option can have: how each is checked, read from text and written as text.
import * as z from 'zod/mini';

export interface Kind<T> {
  /** What the Setup dialog draws. `lines` is a list with one entry a line; on the command line its flag repeats. */
  control: 'toggle' | 'choice' | 'text' | 'secret' | 'file' | 'folder' | 'lines' | 'custom';
  schema: z.ZodMiniType<T>;
  /** Ends the sentence "--flag takes …". */
  expects: string;
  /** Stands for the value in the help text. */
  placeholder: string;
  /** For `choice`: each value with its label. */
  choices?: Record<string, string>;
  /** Turns text into a candidate value, which the schema then judges. */
  read(text: string): unknown;
  write(value: T): string;
}

const NO_LIMIT = /^(|-|inf|none)$/i;
const SIZE_UNITS = ['', 'k', 'm', 'g', 't'];

export const toggle: Kind<boolean> = {
  control: 'toggle',
  schema: z.boolean(),
  expects: 'true or false',
  placeholder: '',
  read: (text) => (/^(true|on|yes|1)$/i.test(text) ? true : /^(false|off|no|0)$/i.test(text) ? false : text),
  write: String,
};

export function choice<const T extends string>(choices: Record<T, string>): Kind<T> {
  const values = Object.keys(choices) as T[];
  return {
    control: 'choice',
    schema: z.literal(values),
    expects: `one of ${values.join(', ')}`,
    placeholder: values.join('|'),
    choices,
    read: (text) => text.toLowerCase(),
    write: String,
  };
}

export const count = (min: number, max = 1e9): Kind<number> => ({
  control: 'text',
  schema: z.int().check(z.gte(min), z.lte(max)),
  expects: max === 1e9 ? `a whole number from ${min} up` : `a whole number from ${min} to ${max}`,
  placeholder: 'N',
  read: (text) => (/^\d+$/.test(text) ? Number(text) : text),
  write: String,
});

export const bytes: Kind<number> = {
  control: 'text',
  schema: z.int().check(z.gte(1)),
  expects: 'a size such as 5000, 200k, 1.5m or 2g',
  placeholder: 'BYTES',
  read(text) {
    const [, digits, unit = ''] = /^(\d+|\d*\.\d+(?= ?[kmgt])) ?([kmgt]?)(?:i?b)?$/i.exec(text) ?? [];
    return digits ? Math.round(Number(digits) * 1024 ** SIZE_UNITS.indexOf(unit.toLowerCase())) : text;
  },
  write(value) {
    const power = SIZE_UNITS.findLastIndex((_, i) => value % 1024 ** i === 0);
    return `${value / 1024 ** power}${SIZE_UNITS[power] ?? ''}`;
  },
};

export const seconds: Kind<number> = {
  control: 'text',
  // Timers overflow at 24.8 days.
  schema: z.number().check(z.gte(0), z.lte(14 * 86_400)),
  expects: 'a time of up to 14 days, such as 30, 0.5, 10m or 2h',
  placeholder: 'SECONDS',
  read(text) {
    const [, digits, unit = ''] = /^(\d+|\d*\.\d+) ?([smhd]?)$/i.exec(text) ?? [];
    const scale: Record<string, number> = { m: 60, h: 3600, d: 86_400 };
    return digits ? Number(digits) * (scale[unit.toLowerCase()] ?? 1) : text;
  },
  write: String,
};

/** Lets a number be null, which means no limit. */
export const limit = (kind: Kind<number>): Kind<number | null> => ({
  ...kind,
  schema: z.nullable(kind.schema),
  read: (text) => (NO_LIMIT.test(text) ? null : kind.read(text)),
  write: (value) => (value === null ? '' : kind.write(value)),
});

/** One line of text. Empty means not set, and is always allowed. */
export const text = (
  placeholder: string,
  expects = 'one line of text',
  isValid: (value: string) => boolean = () => true,
): Kind<string> => ({
  control: 'text',
  schema: z.string().check(z.refine((value) => !/\p{Cc}/u.test(value) && (value === '' || isValid(value)))),
  expects,
  placeholder,
  read: String,
  write: String,
});

export const secret: Kind<string> = { ...text('TEXT'), control: 'secret' };
export const file: Kind<string> = { ...text('FILE', 'the path of a file'), control: 'file' };
export const folder: Kind<string> = { ...text('DIR', 'the path of a folder'), control: 'folder' };

export const lines = (entry: Kind<string>): Kind<string[]> => ({
  ...entry,
  control: 'lines',
  schema: z.array(entry.schema),
  read: (text) => text.split(/\r?\n/).flatMap((line) => line.trim() || []),
  write: (value) => value.join('\n'),
});

export const extensions: Kind<string[]> = {
  control: 'text',
  schema: z.array(z.string().check(z.regex(/^[^\s,;/\\*?:.A-Z][^\s,;/\\*?:A-Z]*$/))),
  expects: 'file extensions such as "html, pdf"',
  placeholder: 'LIST',
  read: (text) => text.split(/[\s,;"']+/).flatMap((entry) => entry.replace(/^\*?\./, '').toLowerCase() || []),
  write: (value) => value.join(', '),
};

/** Any number of these words. */
export const someOf = (words: string[]): Kind<string[]> => ({
  control: 'text',
  schema: z.array(z.literal(words)),
  expects: `some of ${words.join(', ')}`,
  placeholder: 'LIST',
  read: (text) => text.split(/[\s,;]+/).flatMap((word) => (/^(none|)$/i.test(word) ? [] : word.toLowerCase())),
  write: (value) => value.join(','),
});

// These headers frame the message, so a wrong value would corrupt the connection.
const FRAMING = /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade):/i;
const isHeader = (value: string) => /^[\w!#$%&'*+.^`|~-]+:/.test(value) && !FRAMING.test(value);

export const headerLines = lines(text("'NAME: VALUE'", 'a request header such as "X-Token: abc"', isHeader));
export const fieldLines = lines(text('NAME=VALUE', 'a form field such as "user=me"', (value) => /^[^=]+=/.test(value)));

const login = z.object({
  baseUrl: z.string().check(z.refine((url) => /^https?:\/\/[^@/]+(\/|$)/.test(url) && URL.canParse(url))),
  user: text('').schema,
  password: secret.schema,
  headers: z.optional(headerLines.schema),
  /** Relative to the base URL. */
  loginUrl: z.optional(text('').schema),
  loginFields: z.optional(fieldLines.schema),
});
export type ServerLogin = z.infer<typeof login>;

export const logins: Kind<ServerLogin[]> = {
  control: 'custom',
  schema: z.array(login),
  expects: 'a list of base URLs, each with a user and a password',
  placeholder: '',
  read: String,
  write: (value) => value.map((entry) => entry.baseUrl).join('\n'),
};
