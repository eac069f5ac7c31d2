// A folder's steps: its copies, updates and restores, which the user knows as numbered runs.
import type { Ending } from '../../../../shared/events';
import type { PastRun } from '../../../../shared/history';
import { lastItemAt } from './as-of';
import type { Database } from './database';
import { JOURNALED } from './journal';

/** What is left of the state before a step. */
type Kept = 'all' | 'rows' | 'nothing';

type Row = Omit<PastRun, 'starts' | 'counts' | 'restoredRun' | 'isRestorable'> & {
  starts: string | null;
  counts: string | null;
  restored: number | null;
};

const numberOf = (db: Database, sql: string) => db.get<{ n: number | null }>(sql)?.n ?? 0;

/** The oldest first. */
export function listSteps(db: Database): PastRun[] {
  const rows = db.all<Row>(
    `SELECT steps.id AS run, kind, site, starts, steps.started_ms AS startedMs, steps.ending, steps.counts, restored
     FROM steps LEFT JOIN runs ON runs.id = run ORDER BY steps.id`,
  );
  const sql = 'SELECT id, starts FROM sites';
  const sites = new Map(
    db.all<{ id: number; starts: string }>(sql).map(({ id, starts }) => [id, JSON.parse(starts) as string[]]),
  );
  const oldestWhole = numberOf(db, "SELECT max(id) AS n FROM steps WHERE kept != 'all'");
  return rows.map(({ starts, counts, restored, ...row }) => ({
    ...row,
    starts: sites.get(row.site ?? 0) ?? (JSON.parse(starts ?? '[]') as string[]),
    counts: JSON.parse(counts ?? '{}') as PastRun['counts'],
    ...(restored !== null && { restoredRun: restored }),
    isRestorable: row.run >= oldestWhole && oldestWhole < rows.length,
  }));
}

export const latestStep = (db: Database): number => numberOf(db, 'SELECT max(id) AS n FROM steps');
export const lastItemOf = (db: Database): number => numberOf(db, 'SELECT max(id) AS n FROM items');
/** The oldest step of which it is still known what it left. */
export const oldestKnownStep = (db: Database): number =>
  numberOf(db, "SELECT max(id) AS n FROM steps WHERE kept = 'nothing'");

export const keptBefore = (db: Database, step: number): Kept | undefined =>
  db.get<{ kept: Kept }>('SELECT kept FROM steps WHERE id = ?', step)?.kept;

export interface OpenStep {
  id: number;
  lastItem: number;
}

/** A resumed run goes on with its step, unless another came between or its notes are gone. */
export function beginStep(db: Database, run: number, resumed: boolean): OpenStep {
  const sql = "SELECT id, last_item AS lastItem FROM steps WHERE id = ? AND run = ? AND kept = 'all'";
  const open = resumed ? db.get<OpenStep>(sql, latestStep(db), run) : undefined;
  if (open) {
    db.run('UPDATE steps SET ending = NULL WHERE id = ?', open.id);
    return open;
  }
  const lastItem = lastItemOf(db);
  const id = db.run(
    `INSERT INTO steps (kind, run, started_ms, last_item, kept)
     SELECT iif(?1 = (SELECT min(id) FROM runs WHERE site = sites.id), 'copy', 'update'), ?1, ?2, ?3, 'all'
     FROM runs JOIN sites ON sites.id = site WHERE runs.id = ?1`,
    ...[run, Date.now(), lastItem],
  );
  return { id, lastItem };
}

export function beginRestoreStep(db: Database, restored: number): OpenStep {
  const lastItem = lastItemOf(db);
  const sql = `INSERT INTO steps (kind, started_ms, restored, last_item, kept) VALUES ('restore', ?, ?, ?, 'all')`;
  return { id: db.run(sql, Date.now(), restored, lastItem), lastItem };
}

export function endStep(db: Database, step: number, ending: Ending, counts: object): void {
  db.run(
    `UPDATE steps SET ending = ?2, counts = ?3, row_bytes =
       (SELECT total(octet_length(targets)) + total(octet_length(undo)) + 200 * count(*) FROM past_copies WHERE step = ?1)
       + (SELECT total(length(source)) FROM past_faces WHERE step = ?1)
     WHERE id = ?1`,
    ...[step, ending, JSON.stringify(counts)],
  );
}

/** Whether it changed a file, or where a URL leads. */
export const hasChanges = (db: Database, step: number): boolean =>
  db.get(
    `SELECT 1 FROM past_items WHERE step = ?1 UNION ALL SELECT 1 FROM past_copies WHERE step = ?1
     UNION ALL SELECT 1 FROM copies WHERE item > (SELECT last_item FROM steps WHERE id = ?1) AND item <= ${lastItemAt('?1')}`,
    step,
  ) !== undefined;

/** Gives up the states before the steps up to `last`. The contents go with the next sweep. */
export function dropSteps(db: Database, last: number): void {
  for (const { name } of JOURNALED) db.run(`DELETE FROM past_${name} WHERE step <= ?`, last);
  db.run('DELETE FROM versions WHERE step <= ?', last);
  db.run("UPDATE steps SET kept = 'nothing', row_bytes = 0 WHERE id <= ? AND kept != 'nothing'", last);
}

/** It can still be told what the step changed, but it can't be taken back. */
export const markIncomplete = (db: Database, step: number): void =>
  void db.run("UPDATE steps SET kept = 'rows' WHERE id = ? AND kept = 'all'", step);
