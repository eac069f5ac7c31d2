// Removes a site's files that are gone from the server, or that nothing links to any more.
import { ROLE_BITS } from './catalog/copies';
import type { Item } from './catalog/items';
import { isOwnState } from './files/disk';
import type { Mirror } from './mirror';
import { evictTwins, fileStateOf } from './placement';

const IS_GONE = `SELECT item FROM visits WHERE site = :site AND run = :run AND state = 'gone'`;

// Reach follows the stored links and not the gate, so a narrower scope or a failed page orphans nothing.
// A page that redirects for good no longer vouches for its old links.
const ORPHANS = `
  WITH RECURSIVE
    gone(id) AS (${IS_GONE}),
    moved(id) AS (SELECT item FROM visits WHERE site = :site AND run = :run AND status IN (301, 308)),
    reached(id) AS (
      SELECT item FROM visits WHERE hops = 0 AND (is_start OR (role = 'sitemap' AND referrer IS NULL))
      UNION SELECT leads_to FROM items JOIN reached USING (id) WHERE leads_to IS NOT NULL
      UNION SELECT value >> ${ROLE_BITS} FROM reached JOIN copies ON item = reached.id, json_each(targets)
        WHERE reached.id NOT IN gone AND reached.id NOT IN moved
    )
  SELECT id FROM visits JOIN items ON id = item
  WHERE site = :site AND saved AND (id NOT IN reached OR (id IN moved AND (SELECT saved FROM items AS t WHERE t.id = items.leads_to)))`;

const bind = (sql: string, { items }: Mirror) =>
  sql.replaceAll(':site', String(items.site)).replaceAll(':run', String(items.run));

export const findOrphans = (mirror: Mirror): number[] => mirror.db.ids(bind(ORPHANS, mirror));

/** Hears of each item whose file was to go. One that is in use keeps its record, and so goes on a later run. */
type Report = (item: Item, file: string, isRemoved: boolean) => void;

/** A file that the user changed, or that a live URL shares, stays. */
export function prune(mirror: Mirror, orphans: number[], report: Report): void {
  const { db, disk, items, names, copies } = mirror;
  mirror.commit();
  const gone = db.ids(bind(`SELECT id FROM items WHERE id IN (${IS_GONE})`, mirror));
  const doomed = new Set([...gone, ...orphans]);
  for (const id of doomed) {
    const item = items.get(id);
    const { file, twinOf } = item;
    if (file === null || db.ids('SELECT id FROM items WHERE twin_of = ?', id).some((twin) => !doomed.has(twin)))
      continue;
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
