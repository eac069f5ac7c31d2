// Turns the bytes of a written URL into what is requested. A byte string holds one byte to a character.
import { isUtf8 } from 'node:buffer';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { known } from '../links/encoding';

export interface Address {
  url: URL;
  /** The same with its bytes as written, for servers that know nothing of UTF-8. */
  fallback?: URL;
}

export const bytesOf = (text: string): string => Buffer.from(text).toString('latin1');
export const textOf = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();
export const escapeByte = (byte: string): string =>
  `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
export const unescapeBytes = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

export const isFtp = (url: URL): boolean => url.protocol.startsWith('ftp');
export const isFetchable = (url: URL): boolean => /^(https?|ftps?):$/.test(url.protocol) && url.hostname !== '';
export const hasScheme = (text: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(text);

/** The decoded folders, without outer slashes, and the decoded name of a URL's path. */
export function pathOf(url: URL): { folder: string; name: string } {
  const path = isFtp(url) ? url.pathname.replace(/;type=\w$/i, '') : url.pathname;
  const cut = path.lastIndexOf('/');
  // FTP has no queries: the mark is a wildcard there.
  const name = path.slice(cut + 1) + (isFtp(url) ? (/\?.*/.exec(url.href)?.[0] ?? '') : '');
  return { folder: unescapeBytes(path.slice(1, Math.max(cut, 1))), name: unescapeBytes(name) };
}

export function withoutLogin(url: URL): URL {
  if (!url.username && !url.password) return url;
  const bare = new URL(url);
  bare.username = bare.password = '';
  return bare;
}

const UNSAFE = /%(?![\da-f]{2})|[ "<>\\^`{|}\x80-\xff]/gi;
const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*/i;

function parse(bytes: string, base: URL | undefined, hostFrom = bytes): URL | undefined {
  // The parser itself turns an international host name into ASCII.
  const origin = textOf(ORIGIN.exec(hostFrom)?.[0] ?? '');
  const url = URL.parse(origin + bytes.replace(ORIGIN, '').replace(UNSAFE, escapeByte), base?.href);
  if (url) url.hash = '';
  return url ?? undefined;
}

export function toUtf8(bytes: string, label: string | undefined): string {
  const encoding = known(label);
  if (!encoding || encoding.startsWith('utf-')) return bytes;
  const plain = Buffer.from(bytes.replace(/%[89a-f][\da-f]/gi, unescapeBytes), 'latin1');
  // Escapes that spell UTF-8 were made for the wire already, whatever the page around them is written in.
  if (!/[\x80-\xff]/.test(bytes) && isUtf8(plain)) return bytes;
  try {
    return bytesOf(new TextDecoder(encoding, { fatal: true }).decode(plain));
  } catch {
    return bytes;
  }
}

/** `encoding` is what the bytes were written in; without one they are sent as they are. */
export function addressOf(written: string, base: URL | undefined, encoding: string | undefined): Address | undefined {
  // A character reference can stand for more than a byte.
  const bytes = written.replace(/[^\0-\xff]+/g, bytesOf);
  const converted = toUtf8(bytes, encoding);
  const url = parse(converted, base);
  const fallback = converted === bytes ? undefined : parse(bytes, base, converted);
  return url && (fallback && fallback.href !== url.href ? { url, fallback } : { url });
}

/** People leave the scheme out: `host/path` is HTTP, and `host:path` FTP. */
export function withScheme(typed: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(typed) || /^[:/]/.test(typed)) return typed;
  const isFtpShorthand = /^[^:/[@]+:(?!\d+(\/|\?|$))[^@]*$/.test(typed);
  return isFtpShorthand ? `ftp://${typed.replace(':', '/')}` : `http://${typed}`;
}
