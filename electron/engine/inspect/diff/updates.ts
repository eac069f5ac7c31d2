// A site's updates, and whether one of them has been undone.
import type { ChangeList } from '../../../../shared/changes';
import type { PastRun } from '../../../../shared/history';
import type { Past } from '../history';
import { hasDifferences } from './past-diff';
import { mayHaveChanged, undoChain } from './undo-chain';

/** Pages that go from the site leave the copy as it is, and every later run counts them again. */
export function lossesOf(runs: PastRun[], { run, site, counts }: PastRun): number {
  const earlier = runs.findLast((each) => each.run < run && each.site === site && each.ending === 'finished');
  return site === null ? 0 : Math.max(0, (counts.gone ?? 0) - (earlier?.counts.gone ?? 0));
}

/** The catalog knows only what is gone now, so that is told with the site's latest run that lost anything. */
export const latestLoss = (runs: PastRun[], site: number | null): PastRun | undefined =>
  runs.findLast((each) => each.site === site && Boolean(each.counts.gone) && lossesOf(runs, each) > 0);

/** The newest first. */
export const changingUpdates = (past: Past, siteRuns: PastRun[]): PastRun[] =>
  siteRuns.filter((each) => mayHaveChanged(each) && hasDifferences(past, each.run)).reverse();

/** `updates` are the site's changing ones. Undoing a first copy would leave nothing, for which there is Remove. */
export function undoOf(runs: PastRun[], updates: PastRun[], run: number): Pick<ChangeList, 'isUndone' | 'undo'> {
  const { last, isUndone } = undoChain(runs, run);
  const update = updates.find((each) => each.run === run);
  if (update?.kind !== 'update') return { isUndone: false, undo: 'none' };
  if (update !== updates[0]) return { isUndone, undo: 'not-latest' };
  return { isUndone, undo: runs.some((each) => each.run === last - 1 && each.isRestorable) ? 'possible' : 'not-kept' };
}
