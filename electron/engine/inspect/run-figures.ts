// Counts and lists what a run made of its URLs.
import type { ItemResult, Outcome, Summary } from '../../../shared/events';
import type { Reason } from '../../../shared/reasons';
import type { Database } from '../mirror/catalog/database';

export type Figures = Pick<Summary, 'counts' | 'leftOut' | 'truncated' | 'problems' | 'problemCount'>;

const LISTED_PROBLEMS = 20;
/** A saved item has a detail only when it was cut at the size limit. */
const IS_TRUNCATED = "(state IN ('new', 'changed', 'unchanged', 'checked') AND detail IS NOT NULL)";
/** Besides failures, what was left out in a way that the user could not have foreseen. */
const IS_PROBLEM = `(state IN ('failed', 'broken', 'gone') OR ${IS_TRUNCATED}
  OR reason IN ('redirect', 'size', 'limit', 'repeating-path', 'redirect-loop', 'private-address'))`;

export const noFigures = (): Figures => ({
  counts: {
    new: 0,
    changed: 0,
    unchanged: 0,
    checked: 0,
    redirected: 0,
    gone: 0,
    broken: 0,
    failed: 0,
    skipped: 0,
    'left-out': 0,
    removed: 0,
  },
  leftOut: {},
  truncated: 0,
  problems: [],
  problemCount: 0,
});

/** The run's items that meet an SQL condition, in the given order. */
export function* itemResults(
  db: Database,
  site: number,
  run: number,
  condition: string,
  order = 'items.url',
): Generator<[id: number, result: ItemResult]> {
  const rows = db.iterate<{ id: number; truncated: number }>(
    `SELECT items.id, items.url, state AS outcome, iif(items.saved, items.file, NULL) AS file, status, reason, detail,
       ${IS_TRUNCATED} AS truncated, linker.url AS referrer
     FROM visits JOIN items ON items.id = item LEFT JOIN items AS linker ON linker.id = referrer
     WHERE site = ? AND run = ? AND ${condition} ORDER BY ${order}`,
    ...[site, run],
  );
  for (const { id, ...row } of rows) {
    const present = Object.entries({ ...row, truncated: row.truncated ? true : null }).filter(
      ([, value]) => value !== null,
    );
    yield [id, Object.fromEntries(present) as unknown as ItemResult];
  }
}

export function runFigures(db: Database, site: number, run: number): Figures {
  const figures = noFigures();
  const groups = db.all<{ state: Outcome; reason: Reason | null; count: number; truncated: number; problems: number }>(
    `SELECT state, reason, count(*) AS count, total(${IS_TRUNCATED}) AS truncated, total(${IS_PROBLEM}) AS problems
     FROM visits WHERE site = ? AND run = ? AND state != 'queued' GROUP BY state, reason ORDER BY count DESC`,
    ...[site, run],
  );
  for (const { state, reason, count, truncated, problems } of groups) {
    figures.counts[state] += count;
    figures.truncated += truncated;
    figures.problemCount += problems;
    if (reason && state === 'left-out') figures.leftOut[reason] = count;
  }
  if (figures.problemCount === 0) return figures;
  const worstFirst = `state != 'failed', state != 'left-out', items.id LIMIT ${LISTED_PROBLEMS}`;
  figures.problems = [...itemResults(db, site, run, IS_PROBLEM, worstFirst)].map(([, item]) => item);
  return figures;
}
