// The options that decide how servers are reached, and how they are asked.
import { choice, count, seconds, secret, text, toggle } from './kinds';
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
const isReferer = (value: string) => /^[!-~]+$/.test(value) && !/^\w+:\/\/[^/]*@/.test(value);

const FAMILIES = {
  any: 'Any',
  ipv4: 'IPv4 only',
  ipv6: 'IPv6 only',
  'prefer-ipv4': 'IPv4 first',
  'prefer-ipv6': 'IPv6 first',
};

export const CONNECTION_OPTIONS = {
  useProxy: option(toggle, true, {
    flag: 'use-proxy',
    tab: 'Servers',
    label: 'Use the proxy',
    help: "Use the proxy named here or in http_proxy, https_proxy and no_proxy. Without one, the window follows the system's settings.",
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
  referer: option(text('URL', 'an address in ASCII, with no space or password', isReferer), '', {
    flag: 'referer',
    tab: 'Servers',
    label: 'First referrer',
    help: 'Sent as the page that links to the start URLs.',
  }),
  cache: option(toggle, true, {
    flag: 'cache',
    tab: 'Servers',
    label: 'Allow cached answers',
    help: 'When off, proxies are told to ask the server anew.',
  }),
  cacheControl: option(
    text('TEXT', 'directives such as "max-age=0, no-store"', (value) => /^[\w=, -]+$/.test(value)),
    '',
    {
      flag: 'cache-control',
      tab: 'Servers',
      label: 'Cache-Control',
      help: 'What caches on the way are told about each item, such as max-age=0 or no-store.',
    },
  ),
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
};
