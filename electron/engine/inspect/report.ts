// What each site's latest run found: changes, broken links and off-site links.
import type { Ending, ItemResult, Summary } from '../../../shared/events';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { linkersOf } from '../mirror/catalog/link-graph';
import { itemResults, type Selection } from '../mirror/catalog/results';
import { latestRun, listSites, type Site } from '../mirror/catalog/sites';
import { runFigures } from './run-figures';

export type LinkedItem = ItemResult & { linkedFrom: string[] };

export interface SiteReport {
  starts: string[];
  started: string;
  /** Null while the run goes on, or if it was killed. */
  ending: Ending | null;
  counts: Summary['counts'];
  /** Every URL that the run dealt with. */
  items: ItemResult[];
  broken: LinkedItem[];
  offSite: LinkedItem[];
}

function reportSite(db: Database, site: Site): SiteReport[] {
  const run = latestRun(db, site.id);
  if (!run) return [];
  const select = (selection: Selection) => [...itemResults(db, site.id, run.id, selection)];
  const [broken, offSite] = [select('broken'), select('offSite')];
  const linkers = linkersOf(
    db,
    [...broken, ...offSite].map(([id]) => id),
    run.id,
  );
  const linked = ([id, item]: [number, ItemResult]) => ({ ...item, linkedFrom: linkers.get(id) ?? [] });
  return [
    {
      starts: site.starts,
      started: new Date(run.startedMs).toISOString(),
      ending: run.ending,
      counts: runFigures(db, site.id, run.id).counts,
      items: select('settled').map(([, item]) => item),
      broken: broken.map(linked),
      offSite: offSite.map(linked),
    },
  ];
}

export const readReport = (folder: string): Promise<SiteReport[]> =>
  readCatalog(folder, (db) => listSites(db).flatMap((site) => reportSite(db, site)));
