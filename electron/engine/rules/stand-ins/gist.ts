// What a reader would get from a page, roughly and quickly: enough to tell two pages apart.
import { UNSHOWN, textOf } from '../sign-in-signs';

export interface Gist {
  title: string;
  words: string[];
  /** As written. */
  links: string[];
  /** Of pictures, frames and the like, as written. */
  sources: string[];
}

const WORD = /[\w:.+/=-]+|[^\s\w:.+/=-]+/g;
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
  for (const [, anchor, address, refresh] of html.matchAll(ADDRESS))
    gist[(anchor ?? refresh) ? 'links' : 'sources'].push((address ?? refresh ?? '').replaceAll('&amp;', '&'));
  return gist;
}

/** How much of `whole` is also in `other`, from 0 to 1. */
export function shareIn(whole: string[], other: string[]): number {
  const [all, found] = [new Set(whole), new Set(other)];
  return all.size === 0 ? 1 : [...all].filter((word) => found.has(word)).length / all.size;
}
