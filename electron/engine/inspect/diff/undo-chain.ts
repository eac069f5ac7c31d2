// Whether an update stands undone, as the restores after it tell.
import type { PastRun } from '../../../../shared/history';

/** A run that crashed has no counts. */
export const mayHaveChanged = ({ counts, ending }: PastRun) =>
  ending !== 'finished' || Boolean(counts.new) || Boolean(counts.changed) || Boolean(counts.removed);

/** A redo undoes the undo, and a second undo the redo. So the run to take back next is the last of that chain. */
export function undoChain(runs: PastRun[], run: number): { last: number; isUndone: boolean } {
  let [last, isUndone] = [run, false];
  for (const each of runs)
    if (each.run > last && each.restoredRun === last - 1) [last, isUndone] = [each.run, !isUndone];
  return { last, isUndone };
}

export function isLatestUndone(runs: PastRun[], site: number): boolean {
  const latest = runs.findLast((each) => each.site === site && mayHaveChanged(each));
  return latest !== undefined && undoChain(runs, latest.run).isUndone;
}
