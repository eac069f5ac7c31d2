// The files of a copy, for taking it elsewhere. Only what the catalog lists counts: the folder may hold the user's own.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import type { ExportResult } from '../../../shared/export-result';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { filesOf, startFiles, type SiteFile } from '../mirror/catalog/site-files';
import { listSites } from '../mirror/catalog/sites';
import { Patience, inUseSentence } from '../mirror/files/file-in-use';
import { isPlainFileOf } from '../mirror/files/folders';

export interface Copy {
  /** With symbolic links resolved. */
  root: string;
  /** In the order in which they were found, which is that of the site's own menus. */
  files: SiteFile[];
  starts: string[];
  /** Those that the catalog lists, but that are no longer plain files of the copy. */
  missing: string[];
  /** Those that another program keeps from being read. */
  inUse: string[];
}

export interface ExportRequest {
  folder: string;
  /** By default, every site of the folder. */
  siteId?: number;
}

export const readCopy = ({ folder, siteId }: ExportRequest): Promise<Copy> =>
  readCatalog(folder, (db) => {
    const root = fs.realpathSync.native(folder);
    const copy: Copy = { root, files: [], starts: [], missing: [], inUse: [] };
    const patience = new Patience();
    const canRead = (file: string) => patience.attempt(() => fs.closeSync(fs.openSync(path.join(root, file), 'r')));
    for (const row of filesOf(db, siteId)) {
      if (!isPlainFileOf(root, row.file)) copy.missing.push(row.file);
      else if (canRead(row.file)) copy.files.push(row);
      else copy.inUse.push(row.file);
    }
    if (copy.files.length + copy.inUse.length === 0)
      throw new UserError(`The copy in ${folder} has no files to export.`);
    const sites = listSites(db).filter(({ id }) => siteId === undefined || id === siteId);
    copy.starts = startFiles(db, sites).filter((file) => isPlainFileOf(root, file));
    return copy;
  });

type Lacks = Pick<Copy, 'missing' | 'inUse'>;

function missingWarning({ missing: [first, ...others] }: Lacks): string[] {
  const named = others.length > 0 ? `${first ?? ''} and ${others.length} more are` : `${first ?? ''} is`;
  return first ? [`${named} missing from the copy; update it, then export again.`] : [];
}

/** What an export of the copy lacks. `unwritten` are the export's own files that could not be replaced or removed. */
export function shortfallOf(copy: Lacks, unwritten: string[] = []): Pick<ExportResult, 'warnings' | 'failed'> {
  const remedy = 'export again to finish it';
  const failed = [...copy.inUse, ...unwritten];
  const warnings = [
    ...missingWarning(copy),
    ...(copy.inUse.length > 0 ? [inUseSentence(copy.inUse, 'read', remedy)] : []),
    ...(unwritten.length > 0 ? [inUseSentence(unwritten, 'replaced or removed', remedy)] : []),
  ];
  return failed.length > 0 ? { warnings, failed } : { warnings };
}
