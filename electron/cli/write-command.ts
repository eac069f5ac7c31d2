// The reverse of command-line.ts: turns a site and its options into a command that repeats it.
import { isDeepStrictEqual } from 'node:util';
import type { Shell, SiteFacts } from '../../shared/library';
import { EXACT_REACH } from '../../shared/options/former-ways';
import { DEFAULTS, OPTIONS, OPTION_NAMES, formatOption } from '../../shared/options/schema';
import type { OptionName, Options } from '../../shared/options/schema';

function flagsFor(name: OptionName, value: Options[OptionName]): string[] {
  const { flag, kind } = OPTIONS[name];
  if (!flag) return [];
  if (kind.control === 'toggle') return [value ? `--${flag}` : `--no-${flag}`];
  const text = value === null ? 'none' : formatOption(name, value);
  // An empty list of extensions is written as a lone separator, since the flag refuses an empty value.
  if (name === 'extensions') return [`--${flag}=${text.replaceAll(' ', '') || ','}`];
  if (name === 'alsoTake') return [`--${flag}=${text || 'none'}`];
  return text.split('\n').map((line) => `--${flag}=${line}`);
}

/**
 * The command runs over the stored setup, so a default is spelt out where `setup` differs from it.
 * Passwords and what belongs to this computer are left to the setup.
 */
export function argumentsFor(site: Pick<SiteFacts, 'folder' | 'starts' | 'options'>, setup: Options): string[] {
  const options = { ...DEFAULTS, ...site.options };
  const differs = (name: OptionName, others: Options[]) =>
    others.some((other) => !isDeepStrictEqual(options[name], other[name]));
  // --links alone would mean its exact reach.
  const implied = differs('links', [DEFAULTS, setup]) ? EXACT_REACH : {};
  const unnamed = [DEFAULTS, setup].map((each) => ({ ...each, ...implied }));
  const isNeeded = (name: OptionName) => !OPTIONS[name].secret && !OPTIONS[name].local && differs(name, unnamed);
  const flags = OPTION_NAMES.filter(isNeeded).flatMap((name) => flagsFor(name, options[name]));
  return [`-T${site.folder}`, ...flags, ...site.starts];
}

const quotePosix = (word: string, escape = (text: string) => text) =>
  /^[\w@+=:,./-]+$/.test(word) ? word : `'${word.split("'").map(escape).join("'\\''")}'`;

const QUOTERS: Record<Shell, (word: string) => string> = {
  posix: (word) => quotePosix(word),
  // Cron ends the command at a bare %, even within quotes, and some crons take two backslashes for one.
  cron: (word) => quotePosix(word, (text) => text.replaceAll('\\', "\\''").replaceAll('%', "'\\%'")),
  // As a program splits its command line: backslashes are special only before a quote.
  windows: (word) =>
    /^[\w@+=:./\\-]+$/.test(word) ? word : `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/(\\+)$/, '$1$1')}"`,
};

export const quoteCommand = (words: string[], shell: Shell): string => words.map(QUOTERS[shell]).join(' ');
