// What went wrong in a site's latest run and what it left out, and what it found gone.
import { UserError } from '../../../shared/errors';
import type { ItemResult } from '../../../shared/events';
import type { ItemGroup, OnePage, Problems, SiteRef } from '../../../shared/library';
import { DEFAULTS } from '../../../shared/options/schema';
import { REASONS } from '../../../shared/reasons';
import { plural } from '../../../shared/text';
import { percentDecode, serverOf } from '../base/url-facts';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { countChecks } from '../mirror/catalog/checks';
import type { Database } from '../mirror/catalog/database';
import { Items } from '../mirror/catalog/items';
import { itemResults, savedPageKinds } from '../mirror/catalog/results';
import { startItems } from '../mirror/catalog/site-files';
import { latestRun, listSites, optionsIn, type RunRecord, type Site } from '../mirror/catalog/sites';
import { readMissing } from '../mirror/missing-list';
import { findEmptyStart } from './empty-start';
import { isHole } from './holes';
import { ItemGroups, LISTED_ITEMS } from './item-groups';
import { adviceFor } from './remedies';

const NO_LINKS = 'Only one page was saved, because it has no links to other pages.';
const MAY_BE_DRAWN = 'If a script draws its links, "Run scripts first" will find them.';
const SHELL = 'The start page is almost empty until its scripts have run.';

const shellGroup = (url: string): ItemGroup => ({
  key: 'script-shell',
  tone: 'warning',
  title: 'Built by scripts',
  count: 1,
  items: [{ url, outcome: 'new', detail: 'almost empty until its scripts have run' }],
  remedy: { label: 'Run scripts first', changes: { render: true } },
});

/** Of what served pages of the site asked for, that which no run has met since. */
function missedInReading(db: Database, folder: string, site: Site): ItemGroup[] {
  const servers = new Set(startItems(db, [site]).map(({ server }) => server));
  const items = new Items(db, 0, 0);
  const missing = readMissing(folder).filter(
    ({ url, page }) => servers.has(serverOf(new URL(page))) && !items.find(url)?.saved,
  );
  const listed = missing
    .slice(0, LISTED_ITEMS)
    .map(({ url, page }) => ({ url, outcome: 'left-out', referrer: page }) as const);
  const remedy = {
    label: missing.length > 1 ? 'Fetch them' : 'Fetch it',
    changes: { fetchMissing: true },
  };
  const heading = { key: 'missed-in-reading', tone: 'warning', title: 'Found missing while you read' } as const;
  return missing.length > 0 ? [{ ...heading, count: missing.length, items: listed, remedy }] : [];
}

const readRun = <T>({ folder, id }: SiteRef, read: (db: Database, site: Site, run: RunRecord) => T): Promise<T> =>
  readCatalog(folder, (db) => {
    const site = listSites(db).find((each) => each.id === id);
    const run = latestRun(db, id);
    if (!site || !run) throw new UserError(`That site is no longer in ${folder}.`);
    return read(db, site, run);
  });

function savedOnePage(db: Database, site: Site, run: RunRecord): boolean {
  const kinds = savedPageKinds(db, site.id, run.id, 2);
  return run.ending === 'finished' && kinds.length === 1 && /html$/.test(kinds[0] ?? '');
}

/** `links` counts the links to pages in each group. Those to other servers are the cause only if there are no others. */
function explainOnePage(links: Map<ItemGroup, number>, haveScriptsRun: boolean): OnePage {
  const isForeign = ({ items }: ItemGroup) => Number(items[0]?.reason === 'other-server');
  const [largest] = [...links].sort(([a, inA], [b, inB]) => isForeign(a) - isForeign(b) || inB - inA);
  if (!largest) return { text: haveScriptsRun ? NO_LINKS : `${NO_LINKS} ${MAY_BE_DRAWN}` };
  const [group, count] = largest;
  const reason = group.items[0]?.reason;
  if (reason === 'no-links') return { text: 'Only one page was saved, because "This page" was chosen.', group };
  const fate = reason
    ? `${count === 1 ? 'was' : 'were'} left out: ${REASONS[reason].text}${group.subject ? ` (${group.subject})` : ''}`
    : 'could not be fetched';
  return { text: `Only one page was saved, because ${plural(count, 'link')} ${fate}.`, group };
}

function filterBy(text: string): (item: ItemResult) => boolean {
  const wanted = percentDecode(text.trim()).toLowerCase();
  return ({ url, referrer = '' }) => !wanted || percentDecode(`${url} ${referrer}`).toLowerCase().includes(wanted);
}

/** With `text`, only of the URLs that have it, or whose linking page has. */
export const readProblems = (ref: SiteRef, text = ''): Promise<Problems> =>
  readRun(ref, (db, site, run) => {
    // A level deeper than this run went, even if the site has been given more since.
    const options = { ...DEFAULTS, ...site.options, maxDepth: optionsIn(run.rules).maxDepth ?? null };
    const groups = new ItemGroups();
    const isWanted = filterBy(text);
    const links = new Map<ItemGroup, number>();
    for (const [, item] of itemResults(db, site.id, run.id, 'missingPages')) {
      if (!isWanted(item)) continue;
      const group = groups.add(item, adviceFor(item, options));
      if (!item.truncated) links.set(group, (links.get(group) ?? 0) + 1);
    }
    for (const [, item] of itemResults(db, site.id, run.id, 'missingParts')) {
      if (isWanted(item)) groups.add(item, adviceFor(item, options), isHole(item.reason, options));
    }
    const missed = missedInReading(db, ref.folder, site).filter(({ items }) => items.some(isWanted));
    const all = [...missed, ...groups.list()];
    const standIns = all.find(({ items }) => items[0]?.reason === 'stand-in');
    if (standIns) return { groups: all, onePage: null, standIns };
    const shell = findEmptyStart(db, ref.folder, site.id, run.id);
    if (shell) return { groups: [shellGroup(shell), ...all], onePage: { text: SHELL, group: shellGroup(shell) } };
    const haveScriptsRun = () => options.render || countChecks(db, site.id).opened > 0;
    return { groups: all, onePage: savedOnePage(db, site, run) ? explainOnePage(links, haveScriptsRun()) : null };
  });

/** The URLs that the site no longer has, and that the copy has kept. */
export const readGone = (ref: SiteRef): Promise<string[]> =>
  readRun(ref, (db, site, run) => {
    const urls = [];
    for (const [, { url, outcome }] of itemResults(db, site.id, run.id, 'changes'))
      if (outcome === 'gone') urls.push(url);
    return urls;
  });
