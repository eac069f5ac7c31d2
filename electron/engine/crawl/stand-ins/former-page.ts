// What an answer would take the place of in the copy.
import type { Item } from '../../mirror/catalog/items';
import { readGoodFile } from '../../mirror/placement';
import { gistOf, type Gist } from '../../rules/stand-ins/gist';
import { noticeOf, type Notice } from '../../rules/stand-ins/notices';
import { PROBED_BYTES } from '../fetching/answer-text';
import type { Run } from '../run';
import { storedLinks } from '../saving/stored-links';

export interface FormerPage {
  /** The item itself, or a saved one that now redirects to it. */
  item: Item;
  gist: Gist;
  notice: Notice | undefined;
}

/** The saved pages that this run has found to redirect to an item. */
export const redirectedTo = ({ mirror: { items, visits } }: Run, { id }: Item): Item[] =>
  visits.savedRedirectingTo(id, 10).map((each) => items.get(each));

export function formerPage(run: Run, answered: Item): FormerPage | undefined {
  const [item] = answered.saved ? [answered] : answered.visit?.hops ? redirectedTo(run, answered) : [];
  const isPage = item && run.mirror.copies.get(item.id)?.type.includes('html');
  const source = isPage ? readGoodFile(run.mirror, item)?.toString('latin1', 0, PROBED_BYTES) : undefined;
  if (!item || source === undefined) return undefined;
  const gist = gistOf(source);
  return { item, gist, notice: noticeOf(source, gist) };
}

/** The other saved pages of its server that an item's copy links to. */
export const savedPagesBehind = (run: Run, item: Item): Item[] =>
  (storedLinks(run, item)?.targets ?? [])
    .filter(({ role, isMarked }) => role === 'page' && !isMarked)
    .map(({ id }) => run.mirror.items.get(id))
    .filter((each) => each.saved && each.id !== item.id && each.server === item.server);
