// Reads w3mir's command line, and the configuration files that go with it.
import fs from 'node:fs';
import path from 'node:path';
import { parseAddress } from '../../../shared/address';
import { usageError } from '../command-line';
import { readConfigurationFile } from './config-file';
import { DIRECTIVES, type DirectiveName } from './directives';
import { Settings } from './settings';

interface Flag {
  /** The directive that it stands for, with its value unless that is the next argument. */
  means?: [DirectiveName, string?];
  placeholder?: string;
  help: string;
}

const FLAGS: Record<string, Flag> = {
  cfgfile: { placeholder: 'FILE', help: 'Read this configuration.' },
  r: { means: ['options', 'recurse'], help: "Follow links at and below the URL's folder." },
  fa: { means: ['options', 'no-date-check'], help: 'Download everything, changed or not.' },
  fs: { means: ['options', 'only-nonexistent'], help: 'Download only what the copy lacks.' },
  R: { means: ['options', 'remove'], help: 'Remove files that are gone or no longer linked.' },
  B: { means: ['options', 'batch'], help: 'Save any number of URLs side by side, unchanged.' },
  I: { means: ['options', 'input-urls'], help: 'With -B, read URLs from standard input.' },
  l: { means: ['options', 'list-urls'], help: 'Print the URLs that the documents link to.' },
  s: { means: ['file-disposition', 'stdout'], help: 'Print the documents, and save nothing.' },
  f: { means: ['file-disposition', 'forget'], help: 'Download the documents, and save nothing.' },
  lc: { means: ['options', 'lowercase'], help: 'Give files lower-case names.' },
  abs: { help: 'Make all links absolute.' },
  nnc: { means: ['options', 'no-newline-conv'], help: 'Keep line ends, as Sitesip always does.' },
  umask: { means: ['umask'], placeholder: 'MASK', help: 'The permissions that new files go without.' },
  p: { means: ['pause'], placeholder: 'SECONDS', help: 'Wait between requests to a server.' },
  rp: { means: ['retry-pause'], placeholder: 'SECONDS', help: 'Wait before a retry.' },
  t: { means: ['retries'], placeholder: 'N', help: 'How often to retry.' },
  drr: { means: ['robot-rules', 'off'], help: 'Do not obey robots.txt.' },
  P: { means: ['http-proxy'], placeholder: 'HOST:PORT', help: 'Use this proxy.' },
  pflush: { means: ['proxy-options', 'refresh'], help: 'Tell the proxy to ask the server anew.' },
  ir: { means: ['initial-referer'], placeholder: 'URL', help: 'The Referer for the start URLs.' },
  agent: { means: ['agent'], placeholder: 'TEXT', help: 'The User-Agent.' },
  q: { means: ['verbosity', 'quiet'], help: 'Print nothing unless the run fails.' },
  c: { means: ['verbosity', 'chatty'], help: 'Print more.' },
  d: { means: ['debug'], placeholder: 'N', help: 'Above 0, print debug messages.' },
  v: { help: 'Show the version.' },
  h: { help: 'Show this text.' },
};
const ALIASES: Record<string, string> = { help: 'h', '?': 'h', version: 'v' };

const DEFAULT_FILE = process.platform === 'win32' ? 'w3mir.ini' : '.w3mirc';

export const helpText = (): string => `Usage: sitesip w3mir [options] [URL]
       sitesip w3mir -B [options] URL...

Takes w3mir's options and configuration files, and copies into the current
folder. If there is a ${DEFAULT_FILE} in it, that is read first.

${Object.entries(FLAGS)
  .map(([name, { placeholder = '', help }]) => `  ${`-${name} ${placeholder}`.padEnd(16)}${help}\n`)
  .join('')}`;

/** An operand has no name. */
interface Word {
  name?: string;
  value: string;
}

function wordsOf(args: string[]): Word[] {
  const words: Word[] = [];
  for (let arg; (arg = args.shift()) !== undefined;) {
    const typed = /^-+(.*)$/s.exec(arg)?.[1];
    if (typed === undefined) {
      words.push({ value: arg });
      continue;
    }
    const name = (Object.hasOwn(ALIASES, typed) && ALIASES[typed]) || typed;
    if (!Object.hasOwn(FLAGS, name))
      throw usageError(`${arg.replace(/=.*/s, '=…')} is not an option of w3mir; sitesip w3mir -h lists them.`);
    const value = FLAGS[name]?.placeholder ? args.shift()?.trim() : 'none';
    if (!value) throw usageError(`${arg} needs a value.`);
    words.push({ name, value });
  }
  return words;
}

/** Later words win over earlier ones, and a configuration counts where it is named. */
export function readArguments(args: string[]): Settings | 'help' | 'version' {
  const words = wordsOf([...args]);
  if (words.some(({ name }) => name === 'h')) return 'help';
  if (words.some(({ name }) => name === 'v')) return 'version';
  const settings = new Settings();
  const isNamed = words.some(({ name, value }) => name === 'cfgfile' && path.relative(value, DEFAULT_FILE) === '');
  if (!isNamed && fs.existsSync(DEFAULT_FILE)) readConfigurationFile(settings, DEFAULT_FILE);
  for (const { name, value } of words) {
    const [directive, fixed] = FLAGS[name ?? '']?.means ?? [];
    const flag = `-${name ?? ''}`;
    if (directive) DIRECTIVES[directive](settings, fixed ?? value, flag, flag);
    else if (name === 'cfgfile') readConfigurationFile(settings, value);
    else if (name === 'abs') settings.options.absoluteLinks = true;
    else settings.starts.push({ at: 'the command line', url: parseAddress(value) });
  }
  return settings;
}
