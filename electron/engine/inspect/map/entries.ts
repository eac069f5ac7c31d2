// The URLs that the map shows. Sorted by key, those of any one branch stand together.
import { GOOD_OUTCOMES } from '../../../../shared/events';
import { CLUTTER_REASONS, type Reason } from '../../../../shared/reasons';
import type { Role } from '../../base/role';
import { percentDecode } from '../../base/url-facts';
import { ROW, type MapRow } from '../../mirror/catalog/map-rows';
import { likelyType } from '../../mirror/naming/extensions';
import { WIKIS } from '../../rules/clutter/profiles/wikis';
import { profileVerdict } from '../../rules/clutter/software';

export const MARK = {
  page: 1,
  start: 2,
  /** It has a file in the copy. */
  saved: 4,
  /** It has a file, or a preview has had its answer. */
  had: 8,
  /** It shares another's file, and counts for nothing. */
  twin: 16,
  redirectTarget: 32,
  /** These three are a preview's: a sitemap lists it, nothing else led to it, and its size is a guess. */
  listed: 64,
  unlinked: 128,
  guessed: 256,
  failed: 512,
  /** It was left out for what the server sent. */
  answered: 1024,
} as const;

export interface Entry {
  /** The decoded URL, with `QUERY` in the place of its first question mark. */
  key: string;
  url: string;
  id: number;
  role: Role;
  level: number;
  /** Why it was left out. */
  reason: Reason | null;
  bytes: number;
  marks: number;
}

/** Sorts before any letter, so that a page's queries follow it at once. */
export const QUERY = '\x01';
export const addressOf = (key: string): string => key.replace(QUERY, '?');

/** These are no part of the site as a reader knows it. Problems lists them. */
// prettier-ignore
export const UNSHOWN_REASONS = new Set<Reason | null>(
  [...CLUTTER_REASONS, 'action', 'log-out', 'foreign-page', 'repeating-path', 'redirect-loop', 'limit', 'private-address']);
const UNSHOWN_STATES = new Set(['redirected', 'broken', 'gone']);
const WIKI_ADDRESS = /\.php\?(title|id|do)=|\/\/[^/]*\/.*:/;

/** A wiki's edit form or history, which has been turned away or is waiting before it could be known for clutter. */
const isWikiTool = (url: string) =>
  WIKI_ADDRESS.test(url) && WIKIS.some((wiki) => typeof profileVerdict(wiki, new URL(url)) === 'object');

export function entryOf([id, url, state, reason, role, level, bytes, row]: MapRow): Entry | undefined {
  const isSaved = (row & ROW.saved) !== 0;
  if (!isSaved && (UNSHOWN_STATES.has(state) || UNSHOWN_REASONS.has(reason) || role === 'sitemap')) return undefined;
  if (!isSaved && role === 'page' && state !== 'checked' && !(row & ROW.start) && isWikiTool(url)) return undefined;
  const queryAt = url.indexOf('?');
  const isHtml =
    row & ROW.read
      ? row & ROW.html
      : state !== 'checked' &&
        /html/.test(likelyType(url.slice(url.indexOf('/', 8), queryAt < 0 ? undefined : queryAt), role));
  const marks =
    (isHtml && (role === 'page' || role === 'frame') ? MARK.page : 0) |
    (row & ROW.start ? MARK.start : 0) |
    (isSaved ? MARK.saved : 0) |
    (isSaved || GOOD_OUTCOMES.includes(state) ? MARK.had : 0) |
    (!isSaved && state === 'failed' ? MARK.failed : 0) |
    (row & ROW.answered ? MARK.answered : 0) |
    (row & ROW.twin ? MARK.twin : 0) |
    (row & ROW.redirectTarget ? MARK.redirectTarget : 0);
  const key = percentDecode(url).replace('?', QUERY);
  return { key, url, id, role, level, reason: state === 'left-out' ? reason : null, bytes, marks };
}

export const byKey = (a: Entry, b: Entry): number => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);

/** Sorts after any letter. */
export const LAST = '\uffff';

/** The index of the first of the sorted entries that does not sort before `key`. */
export function placeOf(entries: Entry[], key: string, low = 0, high = entries.length): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle]?.key ?? '') < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
