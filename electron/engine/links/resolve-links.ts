import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { parseWebUrl } from '../base/url-facts';
import type { Base, Findings, Link } from './findings';

/** The column links of Apache's, nginx's and lighttpd's directory listings. */
const SORT_ORDER = /^\?(C=[NMSD]([;&]O=[AD])?([;&][FV]=\d)*|[NMSD]=[AD])$/;

/** A page in a legacy encoding sends its queries in that encoding, and its paths in UTF-8. */
function withEncodedQuery(text: string, encoding: string): string {
  const at = text.indexOf('?');
  if (at < 0 || encoding.startsWith('utf-') || !/[^\0-\x7f]/.test(text)) return text;
  return text.slice(0, at) + percentEncodeAfterEncoding(encoding, text.slice(at).replace(/[\t\n\r]/g, ''), ' "#\'<>');
}

const REMEMBERED_URLS = 10_000;
const REMEMBERED_LENGTH = 200;
/** These depend on more of the base than its folder, or on the page's encoding. */
const NOT_BY_FOLDER = /^(?:https?:)?(?:[\0- ?#]|$)|[^ -~]/i;

/** The pages of one folder share most of their links, so each folder remembers what they came to. */
const folders = new Map<string, Map<string, string>>();
let rememberedCount = 0;

/** Returns what gives a link's absolute URL, or '' if that is not http or https. */
function resolverFor(base: string, encoding: string): (text: string) => string {
  const folder = base.slice(0, base.lastIndexOf('/', base.search(/[?#]|$/)) + 1);
  if (rememberedCount > REMEMBERED_URLS) {
    folders.clear();
    rememberedCount = 0;
  }
  const known = folders.get(folder) ?? new Map<string, string>();
  return (text) => {
    let url = known.get(text);
    if (url !== undefined) return url;
    if (text.length > REMEMBERED_LENGTH || NOT_BY_FOLDER.test(text))
      return parseWebUrl(withEncodedQuery(text, encoding), base)?.href ?? '';
    // A copy, since a slice of the document would keep all of it in memory.
    const own = ` ${text}`.slice(1);
    url = parseWebUrl(own, folder)?.href ?? '';
    if (known.size === 0) folders.set(folder, known);
    if (rememberedCount++ < 2 * REMEMBERED_URLS) known.set(own, url);
    return url;
  };
}

export interface ResolvedLink {
  link: Link;
  url: string;
  /** What a `<base>` or a codebase made it relative to, if not its document. */
  baseUrl: string | undefined;
}

/** Gives each link its absolute URL, and drops those that are not http or https. */
export function resolveLinks(found: Findings, documentUrl: string, encoding: string): ResolvedLink[] {
  const bases = new Map<Base, { url: string; resolve: (text: string) => string }>();
  const baseOf = (base: Base): { url: string; resolve: (text: string) => string } => {
    let known = bases.get(base);
    if (!known) {
      const outer = base.outer ? baseOf(base.outer).url : documentUrl;
      const url = base.href ? (parseWebUrl(base.href, outer)?.href ?? outer) : outer;
      bases.set(base, (known = { url, resolve: resolverFor(url, encoding) }));
    }
    return known;
  };
  const links = [];
  let written = found.base;
  let base = baseOf(written);
  for (const link of found.links) {
    if (link.base !== written) base = baseOf((written = link.base));
    const url = base.resolve(found.isListing && SORT_ORDER.test(link.text) ? './' : link.text);
    if (url) links.push({ link, url, baseUrl: base.url === documentUrl ? undefined : base.url });
  }
  return links;
}
