// Each site of a folder with its size, its date and its options.
import path from 'node:path';
import type { SiteFacts } from '../../../shared/library';
import { TITLE_WITHIN_BYTES, titleIn } from '../links/page-title';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { Copies } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';
import { Items } from '../mirror/catalog/items';
import { sizeOf } from '../mirror/catalog/site-files';
import { latestRun, listSites, type Site } from '../mirror/catalog/sites';
import { listSteps } from '../mirror/catalog/steps';
import { readStart } from '../mirror/files/read-start';
import { isLatestUndone } from './diff/undo-chain';
import { countHoles } from './holes';
import { runFigures } from './run-figures';

/** '' if it has none, or can't be read. */
function titleOfFile(file: string, charset?: string): string {
  try {
    return titleIn(readStart(file, TITLE_WITHIN_BYTES), charset);
  } catch {
    return '';
  }
}

function startOf(db: Database, folder: string, { starts }: Site): Pick<SiteFacts, 'startFile' | 'title'> {
  const items = new Items(db, 0, 0);
  for (const url of starts) {
    const start = items.find(url);
    const item = start && items.chain(start).findLast(({ saved }) => saved);
    if (!item?.file) continue;
    const [startFile, copy] = [path.join(folder, item.file), new Copies(db).get(item.id)];
    return { startFile, title: copy?.kind?.endsWith('html') ? titleOfFile(startFile, copy.charset ?? undefined) : '' };
  }
  return { startFile: null, title: '' };
}

function factsOf(db: Database, folder: string, site: Site): SiteFacts[] {
  const run = latestRun(db, site.id);
  if (!run) return [];
  const { counts, problemCount } = runFigures(db, site.id, run.id);
  const steps = listSteps(db);
  const own = steps.findLast((step) => step.site === site.id);
  // A restore corrects the visits that the counts come from, and then only the run's own note tells what it did.
  const noted = own && steps.some((step) => step.run > own.run && step.kind === 'restore') ? own.counts : {};
  const facts = {
    ...site,
    folder,
    ...startOf(db, folder, site),
    ...sizeOf(db, site.id),
    timeMs: run.endedMs ?? run.startedMs,
    ending: run.ending,
    counts: { ...counts, ...noted },
    problemCount,
    holes: countHoles(db, site.id, run.id, site.options),
    isUndone: isLatestUndone(steps, site.id),
  };
  return [facts];
}

export const readSiteFacts = (folder: string): Promise<SiteFacts[]> =>
  readCatalog(folder, (db) => listSites(db).flatMap((site) => factsOf(db, folder, site)));
