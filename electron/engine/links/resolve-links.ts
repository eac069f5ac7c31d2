import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { parseWebUrl } from '../url-facts';
import type { Base, Findings, Link } from './findings';

/** The column links of Apache's, nginx's and lighttpd's directory listings. */
const SORT_ORDER = /^\?(C=[NMSD]([;&]O=[AD])?([;&][FV]=\d)*|[NMSD]=[AD])$/;

/** A page in a legacy encoding sends its queries in that encoding, and its paths in UTF-8. */
function withEncodedQuery(text: string, encoding: string): string {
  const at = text.indexOf('?');
  if (at < 0 || encoding.startsWith('utf-') || !/[^\0-\x7f]/.test(text)) return text;
  return text.slice(0, at) + percentEncodeAfterEncoding(encoding, text.slice(at).replace(/[\t\n\r]/g, ''), ' "#\'<>');
}

/** Steps up, then names that the URL parser would pass through as they are. */
const PLAIN_RELATIVE = /^((?:\.\.\/)*)([\w~-][\w.~+,-]*(?:\/[\w~-][\w.~+,-]*)*\/?)$/;

/** Spares most links the URL parser. */
function resolvePlain(text: string, base: string): string | undefined {
  const plain = PLAIN_RELATIVE.exec(text);
  if (!plain || base.includes('?') || base.includes('#')) return undefined;
  const root = base.indexOf('/', 'https://'.length);
  let end = base.lastIndexOf('/');
  for (let steps = (plain[1]?.length ?? 0) / 3; steps > 0 && end > root; steps--) end = base.lastIndexOf('/', end - 1);
  return base.slice(0, end + 1) + (plain[2] ?? '');
}

export interface ResolvedLink {
  link: Link;
  url: string;
  /** What a `<base>` or a codebase made it relative to, if not its document. */
  baseUrl: string | undefined;
}

/** Gives each link its absolute URL, and drops those that are not http or https. */
export function resolveLinks(found: Findings, documentUrl: string, encoding: string): ResolvedLink[] {
  const bases = new Map<Base, { url: string; resolved: Map<string, string> }>();
  const baseOf = (base: Base): { url: string; resolved: Map<string, string> } => {
    let known = bases.get(base);
    if (!known) {
      const outer = base.outer ? baseOf(base.outer).url : documentUrl;
      known = { url: base.href ? (parseWebUrl(base.href, outer)?.href ?? outer) : outer, resolved: new Map() };
      bases.set(base, known);
    }
    return known;
  };

  const links = [];
  let [written, base] = [found.base, baseOf(found.base)];
  for (const link of found.links) {
    if (link.base !== written) [written, base] = [link.base, baseOf(link.base)];
    let url = base.resolved.get(link.text);
    if (url === undefined) {
      const text = found.isListing && SORT_ORDER.test(link.text) ? './' : withEncodedQuery(link.text, encoding);
      url = resolvePlain(text, base.url) ?? parseWebUrl(text, base.url)?.href ?? '';
      base.resolved.set(link.text, url);
    }
    if (url) links.push({ link, url, baseUrl: base.url === documentUrl ? undefined : base.url });
  }
  return links;
}
