// Brings the full-text index into step with the copy, reading only the pages whose checksums changed.
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { readCatalog } from '../../mirror/catalog/catalog-file';
import type { Database } from '../../mirror/catalog/database';
import { savedPages, type SavedPage } from '../../mirror/catalog/site-files';
import { checksumOf } from '../../mirror/files/checksum';
import { withGaps, withIndex } from './index-file';

const BATCH_MS = 250;
const LARGEST_PAGE_BYTES = 64 * 1024 * 1024;

/** Read at one go, so that the catalog is free for a run while the pages are indexed. */
export const listPages = (folder: string): Promise<SavedPage[]> => readCatalog(folder, savedPages);

/** Undefined for a file that is missing, or that a catalog from elsewhere or a symbolic link puts outside the copy. */
function readPage(root: string, file: string): Buffer | undefined {
  try {
    const real = fs.realpathSync(path.join(root, file));
    const isFit = real.startsWith(path.join(root, path.sep)) && fs.statSync(real).size <= LARGEST_PAGE_BYTES;
    return isFit ? fs.readFileSync(real) : undefined;
  } catch {
    return undefined;
  }
}

/** After an abort, the next call goes on where this one stopped. */
export async function fillIndex(
  index: Database,
  folder: string,
  pages: SavedPage[],
  signal: AbortSignal,
): Promise<void> {
  const root = fs.realpathSync(folder);
  const wanted = new Map(pages.map((page) => [page.id, page]));
  for (const { item, stamp } of index.all<{ item: number; stamp: string }>('SELECT item, stamp FROM stamps')) {
    if (wanted.get(item)?.stamp === stamp) {
      wanted.delete(item);
    } else {
      index.run('DELETE FROM pages WHERE rowid = CAST(? AS INTEGER)', item);
      index.run('DELETE FROM stamps WHERE item = ?', item);
    }
  }
  let batchEnd = performance.now() + BATCH_MS;
  for (const { id, url, file, kind, charset, stamp, diskChecksum } of wanted.values()) {
    if (signal.aborted) break;
    const bytes = readPage(root, file);
    if (!bytes) continue;
    // Most searches find the index up to date, and need no parser.
    const { pageText } = await import('./page-text');
    const { title, text } = pageText(bytes, kind === 'xhtml', charset ?? undefined);
    index.run(
      'REPLACE INTO pages (rowid, title, text, url, file) VALUES (CAST(? AS INTEGER), ?, ?, ?, ?)',
      ...[id, withGaps(title), withGaps(text), url, file],
    );
    // A file whose successor still waits for its name is read again next time.
    index.run('REPLACE INTO stamps VALUES (?, ?)', id, checksumOf(bytes) === diskChecksum ? stamp : '');
    if (performance.now() < batchEnd) continue;
    index.commit();
    await yieldTurn();
    batchEnd = performance.now() + BATCH_MS;
  }
  index.commit();
}

export async function updateIndex(folder: string, signal: AbortSignal): Promise<void> {
  const pages = await listPages(folder);
  await withIndex(folder, (index) => fillIndex(index, folder, pages, signal));
}
