import path from 'node:path';
import fs from 'node:fs';
import { UserError, messageOf } from '../../../shared/errors';
import { RECORDS } from './catalog/catalog-file';
import { Database } from './catalog/database';

/**
 * Holds the folder until the returned function is called. SQLite takes the operating system's file lock,
 * which ends with the process, so a dead run never blocks the next.
 */
export function lockFolder(folder: string): () => void {
  const file = path.join(folder, RECORDS, 'lock');
  // The file only carries the lock. With anything in it, SQLite would take it for a broken database.
  if (fs.statSync(file, { throwIfNoEntry: false })?.size) fs.truncateSync(file);
  const db = new Database(file, { timeout: 100 });
  try {
    db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if (!/locked|busy/.test(messageOf(error))) throw error;
    throw new UserError(
      `The folder ${folder} is in use by another Sitesip run; wait for it, or choose another folder.`,
    );
  }
  return () => db.close();
}
