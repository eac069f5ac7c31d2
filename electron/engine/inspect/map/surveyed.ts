// What a preview hands to the map, and the entries that come of it.
import type { Options } from '../../../../shared/options/schema';
import { ROW, type MapRow } from '../../mirror/catalog/map-rows';
import { MARK, entryOf, type Entry } from './entries';

export interface Surveyed {
  options: Options;
  rows: MapRow[];
  /** By item. */
  titles: Record<number, string>;
  sizes: Record<number, number>;
  /** The pages that the sitemaps list, less those that robots.txt forbids. */
  listed: string[];
  /** How many sitemaps that list pages were read, and how many there was no time for. */
  sitemaps: { read: number; unread: number };
  msPerRequest: number;
}

const meanBytes = (entries: Entry[]) =>
  entries.reduce((sum, { bytes }) => sum + bytes, 0) / Math.max(1, entries.length);

/** What was not measured gets the mean size of its kind. */
export function surveyedEntries({ rows, sizes, listed }: Surveyed): Entry[] {
  const unmet = new Set(listed);
  const entries = rows.flatMap((row) => {
    const [id, url, , , , , , marks] = row;
    const isListed = unmet.delete(url);
    const entry = entryOf(row);
    if (!entry) return [];
    entry.bytes = sizes[id] ?? entry.bytes;
    entry.marks |=
      (isListed ? MARK.listed : 0) | (id in sizes || marks & ROW.read || entry.marks & MARK.failed ? 0 : MARK.guessed);
    return entry;
  });
  for (const url of unmet) {
    const entry = entryOf([0, url, 'queued', null, 'page', 2, 0, 0]);
    if (entry) entries.push({ ...entry, marks: entry.marks | MARK.listed | MARK.unlinked | MARK.guessed });
  }
  const measured = entries.filter(({ marks }) => !(marks & (MARK.guessed | MARK.failed)));
  const pageBytes = meanBytes(measured.filter(({ marks }) => marks & MARK.page));
  const fileBytes = meanBytes(measured.filter(({ marks }) => !(marks & MARK.page)));
  for (const entry of entries)
    if (entry.marks & MARK.guessed) entry.bytes = Math.round(entry.marks & MARK.page ? pageBytes : fileBytes);
  return entries;
}
