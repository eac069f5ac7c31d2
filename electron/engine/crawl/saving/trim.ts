// Removes the files of the branches that the user has unticked on the map. The run's relinking then mends the links to them.
import { TRIMMED } from '../../../../shared/site-map';
import { plural } from '../../../../shared/text';
import { ownItemsOf } from '../../mirror/catalog/site-files';
import { inUseText } from '../../mirror/files/file-in-use';
import { removeFiles } from '../../mirror/prune';
import { settle, type Run } from '../run';
import { commitRun } from './commit';

export function trimCopy(run: Run, ids: number[]): void {
  const { mirror, reporter } = run;
  const { db, items, visits } = mirror;
  const own = new Set(ownItemsOf(db, items.site));
  const doomed = new Set(ids.filter((id) => own.has(id) && !visits.lastArrival(id)?.isNamed));
  removeFiles(mirror, doomed, (item, file, isRemoved) => {
    if (!isRemoved) {
      reporter.warn(`${inUseText(file, 'removed')}.`);
      return;
    }
    const { role = 'page', referrer = null } = visits.lastArrival(item.id) ?? {};
    const visit = { state: 'removed', role, level: 1, isStart: false, hops: 0, referrer } as const;
    settle(run, item, item.visit ?? visit, { outcome: 'removed', file, detail: TRIMMED });
  });
  const kept = ids.filter((id) => {
    items.trim();
    return items.get(id).saved && items.get(id).twinOf === null;
  });
  if (kept.length > 0)
    reporter.warn(`Trimming kept ${plural(kept.length, 'file')} that you had changed, or that something else uses.`);
  commitRun(run);
}
