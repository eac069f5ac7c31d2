// The catalog's half of a restore.
import { IS_OF_A_SITE, NOW, itemsAt, recordsAt, touchedBetween } from './as-of';
import { ROLE_BITS, type DiskFacts } from './copies';
import type { Database } from './database';
import { COPIES, ITEMS, JOURNALED, RECORDS_OF_ITEMS } from './journal';
import { IS_SAVED } from './results';

export const itemsToPutBack = (db: Database, after: number, last: number): number[] =>
  db.ids(`SELECT id FROM items WHERE id IN (${touchedBetween(JOURNALED)}) AND ${IS_OF_A_SITE}`, after, last);

/** Those whose file or place a later step has changed. */
export const itemsChangedAfter = (db: Database, step: number): number[] =>
  db.ids(touchedBetween([ITEMS, COPIES]), step, NOW);

export const isUsedByOthers = (db: Database, item: number, site: number | null): boolean =>
  db.get(
    `SELECT 1 FROM sites CROSS JOIN visits ON site = id AND item = ? WHERE site IS NOT ? AND ${IS_SAVED}`,
    ...[item, site],
  ) !== undefined;

const CHOSEN = '(SELECT id FROM temp.chosen)';

/** Visits are not journaled, since every run rewrites them all. Those that the restore belies are corrected. */
function correctVisits(db: Database): void {
  db.run(
    `UPDATE visits SET state = outcome, status = NULL, reason = NULL,
       detail = iif(outcome = 'removed', 'a restore took it out', NULL)
     FROM (SELECT id, CASE WHEN leads_to IS NOT NULL THEN 'redirected' WHEN saved THEN 'unchanged' ELSE 'removed' END AS outcome
           FROM items WHERE id IN ${CHOSEN})
     WHERE item = id AND state != 'left-out' AND state != outcome
       AND (outcome != 'removed' OR ${IS_SAVED} OR state = 'redirected')`,
  );
}

/** The step may have ended before its links were mended, so the next run looks at the documents again. */
function markForRelinking(db: Database): void {
  db.run(`UPDATE copies SET linked_at = -1 WHERE item IN ${CHOSEN}`);
  db.run(
    `UPDATE items SET moved_at = 0 WHERE moved_at IS NULL
       AND id IN (SELECT (targets ->> 0) >> ${ROLE_BITS} FROM copies WHERE item IN ${CHOSEN})`,
  );
}

/** Gives the items their rows as of `step`. The journal must be running: it is read for what has just been deleted. */
export function putRowsBack(db: Database, items: number[], step: number): void {
  db.run('CREATE TEMP TABLE chosen (id INTEGER PRIMARY KEY)');
  db.run('INSERT INTO chosen SELECT value FROM json_each(?)', JSON.stringify(items));
  db.run('UPDATE clock SET now = now + 1');
  db.run(
    `UPDATE items SET moved_at = (SELECT now FROM clock), (saved, file, twin_of, leads_to, fragment) =
       (SELECT coalesce(was.saved, 0), iif(was.saved, was.file, NULL), was.twin_of, was.leads_to, was.fragment
        FROM (SELECT 1) LEFT JOIN (SELECT * FROM (${itemsAt('?1')}) AS each WHERE each.id = items.id) AS was)
     WHERE id IN ${CHOSEN}`,
    step,
  );
  for (const table of RECORDS_OF_ITEMS) {
    const { name, keys, columns } = table;
    db.run(`DELETE FROM ${name} WHERE item IN ${CHOSEN}`);
    const rows = `SELECT * FROM (${recordsAt(table, '?1')}) WHERE item IN ${CHOSEN}`;
    db.run(`INSERT INTO ${name} (${[...keys, ...columns].join()}) ${rows}`, step);
  }
  correctVisits(db);
  markForRelinking(db);
  // A run that was cut off counts pages as done that are now old again. With no rules to match, it is never resumed.
  db.run(
    `UPDATE runs SET rules = '' WHERE ending IS NOT 'finished'
       AND site IN (SELECT site FROM visits WHERE item IN ${CHOSEN})`,
  );
}

export type Leftover = DiskFacts & { file: string };

export const addLeftover = (db: Database, { file, diskSize, diskChecksum, diskTimeMs }: Leftover): void =>
  void db.run('REPLACE INTO leftovers VALUES (?, ?, ?, ?)', file, diskSize, diskChecksum, diskTimeMs);

export const listLeftovers = (db: Database): Leftover[] =>
  db.all(
    'SELECT file, disk_size AS diskSize, disk_checksum AS diskChecksum, disk_time_ms AS diskTimeMs FROM leftovers',
  );

export const forgetLeftover = (db: Database, file: string): void =>
  void db.run('DELETE FROM leftovers WHERE file = ?', file);
