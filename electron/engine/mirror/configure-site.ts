// Changes a site's stored options between runs.
import type { SiteRef } from '../../../shared/library';
import type { Options } from '../../../shared/options/schema';
import { closeCatalog, openCatalog, readCatalog } from './catalog/catalog-file';
import { changeSiteOptions, listSites } from './catalog/sites';
import { lockFolder } from './folder-lock';

export interface SiteEdit extends SiteRef {
  /** Tells the site from a later one that was given the same number. */
  start: string;
  changes: Partial<Options>;
}

/** Throws while a run holds the folder. A site that is gone needs no change. */
export async function configureSite({ folder, id, start, changes }: SiteEdit): Promise<void> {
  if (!(await readCatalog(folder, listSites)).some((site) => site.id === id && site.starts.includes(start))) return;
  const unlock = lockFolder(folder);
  try {
    const { db } = openCatalog(folder);
    try {
      changeSiteOptions(db, id, changes);
      db.commit();
    } finally {
      closeCatalog(db);
    }
  } finally {
    unlock();
  }
}
