import { guessLoads } from '../../../../electron/engine/links/loaders/guess-loads';
import type { LoadingDocument, SiteMemory } from '../../../../electron/engine/links/loaders/loader-rule';

const SITE = 'https://site.test';

export function documentAt(kind: LoadingDocument['kind'], path: string, body: string | Buffer): LoadingDocument {
  const url = new URL(path, SITE);
  const bytes = Buffer.from(body);
  return { url, kind, bytes, text: bytes.toString(), pageUrl: kind === 'page' ? url : new URL('/docs/guide/', SITE) };
}

/** What is guessed from a document, in order, with the site's own origin left off. */
const guessesFrom = (kind: LoadingDocument['kind']) => (path: string, body: string | Buffer, memory?: SiteMemory) =>
  guessLoads(documentAt(kind, path, body), memory).map(({ url }) => url.replace(SITE, ''));

export const fromPage = guessesFrom('page');
export const fromScript = guessesFrom('script');
export const fromData = guessesFrom('data');
