// New files are not waited for on the disk, so a power cut may have emptied some that a resumed run counts as done.
import { setImmediate as breathe } from 'node:timers/promises';
import { fileStateOf } from '../../mirror/placement';
import type { Run } from '../run';
import type { Admission } from './admission';

const AT_A_TIME = 2000;

export async function requeueLostFiles({ mirror, signal }: Run, admission: Admission): Promise<void> {
  const { items, visits } = mirror;
  for (let ids = [0]; !signal.aborted && (ids = visits.savedAfter(ids.at(-1) ?? 0, AT_A_TIME)).length > 0;) {
    for (const item of ids.map((id) => items.get(id)))
      if (['emptied', 'stale', 'missing'].includes(fileStateOf(mirror, item))) admission.requeue(item);
    items.trim();
    await breathe();
  }
}
