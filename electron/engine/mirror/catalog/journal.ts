// The undo journal: triggers that note each row as it was before a step first changed it, whoever the writer is.
import type { Database } from './database';

export interface Journaled {
  name: string;
  /** The first is the item that a row belongs to. */
  keys: [string, ...string[]];
  /** The first is null only where there was no row. */
  columns: [string, ...string[]];
  /** What makes a change worth noting, for the row with this alias. */
  matter: (row: string) => string;
}

export const listOf = (row: string, columns: string[]): string => columns.map((each) => `${row}.${each}`).join();
export const sameKey = ({ keys }: Journaled, a: string, b: string): string =>
  keys.map((key) => `${a}.${key} = ${b}.${key}`).join(' AND ');

function journaled(name: string, keys: Journaled['keys'], names: string, idle: string[] = []): Journaled {
  const columns = names.split(' ') as Journaled['columns'];
  const telling = columns.filter((column) => !idle.includes(column));
  return { name, keys, columns, matter: (row) => `(${listOf(row, telling)})` };
}

export const ITEMS: Journaled = {
  ...journaled('items', ['id'], 'saved file twin_of leads_to fragment'),
  // Names are guessed and taken back in every run.
  matter: (row) => `(iif(${row}.saved, ${row}.file, NULL), ${listOf(row, ['twin_of', 'leads_to', 'fragment'])})`,
};
// Many servers give the same content a new date each time, and an update that changes nothing must note nothing.
export const COPIES = journaled(
  'copies',
  ['item'],
  'type charset encoding kind etag last_modified size checksum disk_size disk_checksum disk_time_ms flags linked_at targets undo',
  ['etag', 'last_modified', 'disk_time_ms', 'linked_at'],
);
const FACES = journaled('faces', ['item'], 'kind type charset size checksum source', ['source']);
/** The tables whose rows come and go. An item stays for ever. */
export const RECORDS_OF_ITEMS = [
  COPIES,
  FACES,
  journaled('needs', ['item', 'target'], 'role source headers'),
  journaled('checks', ['item'], 'checksum kind state run needs_server faults', ['run']),
];
export const JOURNALED = [ITEMS, ...RECORDS_OF_ITEMS];

/** "OR IGNORE" would not do: in a trigger, the REPLACE of the statement that fired it takes its place. */
function noting(table: Journaled, step: number, keyValues: string[]): string {
  const { name, keys, columns } = table;
  const hasKey = (row: string) => keys.map((key, at) => `${row}.${key} = ${keyValues[at] ?? ''}`).join(' AND ');
  return `INSERT INTO past_${name} (step, ${keys.join()}, ${columns.join()})
    SELECT ${step}, ${keyValues.join()}, ${listOf('now', columns)} FROM (SELECT 1) LEFT JOIN ${name} AS now ON ${hasKey('now')}
    WHERE NOT EXISTS (SELECT 1 FROM past_${name} AS past WHERE ${hasKey('past')} AND step = ${step})`;
}

function triggersOf(table: Journaled, step: number, lastItem: number): string[] {
  const { name, keys, matter } = table;
  const trigger = (event: string, row: string, condition: string) => {
    const item = `${row}.${keys[0]}`;
    const actions = [noting(table, step, listOf(row, keys).split(','))];
    // A drawn page gets its new source and validators long before its new file.
    if (table === FACES) actions.push(noting(COPIES, step, [item]));
    if (table === ITEMS || table === COPIES) actions.push(`INSERT INTO touched VALUES (${item})`);
    return `CREATE TEMP TRIGGER ${name}_${event} BEFORE ${event} ON main.${name}
      WHEN ${item} <= ${lastItem} AND ${condition} BEGIN ${actions.join(';')}; END`;
  };
  const update = trigger('UPDATE', 'old', `${matter('old')} IS NOT ${matter('new')}`);
  if (table === ITEMS) return [update];
  const same = `SELECT 1 FROM ${name} AS now WHERE ${sameKey(table, 'now', 'new')} AND ${matter('now')} IS ${matter('new')}`;
  return [update, trigger('INSERT', 'new', `NOT EXISTS (${same})`), trigger('DELETE', 'old', '1')];
}

/** For as long as the catalog is open. Items above `lastItem` had no past, and cost nothing. */
export function startJournal(db: Database, step: number, lastItem: number): void {
  db.flush();
  db.exec('CREATE TEMP TABLE touched (item INTEGER)');
  db.exec(JOURNALED.flatMap((table) => triggersOf(table, step, lastItem)).join(';'));
}

/** The items whose file may have changed since the last call. */
export function takeTouched(db: Database): number[] {
  db.flush();
  const ids = db.ids('SELECT DISTINCT item AS id FROM touched');
  if (ids.length > 0) db.run('DELETE FROM touched');
  return ids;
}

/** Notes an item's record before anything has changed it. */
export const noteAhead = (db: Database, step: number, item: number): void =>
  void db.run(noting(COPIES, step, ['?1']), item);

/** Forgets what a step changed and then changed back. */
export function dropIdleNotes(db: Database, step: number): void {
  for (const table of JOURNALED) {
    const { name, matter } = table;
    const hasNewFace = table === COPIES ? 'item IN (SELECT item FROM past_faces WHERE step = ?1)' : '0';
    db.run(
      `DELETE FROM past_${name} AS past WHERE step = ?1 AND NOT ${hasNewFace} AND EXISTS (SELECT 1 FROM (SELECT 1)
         LEFT JOIN ${name} AS now ON ${sameKey(table, 'now', 'past')} WHERE ${matter('now')} IS ${matter('past')})`,
      step,
    );
  }
  db.run(
    `DELETE FROM versions AS kept WHERE step = ? AND EXISTS (SELECT 1 FROM items JOIN copies ON copies.item = id
       WHERE id = kept.item AND saved AND twin_of IS NULL
         AND (items.file, copies.disk_size, copies.disk_checksum) = (kept.file, kept.disk_size, kept.disk_checksum))`,
    step,
  );
}

export function forgetPastOf(db: Database, items: number[]): void {
  const ids = JSON.stringify(items);
  for (const { name, keys } of JOURNALED)
    db.run(`DELETE FROM past_${name} WHERE ${keys[0]} IN (SELECT value FROM json_each(?))`, ids);
  db.run('DELETE FROM versions WHERE item IN (SELECT value FROM json_each(?))', ids);
}
