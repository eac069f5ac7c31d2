// Decides which proxy, if any, a URL goes through.
import { unescape } from 'node:querystring';
import ipaddr from 'ipaddr.js';
import { UserError } from '../../../../shared/errors';
import { isProxy, proxyUrl } from '../../../../shared/options/connection-options';
import type { Options } from '../../../../shared/options/schema';
import { bareHost } from '../../base/url-facts';
import type { Compatibility } from '../compatibility';
import { FetchFailure } from '../failures';

export interface Proxy {
  /** Without its login. */
  url: URL;
  port: number;
  isSocks: boolean;
  user: string;
  password: string;
}

const variable = (name: string) => process.env[name] || process.env[name.toUpperCase()] || '';

export const basicAuthorization = (user: string, password: string): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

export const proxyHeaders = ({ user, password }: Proxy): Record<string, string> =>
  user ? { 'proxy-authorization': basicAuthorization(user, password) } : {};

export const proxyLoginFailure = ({ url, user }: Proxy): FetchFailure =>
  new FetchFailure(
    `the proxy ${url.host} ${user ? 'refused the user name or password; check' : 'wants a login; give'} --proxy-user and --proxy-password`,
    false,
    407,
  );

function isExempt(url: URL, entry: string, dotMeansBelow: boolean): boolean {
  const host = bareHost(url);
  if (dotMeansBelow && entry === `.${host}`) return false;
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return ipaddr.isValid(host) && ipaddr.parse(host).kind() === range[0].kind() && ipaddr.parse(host).match(range);
  }
  const [, name = entry, port] = /^(\[.*\]|[^:]*)(?::(\d+))?$/.exec(entry) ?? [];
  const domain = name.replace(/^\*?\.|^\[|\]$/g, '');
  const portMatches = !port || port === (url.port || (url.protocol === 'https:' ? '443' : '80'));
  return entry === '*' || (portMatches && (host === domain || host.endsWith(`.${domain}`)));
}

function parseProxy(text: string, options: Options): Proxy {
  const url = proxyUrl(text);
  const isSocks = url.protocol.startsWith('socks');
  const login = url.username
    ? { user: unescape(url.username), password: unescape(url.password) || options.proxyPassword }
    : { user: options.proxyUser, password: options.proxyPassword };
  url.username = url.password = '';
  return {
    url,
    port: Number(url.port) || (isSocks ? 1080 : url.protocol === 'https:' ? 443 : 80),
    isSocks,
    ...login,
  };
}

/** The system's settings hold where neither the options nor the environment say anything. */
export const followsSystem = ({ useProxy, proxy }: Options): boolean =>
  useProxy && !proxy && !['http_proxy', 'https_proxy', 'all_proxy'].some(variable);

const PAC_SCHEMES: Record<string, string | undefined> = {
  PROXY: 'http',
  HTTPS: 'https',
  SOCKS: 'socks5',
  SOCKS5: 'socks5',
};

/** The ways in an answer such as "PROXY host:3128; DIRECT", in their order. A direct one is undefined. */
export const proxiesIn = (answer: string, options: Options): (Proxy | undefined)[] =>
  answer.split(';').flatMap((way) => {
    const [kind = '', address = ''] = way.trim().split(/\s+/);
    const scheme = PAC_SCHEMES[kind];
    if (kind === 'DIRECT') return [undefined];
    return scheme && isProxy(`${scheme}://${address}`) ? [parseProxy(`${scheme}://${address}`, options)] : [];
  });

export function proxyChooser(options: Options, proxies?: Compatibility['proxies']): (url: URL) => Proxy | undefined {
  if (!options.useProxy) return () => undefined;
  const fromVariable = (name: 'http_proxy' | 'https_proxy' | 'ftp_proxy') => {
    const text = proxies ? proxies[name] : variable(name) || variable('all_proxy');
    if (text && !isProxy(text))
      throw new UserError(`The variable ${name} holds no proxy address; mend it, or use --no-proxy.`);
    return text ? parseProxy(text, options) : undefined;
  };
  const named = options.proxy ? parseProxy(options.proxy, options) : undefined;
  const [forHttp, forHttps] = [named ?? fromVariable('http_proxy'), named ?? fromVariable('https_proxy')];
  const byScheme: Record<string, Proxy | undefined> = {
    'http:': forHttp,
    'https:': forHttps,
    'ftp:': proxies && fromVariable('ftp_proxy'),
  };
  const exemptions = (proxies?.no_proxy ?? variable('no_proxy'))
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  return (url) =>
    exemptions.some((entry) => isExempt(url, entry, proxies !== undefined)) ? undefined : byScheme[url.protocol];
}
