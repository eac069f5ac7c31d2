// What each directive of a w3mir configuration does. The command line's options are written in terms of these.
import { parseOption, type OptionName } from '../../../shared/options/schema';
import { usageError } from '../command-line';
import { readMatch, readSubstitution, readWildcard } from './rules';
import type { Settings } from './settings';
import { addressOf, domainOf, isOn, oneOf, someOf, umaskOf, wholeNumber } from './values';

/** `name` is what the user called it, and `at` where. */
export type Directive = (settings: Settings, value: string, name: string, at: string) => unknown;

const sets =
  (option: OptionName, read: (value: string) => string = String): Directive =>
  ({ options }, value, name) =>
    Object.assign(options, { [option]: parseOption(option, read(value), name) });

const FETCH_OPTIONS: Record<string, (settings: Settings, at: string) => unknown> = {
  recurse: ({ modes }, at) => (modes.recurse = at),
  batch: ({ modes }, at) => (modes.batch = at),
  'input-urls': ({ modes }, at) => (modes.input = at),
  'list-urls': ({ modes }, at) => (modes.list = at),
  'no-date-check': ({ options }) => Object.assign(options, { modifiedOnly: false, missingOnly: false }),
  'only-nonexistent': ({ options }) => (options.missingOnly = true),
  lowercase: ({ options }) => (options.lowerCase = true),
  remove: ({ options }) => (options.prune = true),
  'list-nonmirrored': ({ options }) => (options.listLeftOut = true),
  // Sitesip never converts line ends.
  'no-newline-conv': () => undefined,
};

const fetchOptions: Directive = (settings, value, name, at) => {
  for (const word of someOf(value, Object.keys(FETCH_OPTIONS), name)) FETCH_OPTIONS[word]?.(settings, at);
};

const loginPart =
  (part: 'user' | 'password'): Directive =>
  ({ logins }, value, name) => {
    const login = logins.at(-1);
    if (!login || login[part] !== undefined)
      throw usageError(`Each ${name} needs an Auth-Domain of its own before it.`);
    login[part] = parseOption(part, value, name);
  };

export const DIRECTIVES = {
  options: fetchOptions,
  'fetch-options': fetchOptions,
  url(settings, value, name, at) {
    if (settings.hasUrlDirective) throw usageError(`${name} may be given only once; Also and Quene add more.`);
    settings.hasUrlDirective = true;
    settings.starts.push(addressOf(value, 'optional', name, at));
  },
  also: ({ scopes }, value, name, at) => scopes.push(addressOf(value, 'needed', name, at)),
  'also-quene'({ scopes, queued }, value, name, at) {
    for (const list of [scopes, queued]) list.push(addressOf(value, 'needed', name, at));
  },
  quene: ({ queued }, value, name, at) => queued.push(addressOf(value, 'refused', name, at)),
  fetch: ({ rules }, value) => rules.push({ include: true, ...readWildcard(value) }),
  ignore: ({ rules }, value) => rules.push({ include: false, ...readWildcard(value) }),
  'fetch-re': ({ rules }, value) => rules.push({ include: true, ...readMatch(value) }),
  'ignore-re': ({ rules }, value) => rules.push({ include: false, ...readMatch(value) }),
  apply: ({ substitutions }, value) => substitutions.push(readSubstitution(value)),
  'initial-referer': sets('referer'),
  agent: sets('userAgent'),
  pause: sets('waitSeconds'),
  'retry-pause': sets('retryWaitSeconds'),
  retries: ({ options }, value, name) => (options.tries = wholeNumber(value, 99, name) + 1),
  debug: ({ options }, value, name) => (options.logDebug = wholeNumber(value, 99, name) > 0),
  umask: ({ options }, value, name) => (options.umask = umaskOf(value, name)),
  'robot-rules': ({ options }, value, name) => (options.robots = isOn(value, name)),
  'remove-nomirror': ({ options }, value, name) => (options.removeNoMirror = isOn(value, name)),
  header: sets('pageHeader', (value) => value.replaceAll('\t', ' ')),
  'index-name': sets('indexName'),
  'file-disposition'({ modes }, value, name, at) {
    const mode = oneOf(value, ['save', 'stdout', 'forget'], name);
    const other = (['stdout', 'forget'] as const).find((each) => each !== mode && modes[each]);
    if (other) throw usageError(`Files cannot go two ways, and ${modes[other] ?? ''} has chosen "${other}".`);
    if (mode !== 'save') modes[mode] = at;
  },
  verbosity({ modes, options }, value, name, at) {
    const level = oneOf(value, ['quiet', 'brief', 'chatty'], name);
    modes.quiet = level === 'quiet' ? at : undefined;
    options.logInfo = level === 'chatty';
  },
  cd: (settings, value, name) => (settings.folder = parseOption('folder', value, name)),
  'http-proxy': ({ options }, value, name) =>
    Object.assign(options, { useProxy: true, proxy: parseOption('proxy', value, name) }),
  'http-proxy-user': sets('proxyUser'),
  'http-proxy-passwd': sets('proxyPassword'),
  'proxy-options'({ proxyOptions }, value, name) {
    for (const word of someOf(value, ['no-pragma', 'revalidate', 'refresh', 'no-store'], name)) proxyOptions.add(word);
  },
  'auth-domain': ({ logins }, value, name, at) => logins.push({ at, ...domainOf(value, name) }),
  'auth-user': loginPart('user'),
  'auth-passwd': loginPart('password'),
  'disable-headers'({ options }, value, name) {
    for (const header of someOf(value, ['referer', 'user'], name))
      Object.assign(options, header === 'user' ? { from: '' } : { sendReferer: false });
  },
  // Links are mended for browsing from disk in every run, so there is no second program to call or to leave out.
  fixup: (_settings, value, name) => someOf(value, ['on', 'run', 'off'], name),
} satisfies Record<string, Directive>;

export type DirectiveName = keyof typeof DIRECTIVES;
export const isDirective = (name: string): name is DirectiveName => Object.hasOwn(DIRECTIVES, name);
