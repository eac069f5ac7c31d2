// Whether a page of a copy can be opened as a file, or needs the served site.
import fs from 'node:fs';
import path from 'node:path';
import { isScriptShell, scriptsOf } from '../links/script-signs';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { checkOfPage, hasGuessedData } from '../mirror/catalog/checks';
import type { Database } from '../mirror/catalog/database';
import { Items } from '../mirror/catalog/items';
import { NameTable } from '../mirror/catalog/name-table';
import { hasMet, listSites } from '../mirror/catalog/sites';
import { isPlainFileOf } from '../mirror/files/folders';
import { nameKey } from '../mirror/naming/file-names';
import { checkOf } from './check-summary';

export interface Opening {
  folder: string;
  /** Relative to the folder, with `/` between names. */
  file: string;
  /** The reader goes on from it to the rest of the site. */
  isStart: boolean;
}

/** Frameworks that load their parts by addresses which mean nothing on disk. */
const FRAMEWORK = /\/_next\/|id=["']?__(docusaurus|nuxt|next|config)\b|___gatsby|RLPAGEMODULES/;

/** For a page that has not been checked, its markup must tell. */
function looksAsIfItNeedsServer(folder: string, file: string): boolean {
  const root = fs.realpathSync.native(folder);
  const html = isPlainFileOf(root, file) ? fs.readFileSync(path.join(root, file), 'latin1') : '';
  return html.includes('<script') && (FRAMEWORK.test(html) || scriptsOf(html).hasModules || isScriptShell(html));
}

function needsServer(db: Database, id: number, { folder, file, isStart }: Opening): boolean {
  const sites = listSites(db).filter((site) => hasMet(db, site.id, id));
  if (isStart && sites.some((site) => checkOf(db, site.id)?.needsServer)) return true;
  const check = checkOfPage(db, id);
  if (!check || check.isDue) return looksAsIfItNeedsServer(folder, file);
  return Boolean(check.needsServer) || (Boolean(check.loads) && sites.some((site) => hasGuessedData(db, site.id)));
}

/** The page's live address if it is to be served, or null if its file is enough. */
export const addressToServe = (opening: Opening): Promise<string | null> =>
  readCatalog(opening.folder, (db) => {
    const id = new NameTable(db).get(nameKey(opening.file))?.item;
    return id && needsServer(db, id, opening) ? new Items(db, 0, 0).get(id).url : null;
  });
