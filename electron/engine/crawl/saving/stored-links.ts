// The links that the catalog has of a document. Where it does not say which are marked as actions, the file is read again.
import { FLAG, type DocumentLinks } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { ifReadable } from '../../mirror/files/file-in-use';
import { readOriginal } from '../../mirror/placement';
import type { Run } from '../run';
import { targetsOf } from './link-targets';
import { Recipe } from './recipe';

/** Undefined if its file is no longer as it was written. */
function markedIn(run: Run, item: Item): Set<number> | undefined {
  const copy = run.mirror.copies.get(item.id);
  const original = ifReadable(() => readOriginal(run.mirror, item));
  if (!copy?.kind || !original) return undefined;
  const recipe = new Recipe(run.options);
  const scan = recipe.scan(original, copy.kind, copy.charset, item.url, copy.encoding);
  const { targets } = targetsOf(run, recipe.prepare(scan, copy.kind), { url: item.parsed });
  const plain = new Set(targets.filter(({ role, isMarked }) => role === 'page' && !isMarked).map(({ id }) => id));
  return new Set(targets.filter(({ id, isMarked }) => isMarked && !plain.has(id)).map(({ id }) => id));
}

export function storedLinks(run: Run, item: Item): DocumentLinks | undefined {
  const { copies } = run.mirror;
  const links = copies.linksOf(item.id);
  if (!links || links.flags & FLAG.marksActions || !links.kind?.endsWith('html') || links.targets.length === 0)
    return links;
  const marked = markedIn(run, item);
  // With no way to tell, none of its links is known to be harmless.
  if (!marked) return { ...links, targets: links.targets.filter(({ role }) => role !== 'page') };
  const targets = links.targets.map((each) => ({ ...each, isMarked: each.role === 'page' && marked.has(each.id) }));
  copies.setLinks(item.id, links.flags | FLAG.marksActions, targets);
  return { ...links, targets };
}

/** Whether the page that led to an item calls every link to it an action. */
export function isMarkedBy(run: Run, referrer: number | null, item: number): boolean {
  const links = referrer === null ? undefined : storedLinks(run, run.mirror.items.get(referrer));
  const own = links?.targets.filter(({ id }) => id === item) ?? [];
  return own.length > 0 && own.every(({ isMarked }) => isMarked);
}

/** Whether an item may be asked for outside the crawl. That it was saved once says nothing: the rule may have been off. */
export function isHarmless(run: Run, item: Item): boolean {
  const visit = run.mirror.visits.lastArrival(item.id);
  if (visit?.isNamed) return true;
  const isMarked = isMarkedBy(run, visit?.referrer ?? null, item.id);
  return !run.guard.check({ url: item.parsed, role: visit?.role ?? 'page', isMarked });
}
