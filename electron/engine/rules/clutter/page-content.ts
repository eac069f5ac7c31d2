// What a page shows, in a form that tells whether it adds anything to others.
import { decodeHTMLAttribute } from 'entities';
import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import { isEpoch, isRandom } from '../changes/noise-values';
import { gistOf, sentenceOf } from '../stand-ins/gist';

export interface Content {
  text: string;
  /** The words of its scripts, data and drawings, from which a script may make more text. */
  unshown: string[];
  /** Pictures, media and frames, as written, wherever it names them. */
  sources: Set<string>;
}

const HEAD_BYTES = 256 * 1024;
const LINK_TAG = /<link\s[^<>]{0,2000}>/gi;
const ANCHOR = /<a\s[^]{0,2000}?<\/a\s*>/gi;
const UNSHOWN =
  /<script\b(?![^<>]*ld\+json)[^<>]*>([^]*?)(?:<\/script|$)|\s(?:data-[\w-]+|d|points|c?[xy]|r)=("[^"]*"|'[^']*')/gi;
const MEDIA = /\.(a?png|avif|gif|jpe?g|svg|webp|mp[34]|webm|pdf)(\?|$)/i;

export const wordsIn = (text: string): string[] => text.toLowerCase().match(/\d+(?:[.,:]\d+)+|[\p{L}\p{N}]+/gu) ?? [];

/** Without `withLinks`, what stands in a link is taken to belong to the page that it leads to. */
export function contentOf(page: Buffer, withLinks: boolean): Content {
  const whole = page.toString('latin1');
  const html = withLinks ? whole : whole.replace(ANCHOR, ' ');
  const { words, sources } = gistOf(html);
  const text = sentenceOf(words);
  const code = Array.from(html.matchAll(UNSHOWN), ([, script, value]) => script ?? value).join(' ');
  const isStamp = (word: string) => isRandom(word) || isEpoch(word);
  return {
    // Bytes of another encoding would all read as one character.
    text: text.includes('\ufffd') ? words.join(' ') : text,
    unshown: (code.match(/\d+[.:]\d+|[\w\x80-\xff]+/g) ?? [])
      .filter((word) => !isStamp(word))
      .map((word) => word.toLowerCase()),
    sources: new Set([...sources, ...html.split(/[\s"'()<>,]|&quot;/).filter((token) => MEDIA.test(token))]),
  };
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
