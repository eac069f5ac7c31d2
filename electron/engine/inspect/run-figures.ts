// Counts and lists what a run made of its URLs.
import type { Summary } from '../../../shared/events';
import type { Database } from '../mirror/catalog/database';
import { countResults, worstProblems } from '../mirror/catalog/results';

export type Figures = Pick<Summary, 'counts' | 'leftOut' | 'truncated' | 'unasked' | 'problems' | 'problemCount'>;

const LISTED_PROBLEMS = 20;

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

export function runFigures(db: Database, site: number, run: number): Figures {
  const figures = noFigures();
  for (const { state, reason, count, truncated, problems } of countResults(db, site, run)) {
    figures.counts[state] += count;
    figures.truncated += truncated;
    figures.problemCount += problems;
    if (reason && state === 'left-out') figures.leftOut[reason] = count;
    if (reason === 'unasked') figures.unasked = count;
  }
  if (figures.problemCount > 0) figures.problems = worstProblems(db, site, run, LISTED_PROBLEMS);
  return figures;
}
