// Finds the links of feeds and sitemaps.
import { gunzipSync } from 'node:zlib';
import { LIMITS } from '../base/limits';
import type { Findings } from './findings';
import { MARKUP, attributeOf, keywordOf, valueOf } from './html-tag';
import { forEachElement, type Element } from './html-tags';
import type { Source } from './source';

const TEXT = /\s*<!\[CDATA\[([^<>]*?)\]\]>|[^<]*/dy;
const STYLE_SHEET = /<\?xml-stylesheet\s[^>]{0,500}?\bhref\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;

/** A sitemap may be a gzip file. Throws if that is damaged, or too large. */
export const unpackSitemap = (bytes: Buffer): Buffer =>
  bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes, { maxOutputLength: LIMITS.sitemapBytes }) : bytes;

export function textAfter(source: Source, element: Element): string {
  TEXT.lastIndex = element.end;
  const cdata = TEXT.exec(source.text)?.indices?.[1];
  return (cdata ? source.inner(...cdata) : source.inner(element.end, TEXT.lastIndex, MARKUP)).text;
}

/** The style sheets that an XML document names before its root. */
export function scanXmlStyleSheets(source: Source, found: Findings): void {
  for (const { 0: instruction, indices } of source.text.slice(0, 4096).matchAll(STYLE_SHEET)) {
    const range = indices?.[1] ?? indices?.[2];
    // No browser applies XSLT from disk, so that link may as well stay.
    if (range) found.add(source.inner(...range, MARKUP), 'asset', /xsl/i.test(instruction.slice(1)) ? 'fixed' : 'link');
  }
}

export function scanFeed(source: Source, found: Findings): void {
  let root: string | undefined;
  forEachElement(source.text, true, (element) => {
    root ??= element.name;
    if (!/^(rss|rdf:rdf|(\w+:)?feed)$/.test(root)) return true;
    const base = element.name === root ? attributeOf(element, 'xml:base') : undefined;
    if (base) found.base.href = valueOf(source, base).text;
    const isMedia = element.name === 'enclosure' || element.name === 'media:content';
    const isLink =
      /^(\w+:)?link$/.test(element.name) && /^(enclosure|alternate|next|)$/.test(keywordOf(source, element, 'rel'));
    const url = attributeOf(element, isMedia ? 'url' : 'href');
    if (!isMedia && !isLink) return false;
    const text = url ? valueOf(source, url).text : element.selfClosing ? '' : textAfter(source, element);
    if (text.trim()) found.mention(text, 'page');
    return false;
  });
}

/** Reads a sitemap in any of its forms: a set of URLs, an index of sitemaps, a feed, or one URL a line. */
export function scanSitemap(source: Source, found: Findings): void {
  if (!source.text.slice(0, 200).includes('<')) {
    for (const [url] of source.inner(0, source.text.length).text.matchAll(/https?:\/\/\S+/g))
      found.mention(url, 'page');
    return;
  }
  scanFeed(source, found);
  let parent = '';
  forEachElement(source.text, true, (element): undefined => {
    const name = element.name.replace(/^(?!image:|video:)\w+:/, '');
    if (name === 'url' || name === 'sitemap') parent = name;
    else if (name === 'loc' && parent) found.mention(textAfter(source, element), parent === 'url' ? 'page' : 'sitemap');
  });
}
