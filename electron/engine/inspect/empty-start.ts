import fs from 'node:fs';
import path from 'node:path';
import { isScriptShell } from '../links/script-shell';
import { FLAG } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';

/** A shell may carry its whole program inline, but a larger file than this is not worth reading to find out. */
const MOST_BYTES = 1024 * 1024;

/** The first start page of a run that was saved as a shell for scripts to fill, if there is one. */
export function findEmptyStart(db: Database, folder: string, site: number, run: number): string | undefined {
  const starts = db.all<{ url: string; file: string }>(
    `SELECT url, file FROM visits JOIN items ON id = item JOIN copies USING (item)
     WHERE site = ? AND run = ? AND is_start AND saved AND kind = 'html' AND NOT flags & ? AND disk_size <= ? LIMIT 10`,
    ...[site, run, FLAG.rendered, MOST_BYTES],
  );
  const isShell = (file: string) => {
    try {
      return isScriptShell(fs.readFileSync(path.join(folder, file), 'latin1'));
    } catch {
      return false;
    }
  };
  return starts.find(({ file }) => isShell(file))?.url;
}
