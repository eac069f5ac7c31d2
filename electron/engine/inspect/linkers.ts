import { ROLE_BITS } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';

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
     ORDER BY url`,
    ...[JSON.stringify(ids), run ?? null],
  );
  const linkers = new Map(ids.map((id) => [id, [] as string[]]));
  for (const { origin, url } of rows) linkers.get(origin)?.push(url);
  return linkers;
}
