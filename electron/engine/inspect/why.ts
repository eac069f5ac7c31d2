// Looks one URL up: where it was saved or why it was not, and who linked to it.
import path from 'node:path';
import type { ItemResult } from '../../../shared/events';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { Items, type Item } from '../mirror/catalog/items';
import { linkersOf } from '../mirror/catalog/link-graph';
import { latestResult } from '../mirror/catalog/results';
import { findItem } from './find-item';

/** `queued` is a URL that a stopped run had not reached. */
export type Fate = Pick<ItemResult, 'url' | 'status' | 'reason' | 'detail'> & {
  outcome: ItemResult['outcome'] | 'queued' | 'unvisited';
};

export interface Explanation {
  /** The URL's fate, then that of each URL that it redirects to. */
  fates: Fate[];
  /** The absolute path of the file that links to it lead to. */
  file: string | null;
  linkedFrom: string[];
}

const fateOf = (db: Database, { id, url }: Item): Fate => ({ url, outcome: 'unvisited', ...latestResult(db, id) });

/** Undefined if no page of the copy ever linked to the URL. */
export const explain = (folder: string, url: string): Promise<Explanation | undefined> =>
  readCatalog(folder, (db) => {
    const items = new Items(db, 0, 0);
    const item = findItem(items, url);
    if (!item) return undefined;
    const chain = items.chain(item);
    const file = chain.findLast(({ saved }) => saved)?.file;
    return {
      fates: chain.map((each) => fateOf(db, each)),
      file: file ? path.join(folder, file) : null,
      linkedFrom: linkersOf(db, [item.id]).get(item.id) ?? [],
    };
  });
