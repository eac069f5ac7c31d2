// Commits what a run has done so far, and reports the files that could not take their names.
import { GOOD_OUTCOMES } from '../../../../shared/events';
import { inUseText } from '../../mirror/files/file-in-use';
import { settle, type Run } from '../run';

export function commitRun(run: Run): void {
  const { mirror, reporter } = run;
  const { disk, items } = mirror;
  mirror.commit();
  for (const { file, kept } of disk.pending.keptAside.splice(0))
    reporter.log('warning', `${file} had been changed on this computer; that version is now ${kept}.`);
  for (const file of disk.leftBehind.splice(0))
    reporter.log('warning', `${inUseText(file, 'removed')}; it is outdated, and can be deleted.`);
  for (const { file, item: id } of disk.pending.held) {
    const item = items.get(id);
    // One that this run has not met is another site's trouble.
    if (!item.visit || !GOOD_OUTCOMES.includes(item.visit.state)) continue;
    reporter.withdraw(item.url);
    const detail = `${inUseText(file, 'replaced')}; the new version is kept for the next run`;
    settle(run, item, item.visit, { outcome: 'failed', detail });
  }
}
