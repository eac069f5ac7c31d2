// What is known of a site's pages whose scripts load things.
import type { Check } from '../../../shared/events';
import { countChecks, faultsOf, hasGuessedData, type Fault } from '../mirror/catalog/checks';
import type { Database } from '../mirror/catalog/database';
import { latestRun } from '../mirror/catalog/sites';

const SENTENCES: Record<Fault[0], (where: string) => string> = {
  search: (where) => `The search, which runs on a server (${where}).`,
  post: (where) => `What scripts ask for by POST, which a copy never sends (${where}).`,
  lacks: (where) => `What scripts ask for and the copy lacks (${where}).`,
  hung: (where) => `Pages that hung or crashed in the browser, and so are unchecked (${where}).`,
};

export function checkOf(db: Database, site: number): Check | undefined {
  const { pages, opened, needingServer, lastRun } = countChecks(db, site);
  if (pages === 0) return undefined;
  const faults = faultsOf(db, site).map(({ kind, url, count }) =>
    SENTENCES[kind](url.slice(0, 200) + (count > 1 && kind !== 'search' ? ` and ${count - 1} more` : '')),
  );
  // Pages that --render has drawn have no run of their own.
  const isEarlier = Boolean(lastRun) && lastRun !== latestRun(db, site)?.id;
  return { pages, opened, isEarlier, needsServer: needingServer > 0 || hasGuessedData(db, site), faults };
}
