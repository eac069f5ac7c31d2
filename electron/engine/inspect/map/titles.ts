// The titles of pages, read from the start of their files and only for the rows in view.
import fs from 'node:fs';
import path from 'node:path';
import { TITLE_WITHIN_BYTES, titleIn } from '../../links/page-title';
import { readCatalog } from '../../mirror/catalog/catalog-file';
import { pageFiles } from '../../mirror/catalog/map-rows';
import { readStart } from '../../mirror/files/read-start';

const SITE_NAME = / [-–—|·»:] (?:(?! [-–—|·»:] ).)+$| \[[^[]+\]$/;

/** Empty for a file that is missing, or that a catalog from elsewhere or a symbolic link puts outside the copy. */
function headOf(folder: string, file: string): Buffer {
  try {
    const real = fs.realpathSync(path.join(folder, file));
    if (!real.startsWith(path.join(fs.realpathSync(folder), path.sep)) || !fs.statSync(real).isFile())
      return Buffer.alloc(0);
    return readStart(real, TITLE_WITHIN_BYTES);
  } catch {
    return Buffer.alloc(0);
  }
}

/** Adds those that `titles` lacks. */
export async function readTitles(folder: string, ids: number[], titles: Map<number, string>): Promise<void> {
  const lacking = ids.filter((id) => !titles.has(id));
  if (lacking.length === 0) return;
  for (const [id, file, charset] of await readCatalog(folder, (db) => pageFiles(db, lacking))) {
    const head = headOf(folder, file);
    // A run commits a moment before the file takes its name.
    if (head.length > 0) titles.set(id, titleIn(head, charset));
  }
}

/** Drops the site's name, with which most of them end. */
export function withoutSiteName(titles: string[]): string[] {
  const endings = titles.map((title) => SITE_NAME.exec(title)?.[0] ?? '');
  const counts = new Map<string, number>();
  for (const ending of endings) counts.set(ending, (counts.get(ending) ?? 0) + 1);
  const least = Math.max(2, titles.filter(Boolean).length / 2);
  return titles.map((title, at) => {
    const ending = endings[at];
    return ending && (counts.get(ending) ?? 0) >= least ? title.slice(0, -ending.length) : title;
  });
}
