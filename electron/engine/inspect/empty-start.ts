// Notices a start page that is only a shell for scripts to fill.
import fs from 'node:fs';
import path from 'node:path';
import { isScriptShell } from '../links/script-signs';
import type { Database } from '../mirror/catalog/database';
import { unrenderedStarts } from '../mirror/catalog/results';

/** A shell may carry its whole program inline, but a larger file than this is not worth reading to find out. */
const MOST_BYTES = 1024 * 1024;

/** The first start page of a run that was saved as a shell for scripts to fill, if there is one. */
export function findEmptyStart(db: Database, folder: string, site: number, run: number): string | undefined {
  const starts = unrenderedStarts(db, site, run, MOST_BYTES);
  const isShell = (file: string) => {
    try {
      return isScriptShell(fs.readFileSync(path.join(folder, file), 'latin1'));
    } catch {
      return false;
    }
  };
  return starts.find(({ file }) => isShell(file))?.url;
}
