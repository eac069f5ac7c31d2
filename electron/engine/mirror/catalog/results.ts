// What a run made of its URLs, for summaries and reports.
import type { ItemResult, Outcome } from '../../../../shared/events';
import type { Reason } from '../../../../shared/reasons';
import { FLAG } from './copies';
import type { Database } from './database';

export const IS_SAVED = "state IN ('new', 'changed', 'unchanged')";
export const IS_GOOD = "state IN ('new', 'changed', 'unchanged', 'checked')";
/** A saved item has a detail only when it was cut at the size limit. */
const IS_TRUNCATED = `(${IS_GOOD} AND detail IS NOT NULL)`;
/** Besides failures, what was left out in a way that the user could not have foreseen. */
const IS_PROBLEM = `(state IN ('failed', 'broken', 'gone') OR ${IS_TRUNCATED}
  OR reason IN ('redirect', 'size', 'limit', 'repeating-path', 'redirect-loop', 'private-address'))`;
const IS_MISSING = `(state IN ('failed', 'broken', 'gone', 'skipped', 'left-out') OR (${IS_SAVED} AND detail IS NOT NULL))`;
const START_SERVERS = "SELECT server FROM visits WHERE site = ?1 AND run = ?2 AND is_start AND state != 'left-out'";

const SELECTIONS = {
  settled: "state != 'queued'",
  changes: "state IN ('new', 'changed', 'gone', 'removed')",
  broken: "(state IN ('broken', 'gone') OR status IN (404, 410))",
  offSite: `state != 'queued' AND role IN ('page', 'frame') AND server NOT IN (${START_SERVERS})`,
  missingPages: `${IS_MISSING} AND role = 'page'`,
  missingParts: `${IS_MISSING} AND role != 'page'`,
};
export type Selection = keyof typeof SELECTIONS;

function* select(
  db: Database,
  site: number,
  run: number,
  clauses: string,
): Generator<[id: number, result: ItemResult]> {
  const rows = db.iterate<{ id: number; truncated: number }>(
    `SELECT items.id, items.url, state AS outcome, iif(items.saved, items.file, NULL) AS file, status, reason, detail,
       ${IS_TRUNCATED} AS truncated, linker.url AS referrer
     FROM visits JOIN items ON items.id = item LEFT JOIN items AS linker ON linker.id = referrer
     WHERE site = ?1 AND run = ?2 AND ${clauses}`,
    ...[site, run],
  );
  for (const { id, ...row } of rows)
    yield [id, withoutNulls({ ...row, truncated: row.truncated ? true : null }) as unknown as ItemResult];
}

const withoutNulls = (row: object) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));

/** By URL. */
export const itemResults = (db: Database, site: number, run: number, selection: Selection): ReturnType<typeof select> =>
  select(db, site, run, `${SELECTIONS[selection]} ORDER BY items.url`);

export function worstProblems(db: Database, site: number, run: number, limit: number): ItemResult[] {
  const worstFirst = `ORDER BY state != 'failed', state != 'left-out', items.id LIMIT ${limit}`;
  return [...select(db, site, run, `${IS_PROBLEM} ${worstFirst}`)].map(([, item]) => item);
}

export interface ResultCount {
  state: Outcome;
  reason: Reason | null;
  count: number;
  truncated: number;
  problems: number;
}

/** The largest first. */
export const countResults = (db: Database, site: number, run: number): ResultCount[] =>
  db.all(
    `SELECT state, reason, count(*) AS count, total(${IS_TRUNCATED}) AS truncated, total(${IS_PROBLEM}) AS problems
     FROM visits WHERE site = ? AND run = ? AND state != 'queued' GROUP BY state, reason ORDER BY count DESC`,
    ...[site, run],
  );

/** What pages show or load and the run left out, apart from what counts as a problem. */
export const countPartsLeftOut = (db: Database, site: number, run: number): { reason: Reason; count: number }[] =>
  db.all(
    `SELECT reason, count(*) AS count FROM visits
     WHERE site = ? AND run = ? AND state = 'left-out' AND role NOT IN ('page', 'sitemap') AND NOT ${IS_PROBLEM} GROUP BY reason`,
    ...[site, run],
  );

/** The kinds of the first documents that links led to and that were saved. */
export const savedPageKinds = (db: Database, site: number, run: number, limit: number): (string | null)[] =>
  db
    .all<{ kind: string | null }>(
      `SELECT kind FROM visits JOIN copies USING (item) WHERE site = ? AND run = ? AND role = 'page' AND ${IS_SAVED} LIMIT ?`,
      ...[site, run, limit],
    )
    .map(({ kind }) => kind);

/** The first start pages that were saved as HTML, without being rendered or found to work from disk. */
export const unrenderedStarts = (
  db: Database,
  site: number,
  run: number,
  mostBytes: number,
): { url: string; file: string }[] =>
  db.all(
    `SELECT url, file FROM visits JOIN items ON id = item JOIN copies USING (item)
     WHERE site = ? AND run = ? AND is_start AND saved AND kind = 'html' AND NOT flags & ? AND disk_size <= ?
       AND id NOT IN (SELECT item FROM checks WHERE state = 'opened' AND NOT needs_server AND faults = '[]') LIMIT 10`,
    ...[site, run, FLAG.rendered, mostBytes],
  );

export type LatestResult = Partial<Pick<ItemResult, 'status' | 'reason' | 'detail'> & { outcome: Outcome | 'queued' }>;

/** What the latest run of any site to meet an item made of it. It is empty if none has. */
export function latestResult(db: Database, item: number): LatestResult {
  const sql = `SELECT state AS outcome, iif(state = 'queued', NULL, status) AS status, reason, detail
    FROM sites CROSS JOIN visits ON site = id AND item = ? ORDER BY run DESC LIMIT 1`;
  return withoutNulls(db.get<object>(sql, item) ?? {});
}
