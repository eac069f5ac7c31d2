// The catalog as a step left it. A row was then what the first later step noted of it, or else what it is now.
import type { Splice } from '../../links/splice';
import { unpackUndo, type Copy } from './copies';
import type { Database } from './database';
import { COPIES, ITEMS, RECORDS_OF_ITEMS, listOf, sameKey, type Journaled } from './journal';

/** An item's file. One that it shares has the facts of the item that wrote it. */
export interface PastFile extends Pick<Copy, 'type' | 'charset' | 'encoding' | 'size' | 'checksum'> {
  item: number;
  writer: number;
  url: string;
  file: string;
  diskSize: number;
  diskChecksum: number;
  diskTimeMs: number;
}

/** Stands for the present, whichever step is the latest. */
export const NOW = Number.MAX_SAFE_INTEGER;

// Here and below, `step` is SQL: a number or a parameter.
export const lastItemAt = (step: string): string =>
  `coalesce((SELECT last_item FROM steps WHERE steps.id > ${step} ORDER BY steps.id LIMIT 1), ${NOW})`;

const firstNote = (table: Journaled, row: string, step: string) =>
  `(SELECT min(step) FROM past_${table.name} AS note WHERE ${sameKey(table, 'note', row)} AND step > ${step})`;

export const itemsAt = (step: string): string => `
  SELECT now.id AS id, url, ${ITEMS.columns.map((each) => `iif(step IS NULL, now.${each}, past.${each}) AS ${each}`).join()}
  FROM main.items AS now LEFT JOIN past_items AS past ON past.id = now.id AND step = ${firstNote(ITEMS, 'now', step)}
  WHERE now.id <= ${lastItemAt(step)}`;

export function recordsAt(table: Journaled, step: string): string {
  const { name, keys, columns } = table;
  const select = `SELECT ${listOf('row', [...keys, ...columns])}`;
  const wasKnown = `item <= ${lastItemAt(step)}`;
  return `${select} FROM main.${name} AS row WHERE ${wasKnown} AND ${firstNote(table, 'row', step)} IS NULL
    UNION ALL ${select} FROM past_${name} AS row
    WHERE ${wasKnown} AND step = ${firstNote(table, 'row', step)} AND ${columns[0]} IS NOT NULL`;
}

/** From now on, this connection's queries see the catalog as the step left it. Visits and names stay the present ones. */
export function showAsOf(db: Database, step: number): void {
  // An older format knows no state but the present one.
  if (Number(db.pragma('user_version')) < 3) return;
  const views = RECORDS_OF_ITEMS.map((table) => `CREATE TEMP VIEW ${table.name} AS ${recordsAt(table, String(step))}`);
  db.exec(`CREATE TEMP VIEW items AS ${itemsAt(String(step))}; ${views.join(';')}`);
}

const PLACE = `SELECT id AS item, coalesce(twin_of, id) AS writer, url, file FROM (${itemsAt('?2')}) WHERE id = ?1 AND saved`;
const COPY = `FROM (${recordsAt(COPIES, '?2')}) WHERE item = ?1`;
const FACTS = `SELECT type, charset, encoding, size, checksum, disk_size AS diskSize, disk_checksum AS diskChecksum,
  disk_time_ms AS diskTimeMs ${COPY}`;

/** The name alone, which is known even where the record was lost with a damaged catalog. */
export const fileNameAt = (db: Database, item: number, step: number): string | undefined =>
  db.get<PastFile>(PLACE, item, step)?.file;

/** Undefined if the item had no file, or no record of it. */
export function fileAt(db: Database, item: number, step: number): PastFile | undefined {
  const place = db.get<PastFile>(PLACE, item, step);
  const facts = place && db.get<PastFile>(FACTS, place.writer, step);
  return facts && { ...place, ...facts };
}

/** As `fileAt`, but only for the item that wrote the file. */
export function ownFileAt(db: Database, item: number, step: number): PastFile | undefined {
  const found = fileAt(db, item, step);
  return found?.writer === item ? found : undefined;
}

export const isSameFile = (a: PastFile | undefined, b: PastFile | undefined): boolean =>
  a?.file === b?.file && a?.diskSize === b?.diskSize && a?.diskChecksum === b?.diskChecksum;

export const undoAt = (db: Database, item: number, step: number): Splice[] =>
  unpackUndo(db.get<{ undo: string }>(`SELECT undo ${COPY}`, item, step)?.undo);

/** The items that the steps after ?1 and up to ?2 changed in these tables, or met for the first time. */
export const touchedBetween = (tables: Journaled[]): string => `
  ${tables.map(({ name, keys }) => `SELECT ${keys[0]} AS id FROM past_${name} WHERE step > ?1 AND step <= ?2`).join(' UNION ')}
  UNION SELECT id FROM items WHERE id > iif(?1 = 0, 0, ${lastItemAt('?1')}) AND id <= ${lastItemAt('?2')}
    AND (saved OR leads_to IS NOT NULL OR id IN (SELECT id FROM past_items))`;

/** What went with a site that was removed is no run's doing, and no restore brings it back. */
export const IS_OF_A_SITE =
  '(saved OR EXISTS (SELECT 1 FROM sites CROSS JOIN visits ON site = sites.id AND item = items.id))';

/** By URL. */
export const itemsTouchedBetween = (db: Database, after: number, last: number): Iterable<{ id: number }> =>
  db.iterate(
    `SELECT id FROM items WHERE id IN (${touchedBetween([ITEMS, COPIES])}) AND ${IS_OF_A_SITE} ORDER BY url`,
    ...[after, last],
  );

/** The item that wrote a file. It reads every item, for where the names don't apply. */
export const writerOfFile = (db: Database, file: string): number | undefined =>
  db.ids('SELECT id FROM items WHERE file = ? AND saved AND twin_of IS NULL', file)[0];
