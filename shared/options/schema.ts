// The one option schema. Flags, help, the setup file, the Setup dialog and IPC checks all come from it.
import { EXIT, UserError } from '../errors';
import { ACCESS_OPTIONS } from './access-options';
import { CONNECTION_OPTIONS } from './connection-options';
import type { Option, OptionDetails } from './option';
import { RUN_OPTIONS } from './run-options';
import { SELECTION_OPTIONS, TRAP_OPTIONS } from './selection-options';
import { EDIT_OPTIONS, NAME_OPTIONS } from './shape-options';
import { TLS_OPTIONS } from './tls-options';

const TABLE = {
  ...SELECTION_OPTIONS,
  ...RUN_OPTIONS,
  ...NAME_OPTIONS,
  ...EDIT_OPTIONS,
  ...TRAP_OPTIONS,
  ...CONNECTION_OPTIONS,
  ...ACCESS_OPTIONS,
  ...TLS_OPTIONS,
};

export type OptionName = keyof typeof TABLE;
export type Options = { [Name in OptionName]: (typeof TABLE)[Name]['fallback'] };

export const OPTIONS: { [Name in OptionName]: Option<Options[Name]> } = TABLE;
export const OPTION_NAMES = Object.keys(TABLE) as OptionName[];
export const DEFAULTS = Object.fromEntries(OPTION_NAMES.map((name) => [name, TABLE[name].fallback])) as Options;

export const isOptionName = (name: string): name is OptionName => Object.hasOwn(TABLE, name);

/** Reads an option from what the user typed. The error calls the option `subject`. */
export function parseOption<Name extends OptionName>(name: Name, text: string, subject: string): Options[Name] {
  const { kind, secret } = OPTIONS[name];
  const result = kind.schema.safeParse(kind.read(kind.control === 'secret' ? text : text.trim()));
  if (result.success) return result.data;
  const got = secret || text.includes('@') ? '' : `, not "${text}"`;
  throw new UserError(`${subject} takes ${kind.expects}${got}.`, EXIT.usage);
}

export const formatOption = <Name extends OptionName>(name: Name, value: Options[Name]): string =>
  OPTIONS[name].kind.write(value);

/** Checks options that come from a file or another process. Names that this version doesn't know are dropped. */
export function checkOptions(value: unknown): Partial<Options> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new UserError('The options are not a set of names and values.', EXIT.usage);
  }
  const checked = Object.entries(value).flatMap(([name, entry]) => {
    if (!isOptionName(name)) return [];
    const { schema, expects } = OPTIONS[name].kind;
    const result = schema.safeParse(entry);
    if (!result.success) throw new UserError(`The option "${name}" takes ${expects}.`, EXIT.usage);
    return [[name, result.data]];
  });
  return Object.fromEntries(checked) as Partial<Options>;
}

/** The part of `options` whose entries in the schema pass `test`. */
export const pickOptions = (
  options: Partial<Options>,
  test: (option: (typeof OPTIONS)[OptionName], name: OptionName) => boolean,
): Partial<Options> =>
  Object.fromEntries(Object.entries(options).filter(([name]) => isOptionName(name) && test(OPTIONS[name], name)));

/** Whether a site's record holds it. The others are secrets, or belong to one computer or one run. */
export const isSiteOption = ({ secret, local }: OptionDetails): boolean => !secret && !local;
