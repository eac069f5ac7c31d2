// Takes a site out of a folder's catalog and, if asked, deletes the files that are its alone.
import { UserError } from '../../../shared/errors';
import type { SiteRef } from '../../../shared/library';
import { closeCatalog, openCatalog, readCatalog } from './catalog/catalog-file';
import { Copies } from './catalog/copies';
import type { Database } from './catalog/database';
import { Items } from './catalog/items';
import { forgetPastOf, startJournal } from './catalog/journal';
import { ownItemsOf } from './catalog/site-files';
import { deleteSite, listSites } from './catalog/sites';
import { dropSteps, lastItemOf, latestStep } from './catalog/steps';
import { Disk, isOwnState } from './files/disk';
import { inUseSentence } from './files/file-in-use';
import { Partials } from './files/partials';
import { lockFolder } from './folder-lock';
import { folderFault, recoverPending } from './mirror';
import { Names } from './naming/names';
import { Keeper } from './versions/keeper';
import { sweep } from './versions/room';

/** Returns how many of the site's own files were kept because they are not as Sitesip wrote them, and those in use. */
function deleteFiles(db: Database, { folder, id: site }: SiteRef): { kept: number; inUse: string[] } {
  const [disk, items, copies, partials] = [new Disk(folder), new Items(db, 0, 0), new Copies(db), new Partials(folder)];
  const names = new Names(db, disk);
  const inUse: string[] = [];
  let kept = 0;
  recoverPending({ db, disk, copies, items, keeper: new Keeper(db, disk) });
  for (const id of ownItemsOf(db, site)) {
    if (partials.isResumable(id)) partials.drop(id);
    const item = items.get(id);
    const { file, saved, twinOf } = item;
    if (!saved || file === null || twinOf !== null) continue;
    const facts = copies.get(id);
    const state = disk.stateOf(file, facts);
    // With no record of what was written, there is no telling whether the user has changed it.
    if (state !== 'missing' && (!isOwnState(state) || !facts)) {
      kept++;
      continue;
    }
    if (state !== 'missing' && !disk.remove(file)) {
      inUse.push(disk.pathOf(file));
      continue;
    }
    names.release(file);
    for (const sharer of [item, ...items.twinsOf(item)]) {
      items.setPlace(sharer, { file: null, saved: false, twinOf: null });
      copies.remove(sharer.id);
    }
    items.trim();
  }
  disk.ledger.write();
  return { kept: kept + disk.pending.keptAside.length, inUse };
}

function removeLocked(site: SiteRef, withFiles: boolean, withVersions: boolean): number {
  const { db } = openCatalog(site.folder);
  try {
    // Noted under the next run's number, so that the runs so far still tell what they left.
    if (withFiles && !withVersions) startJournal(db, latestStep(db) + 1, lastItemOf(db));
    const { kept, inUse } = withFiles ? deleteFiles(db, site) : { kept: 0, inUse: [] };
    if (inUse.length > 0) {
      db.commit();
      throw new UserError(inUseSentence(inUse, 'deleted', 'the rest is gone, and removing the site again finishes it'));
    }
    if (withVersions) forgetPastOf(db, ownItemsOf(db, site.id));
    // The records of kept files stay, so that copying the site again updates them in place.
    deleteSite(db, site.id);
    if (withVersions && listSites(db).length === 0) dropSteps(db, Infinity);
    db.commit();
    if (withVersions) sweep(db, site.folder);
    return kept;
  } finally {
    closeCatalog(db);
  }
}

/** Returns how many files were kept against `withFiles` because the user had changed them. */
export async function removeSite(site: SiteRef, withFiles: boolean, withVersions = false): Promise<number> {
  if (!(await readCatalog(site.folder, listSites)).some(({ id }) => id === site.id)) return 0;
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(site.folder);
    return removeLocked(site, withFiles, withVersions);
  } catch (error) {
    throw new UserError(folderFault(site.folder, error));
  } finally {
    unlock?.();
  }
}
