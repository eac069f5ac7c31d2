// What each site's latest run found: changes, broken links and off-site links.
import type { Ending, ItemResult, Summary } from '../../../shared/events';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { latestRun, listSites, type Site } from '../mirror/catalog/sites';
import { linkersOf } from './linkers';
import { itemResults, runFigures } from './run-figures';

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
  const select = (condition: string) => [...itemResults(db, site.id, run.id, condition)];
  const broken = select("(state IN ('broken', 'gone') OR status IN (404, 410))");
  const startServers = `SELECT server FROM visits WHERE site = ${site.id} AND run = ${run.id} AND is_start AND state != 'left-out'`;
  const offSite = select(`state != 'queued' AND role IN ('page', 'frame') AND server NOT IN (${startServers})`);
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
      items: select("state != 'queued'").map(([, item]) => item),
      broken: broken.map(linked),
      offSite: offSite.map(linked),
    },
  ];
}

export const readReport = (folder: string): Promise<SiteReport[]> =>
  readCatalog(folder, (db) => listSites(db).flatMap((site) => reportSite(db, site)));
