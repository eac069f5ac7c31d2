// The kinds of value that Wget's options take.
import os from 'node:os';
import { known } from '../../engine/links/encoding';

export interface Setting<T> {
  fallback: T;
  /** Ends the sentence "--option takes …". */
  expects: string;
  /** Stands for the value in the help; a switch has none. */
  placeholder?: string;
  /** Undefined if the text is no such value. */
  read(text: string, earlier: T): T | undefined;
}

const valued = <T>(fallback: T, placeholder: string, expects: string, read: Setting<T>['read']): Setting<T> => ({
  fallback,
  placeholder,
  expects,
  read,
});

const readSwitch = (text: string) =>
  /^(on|yes|1)$/i.test(text) ? true : /^(off|no|0)$/i.test(text) ? false : undefined;
const switchOf = <T>(fallback: boolean | T): Setting<boolean | T> => ({
  fallback,
  expects: 'on or off',
  read: readSwitch,
});
export const on = switchOf<boolean>(true);
export const off = switchOf<boolean>(false);
/** A switch whose default follows from other options. */
export const unset = switchOf(undefined);
export const onOffOrQuiet: Setting<boolean> = {
  ...on,
  read: (text) => (/^quiet$/i.test(text) ? false : readSwitch(text)),
};

export const text = (placeholder: string) => valued<string | undefined>(undefined, placeholder, 'text', String);

export const path = (placeholder = 'FILE') =>
  valued<string | undefined>(undefined, placeholder, 'a path', (value) =>
    value.replace(/^~(?=\/)/, () => os.homedir()),
  );

export const count = (fallback: number) =>
  valued(fallback, 'N', 'a whole number', (value) => (/^\+?\d{1,9}$/.test(value.trim()) ? Number(value) : undefined));

/** 0 and inf both mean no limit. */
export const limit = (fallback: number) =>
  valued(fallback, 'N', 'a whole number or inf', (value) =>
    /^(inf|0+)$/i.test(value.trim()) ? Infinity : count(0).read(value, 0),
  );

function scaled(value: string, units: Record<string, number>): number | undefined {
  const [, digits, unit = ''] = /^(\d+\.?\d*|\.\d+)\s*([a-z]?)$/.exec(value.trim().toLowerCase()) ?? [];
  const scale = unit === '' ? 1 : units[unit];
  return digits && scale ? Number(digits) * scale : undefined;
}

/** Timers overflow soon after. */
export const LONGEST_SECONDS = 14 * 86_400;

export const seconds = (fallback: number) =>
  valued(fallback, 'SECONDS', 'a time such as 30, 0.5, 10m or 2h', (value) => {
    const time = scaled(value, { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 });
    return time && Math.min(time, LONGEST_SECONDS);
  });

export const bytes = valued<number | undefined>(undefined, 'BYTES', 'a size such as 5000, 20k or 1.5m', (value) => {
  const size = /^inf$/i.test(value) ? 0 : scaled(value, { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 });
  return size && Math.floor(size);
});

const entriesOf = (value: string) => value.split(',').flatMap((entry) => entry.trim() || []);

/** Each use adds to the list, and an empty value clears it. */
export const list = valued<string[]>([], 'LIST', 'a list', (value, earlier) =>
  value === '' ? [] : [...earlier, ...entriesOf(value)],
);

export const listOf = (expects: string, entry: RegExp): Setting<string[]> => ({
  ...list,
  expects,
  read: (value, earlier) =>
    entriesOf(value).every((each) => entry.test(each)) ? list.read(value, earlier) : undefined,
});

export const headers = valued<string[]>(
  [],
  "'NAME: VALUE'",
  'one header line such as "Name: value"',
  (value, earlier) => {
    if (value === '') return [];
    return /^[\w!#$%&'*+.^`|~-]+:[^\0-\x08\n-\x1f\x7f]*$/.test(value) ? [...earlier, value] : undefined;
  },
);

export const matching = (placeholder: string, expects: string, pattern: RegExp) =>
  valued<string | undefined>(undefined, placeholder, expects, (value) => (pattern.test(value) ? value : undefined));

export const line = (placeholder: string) => matching(placeholder, 'one line of text', /^[^\0-\x08\n-\x1f\x7f]*$/);

export const oneOf = <const T extends string>(...words: [T, ...T[]]) =>
  valued<T>(words[0], words.join('|'), `one of ${words.join(', ')}`, (value) =>
    words.find((word) => word.toLowerCase() === value.toLowerCase()),
  );

export const encoding = valued<string | undefined>(undefined, 'ENCODING', 'an encoding such as UTF-8', known);
