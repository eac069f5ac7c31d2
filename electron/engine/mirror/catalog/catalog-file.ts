// Opens the catalog: migrates an old one, refuses a newer one, and sets a damaged one aside.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import { Database, isDamage } from './database';
import { MIGRATIONS } from './migrations';

export const RECORDS = '.sitesip';
/** Checking takes about a second for each 100 MB. Damage in a larger catalog is dealt with when a run meets it. */
const CHECK_UP_TO_BYTES = 32 * 1024 * 1024;

const catalogFile = (folder: string): string => path.join(folder, RECORDS, 'catalog.sqlite');

function refuseIfNewer(folder: string, version: number): void {
  if (version <= MIGRATIONS.length) return;
  throw new UserError(
    `The copy in ${folder} was made by a newer Sitesip and was left untouched; update Sitesip to use it.`,
  );
}

/** Reads the version from the file's header, since even opening it would let SQLite write to it. */
export function checkCatalogVersion(folder: string): void {
  if (!fs.existsSync(catalogFile(folder))) return;
  const header = Buffer.alloc(64);
  const fd = fs.openSync(catalogFile(folder), 'r');
  try {
    fs.readSync(fd, header);
  } finally {
    fs.closeSync(fd);
  }
  if (header.toString('latin1', 0, 16) === 'SQLite format 3\0') refuseIfNewer(folder, header.readUInt32BE(60));
}

const versionOf = (db: Database) => Number(db.pragma('user_version'));

/** Returns the name under which the catalog was kept. */
export function setCatalogAside(folder: string): string {
  const file = catalogFile(folder);
  const aside = `${file}.damaged-${Date.now()}`;
  for (const suffix of ['-wal', '-shm', ''])
    if (fs.existsSync(file + suffix)) fs.renameSync(file + suffix, aside + suffix);
  return aside;
}

/** SQLITE_IOERR_SHMMAP. The write-ahead log needs a file mapped into memory, which some network drives refuse. */
const isUnmappable = (error: unknown) => error instanceof Error && 'errcode' in error && error.errcode === 5386;

function openAndMigrate(folder: string, journal: 'WAL' | 'TRUNCATE' = 'WAL'): Database {
  const file = catalogFile(folder);
  const db = new Database(file, { timeout: 5000 });
  try {
    // Only a connection that has the file to itself can leave the log without mapping it.
    if (journal !== 'WAL')
      db.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = ${journal}; PRAGMA locking_mode = NORMAL`);
    const version = versionOf(db);
    refuseIfNewer(folder, version);
    if (version > 0 && fs.statSync(file).size <= CHECK_UP_TO_BYTES) {
      const verdict = db.pragma('quick_check');
      if (verdict !== 'ok') throw new Error('database disk image is malformed');
    }
    // Until its tables are in, a new catalog has nothing to lose, so the disk need not be waited for.
    db.exec(`PRAGMA synchronous = ${version === 0 ? 'OFF' : 'NORMAL'}; PRAGMA journal_mode = ${journal}`);
    // The first read maps the log, and must fail here if it is going to.
    versionOf(db);
    for (const [index, sql] of MIGRATIONS.entries()) {
      if (index >= version) db.exec(`BEGIN; ${sql}; PRAGMA user_version = ${index + 1}; COMMIT`);
    }
    db.exec('PRAGMA synchronous = NORMAL; PRAGMA cache_size = -8000; PRAGMA wal_autocheckpoint = 4000');
    return db;
  } catch (error) {
    db.close();
    if (journal === 'WAL' && isUnmappable(error)) return openAndMigrate(folder, 'TRUNCATE');
    throw error;
  }
}

/** For a run, which holds the folder's lock. */
export function openCatalog(folder: string): { db: Database; aside?: string } {
  try {
    return { db: openAndMigrate(folder) };
  } catch (error) {
    if (!isDamage(error)) throw error;
    const aside = setCatalogAside(folder);
    return { db: openAndMigrate(folder), aside };
  }
}

/** Folds the write-ahead log in, so that a finished copy has a catalog of one file, which can be read on a read-only disk. */
export function closeCatalog(db: Database): void {
  try {
    db.rollBack();
    db.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = DELETE');
  } catch {
    // A reader has it open, or the disk has failed. The log is then left for the next run, and nothing is lost.
  }
  db.close();
}

/** Syncing it makes the commits so far last. SQLite holds no lock on it, so opening it drops none. */
export const logFileOf = (folder: string): string => `${catalogFile(folder)}-wal`;

/** For a reader, which takes no lock and migrates nothing. */
export function openForReading(folder: string): Database {
  if (!fs.existsSync(catalogFile(folder))) throw new UserError(`${folder} holds no copy made by Sitesip.`);
  // No look at the header here: closing the file would drop the locks of a run on another thread.
  const db = new Database(catalogFile(folder), { readOnly: true, timeout: 5000 });
  try {
    const version = versionOf(db);
    refuseIfNewer(folder, version);
    // The later formats only add tables, so temporary ones can stand in for them.
    const lacking = version === 0 ? '' : MIGRATIONS.slice(version).join(';');
    if (lacking) db.exec(`PRAGMA temp_store = MEMORY; ${lacking.replaceAll('E TABLE', 'E TEMP TABLE')}`);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** For reports, which may be read while a run goes on. */
export async function readCatalog<T>(folder: string, read: (db: Database) => T | Promise<T>): Promise<T> {
  let db: Database | undefined;
  try {
    return await read((db = openForReading(folder)));
  } catch (error) {
    if (!isDamage(error)) throw error;
    throw new UserError(`The catalog of ${folder} is damaged; copy the site into that folder again to rebuild it.`);
  } finally {
    db?.close();
  }
}
