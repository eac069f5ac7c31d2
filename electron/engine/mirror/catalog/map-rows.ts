// What the map reads of a site. No statement is prepared, so a thread that lives on lets go of the file when it closes it.
import type { Outcome } from '../../../../shared/events';
import type { Reason } from '../../../../shared/reasons';
import { TRIMMED } from '../../../../shared/site-map';
import type { Role } from '../../base/role';
import type { Database } from './database';

export const ROW = { start: 1, saved: 2, twin: 4, html: 8, read: 16, redirectTarget: 32, answered: 64 } as const;

/** `marks` are bits of `ROW`. */
// prettier-ignore
export type MapRow =
  [id: number, url: string, state: Outcome | 'queued', reason: Reason | null, role: Role, level: number, bytes: number, marks: number];

/** Each is one short read, so that a run can go on writing. */
const ROWS_AT_A_TIME = 20_000;

const parsed = (db: Database, query: string): unknown => JSON.parse(db.single(query) as string);

/** What the site's latest run has met, and whatever else the site has a file of. */
export function* mapRows(db: Database, site: number): Generator<MapRow[]> {
  for (let after = 0; ;) {
    const rows = parsed(
      db,
      `SELECT json_group_array(json_array(id, url, state, reason, role, level, bytes, marks)) FROM (
         SELECT id, url, state, reason, role, level, iif(twin_of IS NULL, coalesce(disk_size, 0), 0) AS bytes,
           is_start * ${ROW.start} + saved * ${ROW.saved} + (twin_of IS NOT NULL) * ${ROW.twin}
             + coalesce(kind LIKE '%html', 0) * ${ROW.html} + (copies.item IS NOT NULL) * ${ROW.read}
             + (hops > 0) * ${ROW.redirectTarget} + (state = 'left-out' AND status IS NOT NULL) * ${ROW.answered} AS marks
         FROM visits CROSS JOIN items ON id = visits.item LEFT JOIN copies ON copies.item = id
         WHERE site = ${site} AND visits.item > ${after} AND (saved OR (
           run = (SELECT max(id) FROM runs WHERE site = ${site}) AND (state != 'removed' OR detail = '${TRIMMED}')))
         ORDER BY visits.item LIMIT ${ROWS_AT_A_TIME})`,
    ) as MapRow[];
    yield rows;
    if (rows.length < ROWS_AT_A_TIME) return;
    after = rows.reduce((last, [id]) => Math.max(last, id), after);
  }
}

/** The site with just these start URLs. */
export function siteStartingAt(db: Database, starts: string[]): number | undefined {
  const sites = parsed(db, 'SELECT json_group_array(json_array(id, json(starts))) FROM sites') as [number, string[]][];
  const wanted = new Set(starts);
  return sites.find(([, own]) => own.length === wanted.size && own.every((url) => wanted.has(url)))?.[0];
}

export const pageFiles = (db: Database, ids: number[]): [id: number, file: string, charset: string | null][] =>
  parsed(
    db,
    `SELECT json_group_array(json_array(id, file, charset)) FROM items LEFT JOIN copies ON item = id
     WHERE saved AND id IN (${ids.join()})`,
  ) as [number, string, string | null][];

/** The pattern rules of all the site's runs. */
export function patternsOfRuns(db: Database, site: number): string[] {
  const query = `SELECT json_group_array(DISTINCT rules) FROM runs WHERE site = ${site} AND rules != ''`;
  const options = (parsed(db, query) as string[]).flatMap((rules) => JSON.parse(rules) as [string, string[]][]);
  return [...new Set(options.flatMap(([name, value]) => (name === 'patterns' ? value : [])))];
}
