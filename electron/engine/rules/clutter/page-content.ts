// What a page shows, in a form that tells whether it adds anything to others.
import { decodeHTMLAttribute } from 'entities';
import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import { gistOf, sentenceOf } from '../stand-ins/gist';

export interface Content {
  /** With how often each comes up. */
  words: Map<string, number>;
  /** Pictures, frames and players, as written. */
  sources: Set<string>;
}

const HEAD_BYTES = 256 * 1024;
const LINK_TAG = /<link\s[^<>]{0,2000}>/gi;
const ANCHOR = /<a\s[^]{0,2000}?<\/a\s*>/gi;

export const wordsIn = (text: string): string[] =>
  text.toLowerCase().match(/\d+(?:[.,:]\d+)+|[\p{L}\p{N}\ufffd]+/gu) ?? [];

/** Without `withLinks`, what stands in a link is taken to belong to the page that it leads to. */
export function contentOf(page: Buffer, withLinks: boolean): Content {
  const html = page.toString('latin1');
  const { words, sources } = gistOf(withLinks ? html : html.replace(ANCHOR, ' '));
  const text = sentenceOf(words);
  // Bytes of another encoding would all read as one character.
  const counts = new Map<string, number>();
  for (const word of wordsIn(text.includes('\ufffd') ? words.join(' ') : text))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  return { words: counts, sources: new Set(sources) };
}

/** The address that a page gives as its own. */
export function canonicalOf(page: Buffer, url: string): URL | undefined {
  for (const [tag] of page.toString('latin1', 0, HEAD_BYTES).matchAll(LINK_TAG)) {
    const href = /\srel\s*=\s*["']?canonical\b/i.test(tag)
      ? /\shref\s*=\s*["']?([^\s"'>]+)/i.exec(tag)?.[1]
      : undefined;
    if (href) return parseWebUrl(withoutFragment(decodeHTMLAttribute(Buffer.from(href, 'latin1').toString())), url);
  }
  return undefined;
}
