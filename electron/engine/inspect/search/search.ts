// Finds the pages of a copy that hold the user's words.
import type { SearchHit, SearchResult } from '../../../../shared/library';
import { readCatalog } from '../../mirror/catalog/catalog-file';
import { writersOf } from '../../mirror/catalog/site-files';
import { withGaps, withIndex, withoutGaps } from './index-file';
import { fillIndex, listPages } from './indexing';

export interface Search {
  folder: string;
  words: string;
  limit: number;
  /** Only this site of the folder. */
  siteId?: number;
}

/** Each word, or phrase in double quotes, becomes a string literal, so nothing is read as an operator. */
function queryOf(words: string): string {
  const terms = words.replace(/\p{Cc}/gu, ' ').match(/"[^"]+"|[^\s"]+/g) ?? [];
  // The last word may be unfinished.
  const literal = (term: string, i: number) =>
    term.startsWith('"') ? term : `"${term}"${i === terms.length - 1 && term.length > 2 ? '*' : ''}`;
  return withGaps(terms.map((term, i) => (/[\p{L}\p{N}]/u.test(term) ? literal(term, i) : '')).join(' ')).trim();
}

// The unary plus keeps SQLite from running the match once for each item of the site.
const MATCHES = 'FROM pages WHERE pages MATCH ?1 AND (?2 IS NULL OR +rowid IN (SELECT value FROM json_each(?2)))';

/** First brings the index up to date. */
export async function searchCopy({ folder, words, limit, siteId }: Search, signal: AbortSignal): Promise<SearchResult> {
  const pages = await listPages(folder);
  const query = queryOf(words);
  if (!query) return { hits: [], total: 0 };
  const itemsOf = (site: number) => readCatalog(folder, (db) => writersOf(db, site));
  const among = siteId === undefined ? null : JSON.stringify(await itemsOf(siteId));
  return withIndex(folder, async (index) => {
    await fillIndex(index, folder, pages, signal);
    const rows = index.all<Omit<SearchHit, 'folder' | 'excerpt'> & { excerpt: string }>(
      `SELECT url, file, title, snippet(pages, 1, char(1), char(1), '…', 28) AS excerpt, rank
       ${MATCHES} AND rank MATCH 'bm25(10, 1)' ORDER BY rank LIMIT ?3`,
      ...[query, among, limit],
    );
    const hits = rows.map((row) => ({
      ...row,
      folder,
      title: withoutGaps(row.title),
      excerpt: withoutGaps(row.excerpt).split('\x01'),
    }));
    return {
      hits,
      total: index.get<{ total: number }>(`SELECT count(*) AS total ${MATCHES}`, query, among)?.total ?? 0,
    };
  });
}
