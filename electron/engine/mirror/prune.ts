// Removes a site's files that are gone from the server, or that nothing links to any more.
import type { Item } from './catalog/items';
import { isOwnState } from './files/disk';
import type { Mirror } from './mirror';
import { evictTwins, fileStateOf } from './placement';

/** Hears of each item whose file was to go. One that is in use keeps its record, and so goes on a later run. */
type Report = (item: Item, file: string, isRemoved: boolean) => void;

/** A file that the user changed, or that a live URL shares, stays. */
export function removeFiles(mirror: Mirror, doomed: Set<number>, report: Report): void {
  const { disk, items, names, copies } = mirror;
  mirror.commit();
  // These files go before the catalog hears of it, so their versions must be in it first.
  for (const id of doomed) mirror.keeper.keepAhead(id);
  mirror.commit();
  for (const id of doomed) {
    const item = items.get(id);
    const { file, twinOf } = item;
    if (file === null || items.twinsOf(item).some((twin) => !doomed.has(twin.id))) continue;
    if (twinOf === null) {
      const state = fileStateOf(mirror, item);
      if (state === 'altered') continue;
      if (isOwnState(state) && !disk.remove(file)) {
        report(item, file, false);
        continue;
      }
      for (const twin of evictTwins(mirror, item)) copies.remove(twin.id);
      names.release(file);
    }
    items.setPlace(item, { file: null, saved: false, twinOf: null });
    copies.remove(id);
    if (twinOf === null) report(item, file, true);
    items.trim();
  }
}
