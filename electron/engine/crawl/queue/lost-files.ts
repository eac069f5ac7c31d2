// New files are not waited for on the disk, so a power cut may have emptied some that a resumed run counts as done.
import { setImmediate as breathe } from 'node:timers/promises';
import { fileStateOf } from '../../mirror/placement';
import type { Run } from '../run';
import type { Admission } from './admission';

const AT_A_TIME = 2000;
const SAVED = `SELECT item AS id FROM visits
  WHERE site = ? AND run = ? AND item > ? AND state IN ('new', 'changed', 'unchanged') ORDER BY item LIMIT ${AT_A_TIME}`;

export async function requeueLostFiles({ mirror, signal }: Run, admission: Admission): Promise<void> {
  const { db, items } = mirror;
  for (let ids = [0]; !signal.aborted && (ids = db.ids(SAVED, items.site, items.run, ids.at(-1) ?? 0)).length > 0;) {
    for (const item of ids.map((id) => items.get(id)))
      if (['emptied', 'stale', 'missing'].includes(fileStateOf(mirror, item))) admission.requeue(item);
    items.trim();
    await breathe();
  }
}
