// How large a copy would be and how long it would take, from a preview and under any rules.
import type { Estimate } from '../../../../shared/site-map';
import { MARK, type Entry } from './entries';
import type { Surveyed } from './surveyed';
import { VERDICT } from './verdicts';

/** A sitemap that lists fewer of the pages that links led to is not taken for a whole one. */
const GOOD_COVERAGE = 2 / 3;

const total = (entries: Entry[]) => entries.reduce((sum, { bytes }) => sum + bytes, 0);

/** Null if nothing answered. */
export function estimateOf(entries: Entry[], verdicts: Uint8Array, surveyed: Surveyed): Estimate | null {
  const { sitemaps, msPerRequest, options } = surveyed;
  const isTaken = (at: number) => verdicts[at] === VERDICT.taken || verdicts[at] === VERDICT.start;
  const taken = entries.filter(({ marks }, at) => isTaken(at) && !(marks & MARK.failed));
  if (!taken.some(({ marks }) => marks & MARK.had)) return null;
  const pages = taken.filter(({ marks }) => marks & MARK.page);
  const count = (mark: number) => pages.filter(({ marks }) => marks & mark).length;
  const [seen, listed, linked] = [count(MARK.had), count(MARK.listed), pages.length - count(MARK.unlinked)];
  const linkedAndListed = listed - count(MARK.unlinked);
  const isCounted = seen === pages.length;
  const unread = isCounted || sitemaps.read === 0 ? 0 : Math.round((listed * sitemaps.unread) / sitemaps.read);
  // What the start page shows is mostly on every page. The others tell what one more page brings.
  const later = taken.filter(({ marks, role, level }) => !(marks & MARK.page) && level > (role === 'page' ? 2 : 1));
  const growth = (pages.length - seen + unread) / Math.max(1, seen - 1);
  const requests = taken.length + unread + later.length * growth;
  const bytes = total(taken) + (total(pages) / Math.max(1, pages.length)) * unread + total(later) * growth;
  const limitedMs = options.rateBytesPerSecond ? (1000 * bytes) / options.rateBytesPerSecond : 0;
  const isTrusted = unread === 0 && linkedAndListed >= GOOD_COVERAGE * linked && options.maxDepth === null;
  return {
    basis: isCounted ? 'count' : listed === 0 ? 'links' : isTrusted ? 'sitemap' : 'part-of-sitemap',
    pages: pages.length + unread,
    bytes: Math.round(bytes),
    timeMs: Math.round(Math.max(limitedMs, requests * Math.max(msPerRequest, options.waitSeconds * 1000))),
    seen,
    linked,
    linkedAndListed,
    listed,
    unreadSitemaps: unread > 0 ? sitemaps.unread : 0,
  };
}
