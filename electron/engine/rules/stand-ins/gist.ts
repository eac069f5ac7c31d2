// What a reader would get from a page, roughly and quickly: enough to tell two pages apart.
import { UNSHOWN, textOf } from '../sign-in-signs';

export interface Gist {
  title: string;
  words: string[];
  /** As written. */
  links: string[];
  /** Of what the page shows in itself or forwards to, as written. */
  sources: string[];
}

// A byte of a longer character may look like a no-break space, so only ASCII's white space parts words.
// Chinese and Japanese have no spaces, and are taken two characters at a time.
const WORD = /(?:[\xe3-\xe9][\x80-\xbf]{2}){1,2}|[\w:.+/=\x80-\xe2\xea-\xff-]+|[^\0- \w:.+/=-]/g;
const ADDRESS =
  /<(?:(a|area)|img|i?frame|video|audio|source|embed|object)\s(?:[^<>]*?\s)?(?:href|src|data)\s*=\s*["']?([^\s"'<>]+)|<meta\s[^<>]*?url\s*=\s*["']?([^\s"'<>]+)/gi;

/** `source` holds one byte to a character. */
export function gistOf(source: string): Gist {
  const html = source.replace(UNSHOWN, ' ');
  const gist: Gist = {
    title: textOf(html, 'title'),
    words: html.replace(/<[^<>]*>/g, ' ').match(WORD) ?? [],
    links: [],
    sources: [],
  };
  for (const [, anchor, address, refresh] of html.matchAll(ADDRESS)) {
    const written = (address ?? refresh ?? '').replaceAll('&amp;', '&');
    if (anchor ?? refresh) gist.links.push(written);
    if (!anchor) gist.sources.push(written);
  }
  return gist;
}

/** As text to match or to show, where the page is in UTF-8, as nearly all are. */
export const sentenceOf = (words: string[]): string => Buffer.from(words.join(' '), 'latin1').toString();

/** How much of `whole` is also in `other`, from 0 to 1. */
export function shareIn(whole: string[], other: string[]): number {
  const [all, found] = [new Set(whole), new Set(other)];
  return all.size === 0 ? 1 : [...all].filter((word) => found.has(word)).length / all.size;
}
