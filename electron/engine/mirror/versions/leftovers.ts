// Takes out the files that a restore has no place for. They are listed in its commit, so a kill leaves none behind.
import type { Database } from '../catalog/database';
import { NameTable } from '../catalog/name-table';
import { forgetLeftover, listLeftovers } from '../catalog/put-back';
import { isOwnState, type Disk } from '../files/disk';
import { Patience } from '../files/file-in-use';
import { nameKey } from '../naming/file-names';

/** One that is in use stays listed, for a later run. */
export function removeLeftovers(db: Database, disk: Disk): void {
  const [names, patience] = [new NameTable(db), new Patience()];
  for (const { file, ...facts } of listLeftovers(db)) {
    const entry = names.get(nameKey(file));
    const state = entry?.item && entry.path === file ? 'foreign' : disk.stateOf(file, facts);
    const isDone =
      state === 'altered'
        ? patience.attempt(() => disk.pending.keepAside(file))
        : !isOwnState(state) || disk.remove(file);
    if (isDone) forgetLeftover(db, file);
    else disk.leftBehind.push(file);
  }
}
