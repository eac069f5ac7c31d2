// What one answer shows by itself, with no other page to compare it with.
import { parseWebUrl, serverOf, withoutFragment } from '../../base/url-facts';
import type { Item } from '../../mirror/catalog/items';
import type { Gist } from '../../rules/stand-ins/gist';
import { noticeOf, saysError } from '../../rules/stand-ins/notices';
import { LOST_SHARE, PASSAGE, type Change } from '../../rules/stand-ins/sameness';
import type { Run, Visited } from '../run';
import { savedPagesBehind, type FormerPage } from './former-page';
import type { StandInKind } from './losses';

interface Answer {
  item: Visited;
  source: string;
  gist: Gist;
  change: Change;
  former: FormerPage | undefined;
}

export const LEAST_PAGES_LOST = 3;
const NOTICE_WORDS = { least: 3, most: 200 };

export const linksOf = ({ links }: Gist, { url }: Item): URL[] =>
  links.flatMap((link) => parseWebUrl(withoutFragment(link), url) ?? []);

const linksIntoSite = (gist: Gist, item: Item) =>
  linksOf(gist, item).filter((url) => serverOf(url) === item.server && url.href !== item.url);

export function selfEvidentKind(run: Run, { item, source, gist, change, former }: Answer): StandInKind | undefined {
  const notice = noticeOf(source, gist);
  if (notice && notice === former?.notice) return undefined;
  if (notice === 'challenge') return notice;
  // What was saved is no page then, and has no words to lose.
  if (!former) return item.saved ? notice : undefined;
  if (change.lost.size >= Math.max(PASSAGE, 2 * change.gained.length) && saysError(change.gained)) return 'error';
  if (change.keptShare >= LOST_SHARE) return undefined;
  if (notice ?? !item.visit.isStart) return notice;
  const isDeadEnd = gist.words.length <= NOTICE_WORDS.most && linksIntoSite(gist, item).length === 0;
  return isDeadEnd && savedPagesBehind(run, former.item).length >= LEAST_PAGES_LOST ? 'dead-end' : undefined;
}

/** Whether a page has traded its links for a few words, as it would for a notice that no rule knows. */
export function hasLostItsWay(run: Run, { item, gist, change, former }: Answer): boolean {
  const { length } = change.gained;
  if (!former || length < NOTICE_WORDS.least || length > NOTICE_WORDS.most) return false;
  const [now, before] = [
    new Set(linksIntoSite(gist, item).map(String)),
    new Set(linksIntoSite(former.gist, item).map(String)),
  ];
  const dropped = savedPagesBehind(run, former.item).filter(({ url }) => !now.has(url));
  return dropped.length >= LEAST_PAGES_LOST && [...now].every((url) => before.has(url));
}
