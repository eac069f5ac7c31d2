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
  for (const link of found.links) {
    const base = baseOf(link.base);
    let url = base.resolved.get(link.text);
    if (url === undefined) {
      const text = found.isListing && SORT_ORDER.test(link.text) ? './' : withEncodedQuery(link.text, encoding);
      url = parseWebUrl(text, base.url)?.href ?? '';
      base.resolved.set(link.text, url);
    }
    if (url) links.push({ link, url, baseUrl: base.url === documentUrl ? undefined : base.url });
  }
  return links;
}
