// Which content in versions/ is which earlier file, and what they all take.
import type { PastFile } from './as-of';
import type { Database } from './database';

export interface KeptContent {
  name: string;
  /** What it takes on disk. */
  bytes: number;
}

export function addVersion(db: Database, step: number, was: PastFile, { name, bytes }: KeptContent): void {
  const values = [was.writer, step, was.file, was.diskSize, was.diskChecksum, name, bytes];
  db.run('REPLACE INTO versions VALUES (?, ?, ?, ?, ?, ?, ?)', ...values);
}

export const hasVersion = (db: Database, item: number, step: number): boolean =>
  db.get('SELECT 1 FROM versions WHERE item = ? AND step = ?', item, step) !== undefined;

export const versionOf = (db: Database, { writer, diskSize, diskChecksum }: PastFile): KeptContent | undefined =>
  db.get(
    'SELECT name, bytes FROM versions WHERE item = ? AND disk_size = ? AND disk_checksum = ? ORDER BY step DESC',
    ...[writer, diskSize, diskChecksum],
  );

export const isContentUsed = (db: Database, name: string): boolean =>
  db.get('SELECT 1 FROM versions WHERE name = ?', name) !== undefined;

export const oldestStepWithVersions = (db: Database): number | undefined =>
  db.ids('SELECT step AS id FROM versions ORDER BY step LIMIT 1')[0];

export const hasVersions = (db: Database): boolean => db.get('SELECT 1 FROM versions') !== undefined;

export const dropVersionsOf = (db: Database, step: number): void =>
  void db.run('DELETE FROM versions WHERE step = ?', step);

/** The latest step that changed the item's record. */
export const lastStepOf = (db: Database, item: number): number | undefined =>
  db.ids('SELECT step AS id FROM past_copies WHERE item = ? ORDER BY step DESC LIMIT 1', item)[0];

/** What dropping each step would free once the earlier ones are gone, the oldest first. */
export const bytesByStep = (db: Database): { step: number; bytes: number }[] =>
  db.all(
    `SELECT step, total(bytes) AS bytes FROM (SELECT max(step) AS step, bytes FROM versions GROUP BY name
       UNION ALL SELECT id, row_bytes FROM steps WHERE row_bytes > 0) GROUP BY step ORDER BY step`,
  );

export const bytesOfCopy = (db: Database): number =>
  db.get<{ bytes: number }>(
    'SELECT total(disk_size) AS bytes FROM copies JOIN items ON id = item WHERE saved AND twin_of IS NULL',
  )?.bytes ?? 0;
