// Wget's options by their long names, with their short forms, their names in a wgetrc, and those that are refused.
import * as kind from './values';

const { on, off, unset, text, path, line, count, seconds, bytes, list, oneOf } = kind;

export const GROUPS = {
  'Start-up': { version: off, help: off, background: off, execute: text('COMMAND'), config: path(), 'no-config': off },
  'Logging and input': {
    'output-file': path(),
    'append-output': path(),
    debug: off,
    quiet: off,
    verbose: unset,
    'server-response': off,
    progress: kind.matching('bar|dot', 'bar or dot, perhaps with a :style', /^(bar|dot)(:[\w:]*)?$/),
    'show-progress': unset,
    'report-speed': kind.matching('bits', 'bits', /^bits$/i),
    'rejected-log': path(),
    'input-file': path(),
    'force-html': off,
    base: text('URL'),
  },
  Download: {
    tries: kind.limit(20),
    'retry-connrefused': off,
    'retry-on-host-error': off,
    'retry-on-http-error': kind.listOf('status codes such as 429,503', /^[1-5]\d\d$/),
    'output-document': path(),
    clobber: on,
    backups: count(0),
    continue: off,
    'start-pos': bytes,
    timestamping: off,
    'if-modified-since': on,
    'use-server-timestamps': on,
    spider: off,
    timeout: seconds(0),
    'dns-timeout': seconds(0),
    'connect-timeout': seconds(0),
    'read-timeout': seconds(900),
    wait: seconds(0),
    waitretry: seconds(10),
    'random-wait': off,
    quota: bytes,
    'limit-rate': bytes,
    proxy: on,
    'bind-address': text('ADDRESS'),
    'dns-cache': on,
    'inet4-only': off,
    'inet6-only': off,
    'prefer-family': oneOf('none', 'IPv4', 'IPv6'),
    user: text('NAME'),
    password: text('TEXT'),
    'ask-password': off,
    'use-askpass': path('PROGRAM'),
    netrc: on,
    iri: on,
    'local-encoding': kind.encoding,
    'remote-encoding': kind.encoding,
    unlink: off,
  },
  'Folders and names': {
    directories: on,
    'force-directories': off,
    'host-directories': on,
    'protocol-directories': off,
    'directory-prefix': path('FOLDER'),
    'cut-dirs': count(0),
    'restrict-file-names': kind.listOf(
      'a list of unix, windows, nocontrol, ascii, lowercase and uppercase',
      /^(unix|windows|nocontrol|ascii|lowercase|uppercase)$/,
    ),
    'default-page': text('NAME'),
    'adjust-extension': off,
    'content-disposition': off,
    'trust-server-names': off,
  },
  HTTP: {
    'http-user': text('NAME'),
    'http-password': text('TEXT'),
    'auth-no-challenge': off,
    'proxy-user': text('NAME'),
    'proxy-password': text('TEXT'),
    cache: on,
    'ignore-length': off,
    header: kind.headers,
    referer: line('URL'),
    'user-agent': line('TEXT'),
    compression: oneOf('none', 'auto', 'gzip'),
    'max-redirect': count(20),
    'save-headers': off,
    'content-on-error': off,
    'http-keep-alive': on,
    cookies: on,
    'load-cookies': path(),
    'save-cookies': path(),
    'keep-session-cookies': off,
    'post-data': text('TEXT'),
    'post-file': path(),
    method: kind.matching('METHOD', 'a method such as PUT', /^[\w-]+$/),
    'body-data': text('TEXT'),
    'body-file': path(),
    'warc-file': path('NAME'),
    'warc-compression': on,
  },
  TLS: {
    'secure-protocol': oneOf('auto', 'TLSv1', 'TLSv1_1', 'TLSv1_2', 'TLSv1_3', 'PFS'),
    ciphers: text('LIST'),
    'check-certificate': kind.onOffOrQuiet,
    certificate: path(),
    'certificate-type': oneOf('PEM', 'DER', 'ASN1'),
    'private-key': path(),
    'private-key-type': oneOf('PEM', 'DER', 'ASN1'),
    'ca-certificate': path(),
    'ca-directory': path('FOLDER'),
    'crl-file': path(),
    pinnedpubkey: path('FILE|HASHES'),
    hsts: on,
    'hsts-file': path(),
  },
  FTP: {
    'ftp-user': text('NAME'),
    'ftp-password': text('TEXT'),
    'remove-listing': on,
    glob: on,
    'passive-ftp': on,
    'preserve-permissions': off,
    'retr-symlinks': on,
    'ftps-implicit': off,
    'ftps-resume-ssl': on,
    'ftps-clear-data-connection': off,
    'ftps-fallback-to-ftp': off,
  },
  Recursion: {
    recursive: off,
    level: kind.limit(5),
    mirror: off,
    'page-requisites': off,
    'delete-after': off,
    'convert-links': off,
    'convert-file-only': off,
    'backup-converted': off,
    accept: list,
    reject: list,
    'accept-regex': text('PATTERN'),
    'reject-regex': text('PATTERN'),
    'regex-type': oneOf('posix', 'pcre'),
    domains: list,
    'exclude-domains': list,
    'include-directories': list,
    'exclude-directories': list,
    'follow-tags': list,
    'ignore-tags': list,
    'ignore-case': off,
    'follow-ftp': off,
    'span-hosts': off,
    relative: off,
    parent: on,
    'https-only': off,
  },
};

/** Commands of a wgetrc that have no option. */
const COMMANDS = {
  robots: on,
  http_proxy: text('URL'),
  https_proxy: text('URL'),
  ftp_proxy: text('URL'),
  no_proxy: list,
  dot_style: oneOf('default', 'binary', 'mega', 'giga'),
};

type Merged<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type Table = Merged<(typeof GROUPS)[keyof typeof GROUPS]> & typeof COMMANDS;
export type Name = keyof Table;
export type Settings = { [Each in Name]: Table[Each]['fallback'] };

export const TABLE = Object.assign({}, ...Object.values(GROUPS), COMMANDS) as Record<Name, kind.Setting<unknown>>;
export const OPTION_NAMES = Object.values(GROUPS).flatMap(Object.keys) as Name[];

export const SHORT: Record<string, Name | undefined> = {
  ...{ V: 'version', h: 'help', b: 'background', e: 'execute', o: 'output-file', a: 'append-output', d: 'debug' },
  ...{ q: 'quiet', v: 'verbose', i: 'input-file', F: 'force-html', B: 'base', t: 'tries', O: 'output-document' },
  ...{ c: 'continue', N: 'timestamping', S: 'server-response', T: 'timeout', w: 'wait', Q: 'quota', Y: 'proxy' },
  ...{ 4: 'inet4-only', 6: 'inet6-only', x: 'force-directories', P: 'directory-prefix', E: 'adjust-extension' },
  ...{ U: 'user-agent', r: 'recursive', l: 'level', k: 'convert-links', K: 'backup-converted', m: 'mirror' },
  ...{ p: 'page-requisites', A: 'accept', R: 'reject', D: 'domains', H: 'span-hosts', L: 'relative' },
  ...{ I: 'include-directories', X: 'exclude-directories' },
};

/** The switches that each letter after -n turns off. */
export const NEGATED: Record<string, Name | undefined> = {
  v: 'verbose',
  c: 'clobber',
  d: 'directories',
  H: 'host-directories',
  p: 'parent',
};

export const OLD_NAMES: Record<string, Name> = {
  'html-extension': 'adjust-extension',
  'http-passwd': 'http-password',
  'proxy-passwd': 'proxy-password',
  'dot-style': 'dot_style',
};

/** Where a wgetrc calls a setting otherwise than the command line does. A leading ! turns a switch round. */
export const COMMAND_NAMES: Record<string, Name | `!${Name}`> = {
  add_hostdir: 'host-directories',
  dir_prefix: 'directory-prefix',
  dirstruct: 'force-directories',
  ftp_passwd: 'ftp-password',
  input: 'input-file',
  logfile: 'output-file',
  login: 'ftp-user',
  no_clobber: '!clobber',
  no_parent: '!parent',
  passwd: 'password',
  reclevel: 'level',
  relative_only: 'relative',
  use_proxy: 'proxy',
};

const all = (reason: string, ...names: string[]) => names.map((name) => [name, reason] as const);

/** Refused switches that may still be turned off, since off is how things are. */
export const ALWAYS_OFF = ['strict-comments', 'xattr'];

export const REFUSED = new Map([
  ...all('comments are read as browsers read them', 'strict-comments'),
  ...all('TLS seeds itself from the system', 'random-file', 'egd-file'),
  ...all('Node cannot set extended attributes', 'xattr'),
  ...all("names are looked up by the system's resolver", 'dns-servers', 'bind-dns-address'),
  ...all(
    'Metalink is not read',
    'input-metalink',
    'metalink-over-http',
    'metalink-index',
    'preferred-location',
    'keep-badhash',
  ),
  ...all('the dots follow --progress=dot:STYLE alone', 'dot-bytes', 'dot-spacing', 'dots-in-line'),
  ...all(
    'the archive is one file, with digests and no index or log',
    ...['header', 'max-size', 'cdx', 'dedup', 'digests', 'keep-log', 'tempdir'].map((name) => `warc-${name}`),
  ),
]);
