// The flags that are not simply an option's long name: Sslurp!'s short ones, and shorthands.
import type { OptionName, Options } from '../../shared/options/schema';

export interface ShortFlag {
  /** Fixed endings, such as the `s` of `-Ls`, and what each sets. */
  endings?: Record<string, Partial<Options>>;
  /** The option that any other ending, or else the next argument, is the value of. */
  value?: OptionName;
  /** For `-E` and `-X`, whose list is optional. */
  filter?: Options['extensionFilter'];
  usage: string;
  help: string;
}

const reach = (name: 'images' | 'objects') => ({
  '-': { [name]: 'none' },
  '+': { [name]: 'same-server' },
  a: { [name]: 'any' },
});

export const SHORT_FLAGS: Record<string, ShortFlag> = {
  T: { value: 'folder', usage: '-T<dir>', help: 'Folder for the copy (--directory-prefix).' },
  L: {
    endings: { '-': { links: 'none' }, s: { links: 'same-server' }, d: { links: 'below' }, a: { links: 'all' } },
    usage: '-L- -Ld -Ls -La',
    help: "Follow no links; those that don't climb up (default); those on the same server; all (--links).",
  },
  E: {
    filter: 'accept',
    usage: '-E<list>',
    help: 'Follow only links with these extensions; bare -E uses the stored list (--accept).',
  },
  X: {
    filter: 'reject',
    usage: '-X<list>',
    help: 'Follow only links without these extensions; bare -X uses the stored list (--reject).',
  },
  I: {
    endings: reach('images'),
    usage: '-I- -I+ -Ia',
    help: 'Inline images: none; same server; any server (default) (--images).',
  },
  A: {
    endings: reach('objects'),
    usage: '-A- -A+ -Aa',
    help: 'Applets and objects: none; same server (default); any server (--objects).',
  },
  U: {
    endings: { '+': { modifiedOnly: true }, '-': { modifiedOnly: false } },
    usage: '-U+ -U-',
    help: 'Fetch only what changed (default); fetch everything (--timestamping).',
  },
  S: {
    value: 'maxSizeBytes',
    usage: '-S<bytes> -S-',
    help: 'Largest item, with k, m or g if you like; no limit (--max-size).',
  },
  D: { value: 'maxDepth', usage: '-D<n> -D-', help: 'Deepest link level; no limit (--level).' },
  P: {
    endings: { '+': { useProxy: true }, '-': { useProxy: false } },
    usage: '-P+ -P-',
    help: 'Use the proxy; connect directly (--use-proxy, --no-proxy).',
  },
};

export interface Shorthand {
  sets?: Partial<Options>;
  /** The option that takes its value, with `prefix` put first. */
  value?: OptionName;
  prefix?: string;
  placeholder?: string;
  help: string;
}

export const SHORTHANDS: Record<string, Shorthand> = {
  accept: {
    sets: { extensionFilter: 'accept' },
    value: 'extensions',
    placeholder: 'LIST',
    help: 'The same as -E<list>.',
  },
  reject: {
    sets: { extensionFilter: 'reject' },
    value: 'extensions',
    placeholder: 'LIST',
    help: 'The same as -X<list>.',
  },
  include: { value: 'patterns', prefix: '+ ', placeholder: 'PATTERN', help: 'The same as --rule="+ PATTERN".' },
  exclude: { value: 'patterns', prefix: '- ', placeholder: 'PATTERN', help: 'The same as --rule="- PATTERN".' },
  'no-parent': { sets: { links: 'below' }, help: 'The same as -Ld.' },
  'span-hosts': { sets: { links: 'all' }, help: 'The same as -La.' },
  'no-proxy': { sets: { useProxy: false }, help: 'The same as -P-.' },
  'no-referer': { sets: { sendReferer: false }, help: 'The same as --no-send-referer.' },
  verbose: { sets: { logInfo: true }, help: 'The same as --log-info.' },
};

/** Flags that belong to one call of the command, and have no place in the setup. */
export const SWITCHES = {
  spider: 'Check the site and save nothing.',
  'delete-after': 'Download everything and keep nothing, as for filling a cache.',
  stdout: 'Write the documents to standard output, with their links as they came, and keep nothing.',
  'list-urls': 'Print the URLs that the documents link to.',
  'ask-password': 'Ask for the password of --user, without showing it.',
  'no-session': "Go without the session that the window's Sign in stored.",
  json: 'Print events, one JSON object a line.',
  quiet: 'Print nothing unless the run fails.',
  help: 'Show this text.',
  version: 'Show the version.',
};
export type Switch = keyof typeof SWITCHES;
