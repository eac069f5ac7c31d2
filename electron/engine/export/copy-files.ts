// The files of a copy, for taking it elsewhere. Only what the catalog lists counts: the folder may hold the user's own.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import type { ExportResult } from '../../../shared/export-result';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { Items } from '../mirror/catalog/items';
import { listSites, type Site } from '../mirror/catalog/sites';
import { Patience, inUseSentence } from '../mirror/files/file-in-use';

export interface CopyFile {
  /** Relative to the copy's folder, with `/` between names. */
  file: string;
  url: string;
  type: string | null;
  charset: string | null;
  /** Whether it is HTML that a link leads to, as opposed to a frame or a part. */
  isPage: boolean;
}

export interface Copy {
  /** With symbolic links resolved. */
  root: string;
  /** In the order in which they were found, which is that of the site's own menus. */
  files: CopyFile[];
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

// A site's pages lead to a saved file even where its own rules left the URL out, so any visit counts.
const FILES = `
  WITH RECURSIVE used(id) AS (
    SELECT item FROM visits WHERE ?1 IS NULL OR site = ?1
    UNION SELECT leads_to FROM items JOIN used USING (id) WHERE leads_to IS NOT NULL
    UNION SELECT twin_of FROM items JOIN used USING (id) WHERE twin_of IS NOT NULL
  )
  SELECT file, url, type, charset, kind = 'html' AND id IN (SELECT item FROM visits WHERE role = 'page') AS isPage
  FROM used JOIN items USING (id) LEFT JOIN copies ON item = id WHERE saved AND twin_of IS NULL ORDER BY id`;

export function startFiles(db: Database, sites: Site[] = listSites(db)): string[] {
  const items = new Items(db, 0, 0);
  const starts = sites.flatMap((site) => site.starts.flatMap((url) => items.find(url) ?? []));
  return [...new Set(starts.flatMap((item) => items.destination(item)?.file ?? []))];
}

/** A catalog can come from anywhere, and so can a symbolic link. */
export function isPlainFileOf(root: string, file: string): boolean {
  if (/(^|[/\\])\.\.([/\\]|$)|^\.sitesip|^[/\\]/i.test(file)) return false;
  const full = path.join(root, file);
  return fs.existsSync(full) && fs.realpathSync.native(full) === full && fs.statSync(full).isFile();
}

export const readCopy = ({ folder, siteId }: ExportRequest): Promise<Copy> =>
  readCatalog(folder, (db) => {
    const root = fs.realpathSync.native(folder);
    const copy: Copy = { root, files: [], starts: [], missing: [], inUse: [] };
    const patience = new Patience();
    const canRead = (file: string) => patience.attempt(() => fs.closeSync(fs.openSync(path.join(root, file), 'r')));
    for (const row of db.all<Omit<CopyFile, 'isPage'> & { isPage: number | null }>(FILES, siteId ?? null)) {
      if (!isPlainFileOf(root, row.file)) copy.missing.push(row.file);
      else if (canRead(row.file)) copy.files.push({ ...row, isPage: row.isPage === 1 });
      else copy.inUse.push(row.file);
    }
    if (copy.files.length + copy.inUse.length === 0)
      throw new UserError(`The copy in ${folder} has no files to export.`);
    const sites = listSites(db).filter(({ id }) => siteId === undefined || id === siteId);
    copy.starts = startFiles(db, sites).filter((file) => isPlainFileOf(root, file));
    return copy;
  });

function missingWarning({ missing: [first, ...others] }: Copy): string[] {
  const named = others.length > 0 ? `${first ?? ''} and ${others.length} more are` : `${first ?? ''} is`;
  return first ? [`${named} missing from the copy; update it, then export again.`] : [];
}

/** What an export of the copy lacks. `unwritten` are the export's own files that could not be replaced or removed. */
export function shortfallOf(copy: Copy, unwritten: string[] = []): Pick<ExportResult, 'warnings' | 'failed'> {
  const remedy = 'export again to finish it';
  const failed = [...copy.inUse, ...unwritten];
  const warnings = [
    ...missingWarning(copy),
    ...(copy.inUse.length > 0 ? [inUseSentence(copy.inUse, 'read', remedy)] : []),
    ...(unwritten.length > 0 ? [inUseSentence(unwritten, 'replaced or removed', remedy)] : []),
  ];
  return failed.length > 0 ? { warnings, failed } : { warnings };
}
