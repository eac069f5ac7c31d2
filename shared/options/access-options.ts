// The options that decide how servers are reached, and who the run is to them.
import { choice, count, file, folder, lines, logins, seconds, secret, text, toggle } from './kinds';
import { option } from './option';

/** A proxy may be written without its scheme. */
export const proxyUrl = (value: string): URL => new URL(value.includes('://') ? value : `http://${value}`);

export function isProxy(value: string): boolean {
  try {
    return /^(https?|socks5h?):$/.test(proxyUrl(value).protocol) && proxyUrl(value).hostname !== '';
  } catch {
    return false;
  }
}
const isAscii = (value: string) => /^[ -~]*$/.test(value);
const isEmail = (value: string) => isAscii(value) && /^[^@]+@[^@]+$/.test(value);
// These headers frame the message, so a wrong value would corrupt the connection.
const FRAMING = /^(connection|content-length|expect|keep-alive|transfer-encoding|upgrade):/i;
export const isHeader = (value: string) => /^[\w!#$%&'*+.^`|~-]+:/.test(value) && !FRAMING.test(value);

const FAMILIES = {
  any: 'Any',
  ipv4: 'IPv4 only',
  ipv6: 'IPv6 only',
  'prefer-ipv4': 'IPv4 first',
  'prefer-ipv6': 'IPv6 first',
};
const TLS_VERSIONS = { auto: 'The usual', '1.0': 'TLS 1.0', '1.1': 'TLS 1.1', '1.2': 'TLS 1.2', '1.3': 'TLS 1.3' };

export const ACCESS_OPTIONS = {
  useProxy: option(toggle, true, {
    flag: 'use-proxy',
    tab: 'Servers',
    label: 'Use the proxy',
    help: 'Use the proxy named here or in http_proxy, https_proxy and no_proxy, if there is one.',
    local: true,
  }),
  proxy: option(text('URL', 'an address such as http://host:3128 or socks5://host:1080', isProxy), '', {
    flag: 'proxy',
    tab: 'Servers',
    label: 'Proxy',
    help: 'An HTTP or SOCKS5 proxy.',
    local: true,
  }),
  proxyUser: option(text('NAME'), '', {
    flag: 'proxy-user',
    tab: 'Servers',
    label: 'Proxy user',
    help: 'The user name that the proxy asks for.',
    local: true,
  }),
  proxyPassword: option(secret, '', {
    flag: 'proxy-password',
    tab: 'Servers',
    label: 'Proxy password',
    help: 'The password that the proxy asks for.',
    secret: true,
  }),
  from: option(text('EMAIL', 'an e-mail address', isEmail), '', {
    flag: 'from',
    tab: 'Servers',
    label: 'E-mail address',
    help: 'Sent as the From header, only when given.',
    local: true,
  }),
  userAgent: option(text('TEXT', 'one line of ASCII text', isAscii), '', {
    flag: 'user-agent',
    tab: 'Servers',
    label: 'User-Agent',
    help: 'By default, Sitesip and its version.',
  }),
  sendReferer: option(toggle, true, {
    flag: 'send-referer',
    tab: 'Servers',
    label: 'Send Referer',
    help: 'Name the linking page; other servers learn only its origin.',
  }),
  cache: option(toggle, true, {
    flag: 'cache',
    tab: 'Servers',
    label: 'Allow cached answers',
    help: 'When off, proxies are told to ask the server anew.',
  }),
  http2: option(toggle, true, {
    flag: 'http2',
    tab: 'Servers',
    label: 'HTTP/2',
    help: 'Use HTTP/2 where a server offers it.',
  }),
  pipelining: option(count(1, 16), 1, {
    flag: 'pipelining',
    tab: 'Servers',
    label: 'Pipelined requests',
    help: 'Requests under way on one HTTP/1.1 connection; 1 turns pipelining off.',
  }),
  keepAlive: option(toggle, true, {
    flag: 'keep-alive',
    tab: 'Servers',
    label: 'Keep connections open',
    help: 'When off, each request has a connection of its own, and HTTP/2 is not used.',
  }),
  compression: option(toggle, true, {
    flag: 'compression',
    tab: 'Servers',
    label: 'Ask for compression',
    help: 'Let servers compress what they send.',
  }),
  ipFamily: option(choice(FAMILIES), 'any', {
    flag: 'ip-family',
    tab: 'Servers',
    label: 'IP version',
    help: "Which of a server's addresses are tried.",
    local: true,
  }),
  bindAddress: option(text('ADDRESS'), '', {
    flag: 'bind-address',
    tab: 'Servers',
    label: 'Local address',
    help: 'The address or host name of this computer that connections start from.',
    local: true,
  }),
  dnsTimeoutSeconds: option(seconds, 0, {
    flag: 'dns-timeout',
    tab: 'Limits',
    label: 'Seconds for a look-up',
    help: 'How long finding a host name may take; 0 leaves it to the system.',
  }),
  connectTimeoutSeconds: option(seconds, 0, {
    flag: 'connect-timeout',
    tab: 'Limits',
    label: 'Seconds to connect',
    help: 'How long making a connection may take; 0 leaves it to the time-out.',
  }),
  user: option(text('NAME'), '', {
    flag: 'user',
    tab: 'Access',
    label: 'User',
    help: "The user name for the start URLs' servers (Basic or Digest).",
    local: true,
  }),
  password: option(secret, '', {
    flag: 'password',
    tab: 'Access',
    label: 'Password',
    help: 'The password that goes with the user name.',
    secret: true,
  }),
  sendLoginUnasked: option(toggle, false, {
    flag: 'auth-no-challenge',
    tab: 'Access',
    label: 'Send the login unasked',
    help: 'Send it as Basic with the first request, for servers that never ask.',
  }),
  netrc: option(toggle, true, {
    flag: 'netrc',
    tab: 'Access',
    label: 'Read .netrc',
    help: 'Take logins from the .netrc file in your home folder.',
  }),
  headers: option(lines(text("'NAME: VALUE'", 'a request header such as "X-Token: abc"', isHeader)), [], {
    flag: 'header',
    tab: 'Access',
    label: 'Extra headers',
    help: "Sent to the start URLs' servers alone.",
    secret: true,
  }),
  useCookies: option(toggle, true, {
    flag: 'cookies',
    tab: 'Access',
    label: 'Use cookies',
    help: 'Keep the cookies that servers set, and send them back.',
  }),
  loadCookies: option(file, '', {
    flag: 'load-cookies',
    tab: 'Access',
    label: 'Load cookies from',
    help: 'A cookies.txt file, as browsers and extensions export it.',
  }),
  saveCookies: option(file, '', {
    flag: 'save-cookies',
    tab: 'Access',
    label: 'Save cookies to',
    help: 'A cookies.txt file that is written after the run, with session cookies.',
    local: true,
  }),
  loginUrl: option(text('URL'), '', {
    flag: 'login-url',
    tab: 'Access',
    label: 'Sign-in page',
    help: 'A page whose form is filled in and sent before the run.',
  }),
  loginFields: option(lines(text('NAME=VALUE', 'a form field such as "user=me"', (v) => /^[^=]+=/.test(v))), [], {
    flag: 'login-field',
    tab: 'Access',
    label: 'Sign-in fields',
    help: 'A field of the sign-in form to fill in.',
    secret: true,
  }),
  checkCertificate: option(toggle, true, {
    flag: 'check-certificate',
    tab: 'Access',
    label: 'Check certificates',
    help: 'When off, anyone on the way can pose as the server.',
  }),
  caCertificate: option(file, '', {
    flag: 'ca-certificate',
    tab: 'Access',
    label: 'Extra certificate authority',
    help: 'A PEM or DER file, trusted beside the usual authorities.',
  }),
  caFolder: option(folder, '', {
    flag: 'ca-directory',
    tab: 'Access',
    label: 'Folder of authorities',
    help: 'Each certificate in it is trusted beside the usual authorities.',
  }),
  crlFile: option(file, '', {
    flag: 'crl-file',
    tab: 'Access',
    label: 'Revocation lists',
    help: "A PEM file with a list from each authority in the server's chain.",
  }),
  pinnedKey: option(text('FILE|HASHES'), '', {
    flag: 'pinned-key',
    tab: 'Access',
    label: 'Pinned public key',
    help: 'Every server must have this key: a PEM or DER file, or sha256//BASE64 hashes between semicolons.',
  }),
  oldestTls: option(choice(TLS_VERSIONS), 'auto', {
    flag: 'oldest-tls',
    tab: 'Access',
    label: 'Oldest TLS version',
    help: 'Usually 1.2. Older versions are unsafe.',
  }),
  ciphers: option(text('LIST'), '', {
    flag: 'ciphers',
    tab: 'Access',
    label: 'Ciphers',
    help: "The ciphers to offer, in OpenSSL's notation.",
  }),
  clientCertificate: option(file, '', {
    flag: 'certificate',
    tab: 'Access',
    label: 'Client certificate',
    help: "A PEM or PKCS #12 file, shown to the start URLs' servers.",
  }),
  privateKey: option(file, '', {
    flag: 'private-key',
    tab: 'Access',
    label: 'Private key',
    help: "The client certificate's key, if it is in a file of its own.",
  }),
  keyPassword: option(secret, '', {
    flag: 'key-password',
    tab: 'Access',
    label: 'Key password',
    help: 'The password of the private key or PKCS #12 file.',
    secret: true,
  }),
  allowPrivate: option(toggle, false, {
    flag: 'allow-private',
    tab: 'Access',
    label: 'Allow private addresses',
    help: 'Let a public site lead to loopback, private and link-local addresses.',
  }),
  servers: option(logins, [], {
    tab: 'Server list',
    label: 'Server list',
    help: 'A user and password apply at and below their base URL.',
    secret: true,
  }),
};
