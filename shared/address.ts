import { EXIT, UserError } from './errors';

const WRAPPED = /^["'<“”‘’„«]+\s*(.*?)\s*["'>“”‘’»]+[,;]?$/s;
const OTHER_SCHEME = /^(?:([a-z][a-z\d+.-]*):\/\/|(mailto|javascript|data|tel|about|file):)/i;

/** Hides the password in an address that may not even parse. */
const withoutPassword = (text: string): string => text.replace(/^((?:\w+:\/+)?[^:/\s]*):[^/\s]\S*@/, '$1:***@');

/** Reads a web address as people type or paste it: spaces or quotes around it, perhaps no `https://`. */
export function parseAddress(typed: string): URL {
  const text = typed.trim().replace(WRAPPED, '$1');
  const refuse = (why: string) => new UserError(`"${withoutPassword(text).slice(0, 200)}" ${why}.`, EXIT.usage);
  const hasScheme = /^https?:/i.test(text);
  if (!hasScheme && OTHER_SCHEME.test(text)) throw refuse('is not an http or https address');
  const full = hasScheme ? text : `https://${text.replace(/^\/\//, '')}`;
  if (!URL.canParse(full) || /[\t\r\n]|\shttps?:\/\//i.test(text)) throw refuse('is not a web address');
  const url = new URL(full);
  // Without a scheme, a lone word, a number, a path or an e-mail address is likelier a slip than a host.
  const looksLikeHost = /^(\/\/)?([^@/:]+:[^/]*@)?(localhost\b|\[|[^/\\:@.]+(\.[^/\\:@]+|:\d+)(:\d+)?([/?#]|$))/i;
  if (!hasScheme && !looksLikeHost.test(text)) throw refuse('is not a web address');
  if (!/^([\w-]+\.)*[\w-]+\.?$|^\[/.test(url.hostname)) throw refuse('has no valid host name');
  return url;
}

/** Whether `parseAddress` had to choose the scheme. Port 443 is as good as https://. */
export function lacksScheme(typed: string): boolean {
  const text = typed.trim().replace(WRAPPED, '$1');
  return !/^https?:|^(\/\/)?[^/?#]*:443([/?#]|$)/i.test(text);
}

/** As `parseAddress`, but one that was typed without a scheme stays without, so that a run may still choose http. */
export function checkAddress(typed: string): string {
  const { href } = parseAddress(typed);
  return lacksScheme(typed) ? href.slice('https://'.length) : href;
}

/** The address as it may be shown and stored: no user, password or fragment. */
export function publicAddress(url: URL): string {
  const copy = new URL(url);
  copy.username = copy.password = copy.hash = '';
  return copy.href;
}
