// Puts a folder back as a run left it, takes one run back, or drops what makes either possible.
import { UserError } from '../../../../shared/errors';
import type { Restored } from '../../../../shared/history';
import { NOW, ownFileAt } from '../catalog/as-of';
import { closeCatalog, openCatalog, readCatalog } from '../catalog/catalog-file';
import type { Database } from '../catalog/database';
import { isUsedByOthers, itemsChangedAfter, itemsToPutBack } from '../catalog/put-back';
import { listSites } from '../catalog/sites';
import { dropSteps, hasChanges, keptBefore, latestStep, listSteps } from '../catalog/steps';
import { Disk } from '../files/disk';
import { lockFolder } from '../folder-lock';
import { folderFault } from '../mirror';
import { checkRunExists, droppedError } from './past-files';
import { putFilesBack } from './put-files-back';
import { sweep } from './room';

/** `check` also runs first on the catalog as it is, so that a refusal migrates nothing. */
async function withFolder<T, R>(folder: string, check: (db: Database) => T, change: (db: Database, checked: T) => R) {
  await readCatalog(folder, check);
  let unlock: (() => void) | undefined, db: Database | undefined;
  try {
    unlock = lockFolder(folder);
    const opened = openCatalog(folder);
    db = opened.db;
    if (opened.aside) throw new Error('database disk image is malformed');
    return change(db, check(db));
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(folderFault(folder, error));
  } finally {
    if (db) closeCatalog(db);
    unlock?.();
  }
}

/** A private copy's files must come back private. */
const diskOf = (db: Database, folder: string) =>
  new Disk(folder, listSites(db).find(({ options }) => options.umask)?.options.umask);

export function restoreRun(folder: string, run: number): Promise<Restored> {
  const check = (db: Database) => {
    checkRunExists(db, folder, run);
    if (listSteps(db).some((step) => step.run === run && step.isRestorable)) return;
    if (run === latestStep(db))
      throw new UserError(`Run ${run} is the latest in ${folder}, so there is nothing to put back.`);
    throw droppedError(folder, run);
  };
  return withFolder(folder, check, (db) => putFilesBack(db, diskOf(db, folder), itemsToPutBack(db, run, NOW), run));
}

function itemsToUndo(db: Database, folder: string, run: number): number[] {
  checkRunExists(db, folder, run);
  const [own, ...later] = listSteps(db).filter((step) => step.run >= run);
  if (!own || keptBefore(db, run) !== 'all')
    throw new UserError(`Run ${run} cannot be undone, since what it replaced is not kept.`);
  const items = itemsToPutBack(db, run - 1, run);
  const changedSince = new Set(itemsChangedAfter(db, run));
  const isBuiltOn =
    later.some((step) => step.kind !== 'restore' && step.site === own.site && hasChanges(db, step.run)) ||
    items.some((item) => changedSince.has(item));
  if (isBuiltOn)
    throw new UserError(`Run ${run} cannot be undone by itself, since a later run has changed the same site or files.`);
  // A file that it brought may since have become part of another site.
  const isNeeded = (item: number) => !ownFileAt(db, item, run - 1) && isUsedByOthers(db, item, own.site);
  return later.length > 0 && own.kind !== 'restore' ? items.filter((item) => !isNeeded(item)) : items;
}

/** Takes back what one run did, and leaves what later runs of other sites did. */
export const undoRun = (folder: string, run: number): Promise<Restored> =>
  withFolder(
    folder,
    (db) => itemsToUndo(db, folder, run),
    (db, items) => putFilesBack(db, diskOf(db, folder), items, run - 1),
  );

/** The copy stays as it is, and its runs stay listed. */
export const dropVersions = (folder: string): Promise<void> =>
  withFolder(folder, latestStep, (db) => {
    dropSteps(db, Infinity);
    db.commit();
    sweep(db, folder);
  });
