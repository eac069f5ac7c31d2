// Questions that follow the stored links from document to document.
import { ROLE_BITS } from './copies';
import type { Database } from './database';

const LINKED = `
  SELECT DISTINCT target.url FROM visits JOIN copies USING (item), json_each(targets)
    JOIN items AS target ON target.id = value >> ${ROLE_BITS}
  WHERE run = (SELECT id FROM runs ORDER BY ended_ms DESC LIMIT 1) AND state IN ('new', 'changed', 'unchanged')
  ORDER BY item, key`;

/** Each URL that the documents of the folder's last run link to, once. */
export const linkedUrls = (db: Database): string[] => db.all<{ url: string }>(LINKED).map(({ url }) => url);

// Reach follows the stored links and not the gate, so a narrower scope or a failed page orphans nothing.
// A page that redirects for good no longer vouches for its old links.
const ORPHANS = `
  WITH RECURSIVE
    gone(id) AS (SELECT item FROM visits WHERE site = ?1 AND run = ?2 AND state = 'gone'),
    moved(id) AS (SELECT item FROM visits WHERE site = ?1 AND run = ?2 AND status IN (301, 308)),
    reached(id) AS (
      SELECT item FROM visits WHERE hops = 0 AND (is_start OR (role = 'sitemap' AND referrer IS NULL))
      UNION SELECT leads_to FROM items JOIN reached USING (id) WHERE leads_to IS NOT NULL
      UNION SELECT value >> ${ROLE_BITS} FROM reached JOIN copies ON item = reached.id, json_each(targets)
        WHERE reached.id NOT IN gone AND reached.id NOT IN moved
      UNION SELECT target FROM reached JOIN needs ON item = reached.id
        WHERE reached.id NOT IN gone AND reached.id NOT IN moved
    )
  SELECT id FROM visits JOIN items ON id = item
  WHERE site = ?1 AND saved AND (id NOT IN reached OR (id IN moved AND (SELECT saved FROM items AS t WHERE t.id = items.leads_to)))`;

/** A site's saved items that no start URL or sitemap of the folder leads to any more, or that have moved for good. */
export const orphansOf = (db: Database, site: number, run: number): number[] => db.ids(ORPHANS, site, run);

/**
 * For each of the items, the URLs of the documents that link to it, directly or through redirects.
 * With `run`, only documents that this run met. The catalog keeps no reverse index, so this reads every document's links once.
 */
export function linkersOf(db: Database, ids: number[], run?: number): Map<number, string[]> {
  const rows = db.iterate<{ origin: number; url: string }>(
    `WITH RECURSIVE wanted(id, origin) AS (
       SELECT value, value FROM json_each(?1)
       UNION SELECT items.id, origin FROM wanted JOIN items ON leads_to = wanted.id
     )
     SELECT DISTINCT origin, url FROM copies CROSS JOIN json_each(targets) CROSS JOIN wanted ON wanted.id = value >> ${ROLE_BITS}
       CROSS JOIN items ON items.id = copies.item
     WHERE items.id != origin AND (?2 IS NULL OR copies.item IN (SELECT item FROM visits WHERE run = ?2 AND state != 'gone'))
     UNION SELECT origin, url FROM needs JOIN wanted ON wanted.id = target JOIN items ON items.id = needs.item
     WHERE items.id != origin AND (?2 IS NULL OR needs.item IN (SELECT item FROM visits WHERE run = ?2 AND state != 'gone'))
     ORDER BY url`,
    ...[JSON.stringify(ids), run ?? null],
  );
  const linkers = new Map(ids.map((id) => [id, [] as string[]]));
  for (const { origin, url } of rows) linkers.get(origin)?.push(url);
  return linkers;
}
