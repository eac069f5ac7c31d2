// Wget's settings as the engine's options.
import os from 'node:os';
import path from 'node:path';
import { messageOf } from '../../../shared/errors';
import { DEFAULTS, type Options } from '../../../shared/options/schema';
import { PRODUCT } from '../../../shared/product';
import type { Asking, Naming, WgetOptions, Saving, Selection } from '../../engine/wget/options';
import { genericError, parseError } from './exit-codes';
import type { Settings } from './option-table';
import { LONGEST_SECONDS } from './values';

/** The release whose behaviour is followed. */
export const WGET_VERSION = '1.21.3';

const OLDEST_TLS = { auto: 'auto', PFS: 'auto', TLSv1: '1.0', TLSv1_1: '1.1', TLSv1_2: '1.2', TLSv1_3: '1.3' } as const;
const FORWARD_SECRET = 'ECDHE:DHE:!aNULL:!eNULL';
/** These say who the user is, so they go only to the servers that the user named. */
const PRIVATE_HEADER = /^(authorization|cookie|host):/i;
const POSIX_CLASSES: Record<string, string> = {
  ...{ alpha: 'A-Za-z', digit: '0-9', alnum: 'A-Za-z0-9', upper: 'A-Z', lower: 'a-z', xdigit: '0-9A-Fa-f' },
  ...{ space: '\\s', blank: ' \\t', punct: '!-/:-@\\[-`{-~', print: ' -~', graph: '!-~', cntrl: '\\0-\\x1f\\x7f' },
};

function regexOf(source: string | undefined, flag: string): RegExp | undefined {
  if (source === undefined) return undefined;
  const plain = source
    .replace(/^\(\?i\)/, '')
    .replace(/\[:(\w+):\]/g, (all, name: string) => POSIX_CLASSES[name] ?? all);
  try {
    return new RegExp(plain, source.startsWith('(?i)') ? 'i' : '');
  } catch (error) {
    throw genericError(`${flag}: ${messageOf(error)}.`);
  }
}

/** Of two headers with one name, the later counts. */
function headersOf(lines: string[]): Record<string, string> {
  const fields = lines.map((line) => {
    const name = line.slice(0, line.indexOf(':')).toLowerCase();
    if (/^(content-length|transfer-encoding)$/.test(name))
      throw parseError(`--header cannot set ${name}: it is worked out from the data.`);
    return [name, line.slice(name.length + 1).trim()] as const;
  });
  return Object.fromEntries(fields);
}

function ipFamilyOf(s: Settings): Options['ipFamily'] {
  if (s['inet4-only'] || s['inet6-only']) return s['inet4-only'] ? 'ipv4' : 'ipv6';
  return ({ none: 'any', IPv4: 'prefer-ipv4', IPv6: 'prefer-ipv6' } as const)[s['prefer-family']];
}

const commonOf = (s: Settings): Options => ({
  ...DEFAULTS,
  folder: s['directory-prefix'] ?? '',
  warcFile: s['warc-file'] ? `${s['warc-file']}.warc${s['warc-compression'] ? '.gz' : ''}` : '',
  logDebug: s.debug,
  robots: s.robots,
  modifiedOnly: s.timestamping,
  convertLinks: (s['convert-links'] || s['convert-file-only']) && !s['delete-after'],
  connections: 1,
  waitSeconds: s.wait,
  randomWait: s['random-wait'],
  rateBytesPerSecond: s['limit-rate'] || null,
  quotaBytes: s.quota || null,
  timeoutSeconds: s['read-timeout'],
  connectTimeoutSeconds: s['connect-timeout'] || LONGEST_SECONDS,
  dnsTimeoutSeconds: s['dns-timeout'],
  maxRedirects: s['max-redirect'],
  useProxy: s.proxy,
  proxyUser: s['proxy-user'] ?? '',
  proxyPassword: s['proxy-password'] ?? '',
  userAgent: `Wget/${WGET_VERSION} (compatible; ${PRODUCT.name}/${PRODUCT.version})`,
  cache: s.cache,
  http2: false,
  keepAlive: s['http-keep-alive'],
  compression: s.compression !== 'none',
  ipFamily: ipFamilyOf(s),
  bindAddress: s['bind-address'] ?? '',
  user: s['http-user'] ?? s.user ?? '',
  password: s['http-password'] ?? s.password ?? '',
  sendLoginUnasked: s['auth-no-challenge'],
  netrc: s.netrc,
  headers: Object.entries(headersOf(s.header.filter((line) => PRIVATE_HEADER.test(line)))).map((each) =>
    each.join(': '),
  ),
  useCookies: s.cookies,
  loadCookies: s['load-cookies'] ?? '',
  saveCookies: s['save-cookies'] ?? '',
  checkCertificate: s['check-certificate'],
  caCertificate: s['ca-certificate'] ?? '',
  caFolder: s['ca-directory'] ?? '',
  crlFile: s['crl-file'] ?? '',
  pinnedKey: s.pinnedpubkey ?? '',
  oldestTls: OLDEST_TLS[s['secure-protocol']],
  ciphers: s.ciphers ?? (s['secure-protocol'] === 'PFS' ? FORWARD_SECRET : ''),
  clientCertificate: s.certificate ?? '',
  privateKey: s['private-key'] ?? '',
  allowPrivate: true,
});

function namingOf(s: Settings): Naming {
  const modes = s['restrict-file-names'];
  const last = (...words: string[]) => modes.findLast((mode) => words.includes(mode));
  const isWindows = process.platform === 'win32' || last('unix', 'windows') === 'windows';
  const letters = last('lowercase', 'uppercase');
  return {
    hasFolders: s['force-directories'] || (s.directories && (s.recursive || s['page-requisites'])),
    hasHostFolder: s['host-directories'],
    hasSchemeFolder: s['protocol-directories'],
    cutFolders: s['cut-dirs'],
    defaultPage: s['default-page'] || 'index.html',
    system: isWindows ? 'windows' : 'unix',
    escapesControls: !modes.includes('nocontrol'),
    escapesNonAscii: modes.includes('ascii'),
    letterCase: letters === undefined ? 'kept' : letters === 'lowercase' ? 'lower' : 'upper',
    addsExtension: s['adjust-extension'],
    usesDisposition: s['content-disposition'],
    followsRedirects: s['trust-server-names'],
  };
}

const savingOf = (s: Settings): Saving => ({
  singleFile: s['output-document'],
  keepsExisting: !s.clobber,
  resumes: s.continue,
  startByte: s['start-pos'],
  asksIfModified: s['if-modified-since'],
  usesServerTime: s['use-server-timestamps'],
  backups: s.backups,
  unlinksFirst: s.unlink,
  savesHeaders: s['save-headers'],
  savesErrorPages: s['content-on-error'],
  discards: s['delete-after'],
  checksOnly: s.spider || s.method?.toUpperCase() === 'HEAD',
  keepsOriginals: s['backup-converted'],
  convertsNameOnly: s['convert-file-only'],
});

const selectionOf = (s: Settings): Selection => ({
  isRecursive: s.recursive,
  depth: s.recursive ? s.level : 0,
  takesParts: s['page-requisites'],
  spansHosts: s['span-hosts'],
  staysBelow: !s.parent,
  isRelativeOnly: s.relative,
  isHttpsOnly: s['https-only'],
  followsFtp: s['follow-ftp'],
  ignoresCase: s['ignore-case'],
  names: { accept: s.accept, reject: s.reject },
  folders: { accept: s['include-directories'], reject: s['exclude-directories'] },
  domains: { accept: s.domains, reject: s['exclude-domains'] },
  tags: { accept: s['follow-tags'], reject: s['ignore-tags'] },
  acceptedUrls: regexOf(s['accept-regex'], '--accept-regex'),
  rejectedUrls: regexOf(s['reject-regex'], '--reject-regex'),
  robotName: 'Wget',
});

function askingOf(s: Settings): Asking {
  const [data, file] = [s['post-data'] ?? s['body-data'], s['post-file'] ?? s['body-file']];
  const body = data !== undefined ? Buffer.from(data) : file !== undefined ? { file } : undefined;
  const onWire = (text: string) => Buffer.from(text).toString('latin1');
  const agent = s['user-agent'] === undefined ? [] : [`user-agent: ${s['user-agent']}`];
  return {
    method: s.method?.toUpperCase() ?? (body && 'POST'),
    body,
    headers: headersOf([...agent, ...s.header.filter((line) => !PRIVATE_HEADER.test(line))].map(onWire)),
    referrer: s.referer && onWire(s.referer),
    tries: s.tries,
    longestRetryWaitMs: s.waitretry * 1000,
    retriesRefused: s['retry-connrefused'],
    retriesHostErrors: s['retry-on-host-error'],
    retriedStatuses: s['retry-on-http-error'].map(Number),
    hstsFile: s.hsts ? (s['hsts-file'] ?? path.join(os.homedir(), '.wget-hsts')) : undefined,
    savesSessionCookies: s['keep-session-cookies'],
  };
}

export function translate(s: Settings, env: NodeJS.ProcessEnv): WgetOptions {
  const proxy = (name: 'http_proxy' | 'https_proxy' | 'ftp_proxy') => s[name] ?? env[name] ?? '';
  const [user, password] = [s['ftp-user'] ?? s.user, s['ftp-password'] ?? s.password];
  return {
    common: commonOf(s),
    compatibility: {
      ignoresLength: s['ignore-length'],
      proxies: {
        http_proxy: proxy('http_proxy'),
        https_proxy: proxy('https_proxy'),
        ftp_proxy: proxy('ftp_proxy'),
        no_proxy: s.no_proxy.join(',') || (env.no_proxy ?? ''),
      },
    },
    naming: namingOf(s),
    saving: savingOf(s),
    selection: selectionOf(s),
    asking: askingOf(s),
    encodings: {
      isInternational: s.iri,
      local: s['local-encoding'] ?? /\.([^@]+)/.exec(env.LC_ALL || env.LC_CTYPE || env.LANG || '')?.[1],
      remote: s['remote-encoding'],
    },
    ftp: {
      login: { user, password },
      anonymousPassword: '-wget@',
      isPassive: s['passive-ftp'],
      isImplicit: s['ftps-implicit'],
      resumesTls: s['ftps-resume-ssl'],
      hasClearData: s['ftps-clear-data-connection'],
      mayFallBack: s['ftps-fallback-to-ftp'],
      hasWildcards: s.glob,
      keepsListings: !s['remove-listing'],
      followsLinks: s['retr-symlinks'],
      keepsPermissions: s['preserve-permissions'],
    },
  };
}
