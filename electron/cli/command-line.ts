// Reads the arguments of a copy or an update.
import { EXIT, UserError } from '../../shared/errors';
import { OPTIONS, OPTION_NAMES, parseOption, type OptionName, type Options } from '../../shared/options/schema';
import { SHORTHANDS, SHORT_FLAGS, SWITCHES, type Switch } from './flags';

export interface CommandLine {
  /** Only those that were given. */
  options: Partial<Options>;
  switches: Set<Switch>;
  /** URLs, and list files with their `@`. */
  operands: string[];
}

const BY_FLAG = new Map(
  OPTION_NAMES.flatMap((name) => (OPTIONS[name].flag ? [[OPTIONS[name].flag, name] as const] : [])),
);

export const usageError = (message: string): UserError => new UserError(message, EXIT.usage);
const entryOf = <T>(table: Record<string, T>, key: string) => (Object.hasOwn(table, key) ? table[key] : undefined);
const isToggle = (name: OptionName | undefined) => name !== undefined && OPTIONS[name].kind.control === 'toggle';

/** Windows reads the end of "C:\dir\" as a quote to keep, and so takes the rest of the line into the path. */
function refuseSwallowedQuote(text: string, flag: string): void {
  if (!text.includes('"')) return;
  const meant = text.slice(0, text.indexOf('"')).replace(/:$/, ':\\.');
  throw usageError(`Windows takes the \\" after the folder of ${flag} for part of its name; write ${flag} "${meant}".`);
}

class Parser {
  readonly line: CommandLine = { options: {}, switches: new Set(), operands: [] };

  constructor(
    private readonly args: string[],
    private readonly platform: NodeJS.Platform,
  ) {
    for (let arg; (arg = args.shift()) !== undefined;) {
      if (arg === '--') this.line.operands.push(...args.splice(0));
      else if (arg.startsWith('--')) this.#long(arg);
      else if (arg.startsWith('-')) this.#short(arg);
      else this.line.operands.push(arg);
    }
  }

  #short(arg: string): void {
    const [flag, ending] = [arg.slice(0, 2), arg.slice(2)];
    const short = entryOf(SHORT_FLAGS, arg.charAt(1));
    if (!short) throw usageError(`${flag} is not an option; sitesip --help lists them.`);
    if (short.value) {
      this.#set(short.value, ending === '' ? this.#nextValue(flag) : ending, flag);
    } else if (short.filter) {
      this.line.options.extensionFilter = short.filter;
      if (ending !== '') this.#set('extensions', ending, flag);
    } else {
      const sets = entryOf(short.endings ?? {}, ending);
      if (!sets) throw usageError(`${arg} is not an option; use one of ${short.usage}.`);
      Object.assign(this.line.options, sets);
    }
  }

  #long(arg: string): void {
    const [, key = '', attached] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    const flag = `--${key}`;
    const shorthand = entryOf(SHORTHANDS, key);
    const name = shorthand?.value ?? BY_FLAG.get(key);
    const negated = key.startsWith('no-') ? BY_FLAG.get(key.slice(3)) : undefined;
    Object.assign(this.line.options, shorthand?.sets);
    if (name === 'sitemap' && attached !== undefined && /[./]/.test(attached)) this.#set('sitemapUrls', attached, flag);
    else if (name)
      this.#set(name, (shorthand?.prefix ?? '') + (attached ?? (isToggle(name) ? 'on' : this.#nextValue(flag))), flag);
    else if (key === 'input-file') this.line.operands.push(`@${attached ?? this.#nextValue(flag)}`);
    else if (negated && isToggle(negated) && attached === undefined) this.#set(negated, 'off', flag);
    else if (!shorthand && !isToggle(negated) && !entryOf(SWITCHES, key))
      throw usageError(`${flag} is not an option; sitesip --help lists them.`);
    else if (attached !== undefined) throw usageError(`${flag} takes no value.`);
    else if (!shorthand) this.line.switches.add(key as Switch);
  }

  #nextValue(flag: string): string {
    const value = this.args.shift();
    // "-T --json" is likelier a forgotten value than a folder of that name.
    if (value === undefined || /^--[a-z]|^-[A-Z]/.test(value)) throw usageError(`${flag} needs a value.`);
    return value;
  }

  #set(name: OptionName, text: string, flag: string): void {
    const { control } = OPTIONS[name].kind;
    // An unset shell variable must not quietly turn into the default folder, or into no limit.
    const mayBeEmpty = control === 'secret' || control === 'lines' || OPTIONS[name].fallback === '';
    if (text.trim() === '' && (!mayBeEmpty || name === 'folder')) throw usageError(`${flag} needs a value.`);
    if (/[\r\n]/.test(text)) throw usageError(`${flag} takes one line of text.`);
    if (name === 'folder' && this.platform === 'win32') refuseSwallowedQuote(text, flag);
    const value = parseOption(name, text, flag);
    const earlier = this.line.options[name];
    const isRepeated = control === 'lines' && Array.isArray(earlier) && Array.isArray(value);
    Object.assign(this.line.options, { [name]: isRepeated ? [...earlier, ...value] : value });
  }
}

/** Throws a UserError that names the first invalid flag. */
export const parseCommandLine = (args: string[], platform = process.platform): CommandLine =>
  new Parser([...args], platform).line;
