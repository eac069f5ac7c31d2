// What a preview hands to the map, and the entries that come of it.
import type { Options } from '../../../../shared/options/schema';
import { extensionOf } from '../../base/url-facts';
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

const kindOf = ({ marks, url }: Entry) => (marks & MARK.page ? 'page' : `.${extensionOf(url.replace(/\?.*/s, ''))}`);

/** By the mean of their kind or else by the median file, since one font or film would swamp a mean of all. */
function guessSizes(entries: Entry[]): void {
  const measured = entries.filter(({ marks }) => !(marks & (MARK.guessed | MARK.failed)));
  const kinds = new Map<string, { count: number; bytes: number }>();
  for (const entry of measured) {
    const { count, bytes } = kinds.get(kindOf(entry)) ?? { count: 0, bytes: 0 };
    kinds.set(kindOf(entry), { count: count + 1, bytes: bytes + entry.bytes });
  }
  const files = measured.flatMap(({ marks, bytes }) => (marks & MARK.page ? [] : bytes)).sort((a, b) => a - b);
  for (const entry of entries.filter(({ marks }) => marks & MARK.guessed)) {
    const kind = kinds.get(kindOf(entry));
    entry.bytes = kind ? Math.round(kind.bytes / kind.count) : (files[(files.length - 1) >> 1] ?? 0);
  }
}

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
  guessSizes(entries);
  return entries;
}
