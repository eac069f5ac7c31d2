// Looks one URL up: where it was saved or why it was not, and who linked to it.
import path from 'node:path';
import type { ItemResult } from '../../../shared/events';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { Items, type Item } from '../mirror/catalog/items';
import { withoutNoise } from '../rules/traps';
import { linkersOf } from './linkers';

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

function fateOf(db: Database, { id, url }: Item): Fate {
  const visit = db.get<Record<string, unknown>>(
    `SELECT state AS outcome, status, reason, detail FROM sites CROSS JOIN visits ON site = id AND item = ?
     ORDER BY run DESC LIMIT 1`,
    id,
  );
  return {
    url,
    outcome: 'unvisited',
    ...Object.fromEntries(Object.entries(visit ?? {}).filter(([, value]) => value !== null)),
  };
}

/** Undefined if no page of the copy ever linked to the URL. */
export const explain = (folder: string, url: string): Promise<Explanation | undefined> =>
  readCatalog(folder, (db) => {
    const items = new Items(db, 0, 0);
    const otherScheme = url.replace(/^https?/, (scheme) => (scheme === 'http' ? 'https' : 'http'));
    const item = [url, withoutNoise(url), otherScheme].reduce<Item | undefined>(
      (found, each) => found ?? items.find(each),
      undefined,
    );
    if (!item) return undefined;
    const chain = items.chain(item);
    const file = chain.findLast(({ saved }) => saved)?.file;
    return {
      fates: chain.map((each) => fateOf(db, each)),
      file: file ? path.join(folder, file) : null,
      linkedFrom: linkersOf(db, [item.id]).get(item.id) ?? [],
    };
  });
