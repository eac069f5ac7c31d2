// Fetches a site's sitemaps for their dates alone. They are not saved, and nothing is queued for being in one.
import { LIMITS } from '../../base/limits';
import { parseWebUrl, serverOf, withoutFragment } from '../../base/url-facts';
import { sitemapEntries, type Period, type SitemapEntry } from '../../links/sitemap-dates';
import { FetchFailure, Refusal } from '../../net/failures';
import { fetchSmall } from '../../net/fetch-small';
import type { RobotsCache } from '../fetching/robots-cache';
import type { Frontier } from '../queue/frontier';
import { findSitemaps } from '../queue/sitemaps';
import type { Run } from '../run';

export interface DatedPage {
  url: URL;
  changed: Period | undefined;
  /** How far the clock of the sitemap's server is behind this computer's. */
  lagMs: number;
}

const MOST_SITEMAPS = 1000;
/** A Date header is cut to the second. */
const DATE_STEP_MS = 1000;

/** Empty if it can't be had or read, so that its pages are simply asked for. */
async function read(run: Run, robots: RobotsCache, frontier: Frontier, url: URL) {
  const { client, guard, options, reporter, scope, signal } = run;
  const mayAsk = (to: URL) =>
    scope.hasServer(serverOf(to)) && !guard.check({ url: to, role: 'page', isRedirect: true });
  const passOver = (cause: string): { entries: SitemapEntry[]; lagMs: number } => {
    reporter.log('info', `The sitemap ${url.href} gave no dates: ${cause}.`);
    return { entries: [], lagMs: 0 };
  };
  if (!mayAsk(url)) return passOver('it is on another server, or may change the site');
  const server = frontier.server(serverOf(url));
  let answer, askedAtMs;
  try {
    if (server.refusal !== undefined) return passOver(server.refusal);
    if (options.robots && !(await robots.load(url, server)).allows(url)) return passOver('robots.txt forbids it');
    await server.turn(signal);
    askedAtMs = Date.now();
    const headers = { 'cache-control': 'no-cache' };
    answer = await fetchSmall(client, { url, signal, headers }, LIMITS.sitemapBytes, mayAsk);
  } catch (error) {
    if (!(error instanceof FetchFailure || error instanceof Refusal || signal.aborted)) throw error;
    return passOver((error as Error).message);
  }
  if (answer.status !== 200) return passOver(client.explain(url, answer.status));
  const lagMs = Math.max(0, askedAtMs - DATE_STEP_MS - Date.parse(answer.headers.date ?? '')) || 0;
  try {
    return { entries: sitemapEntries(answer.body), lagMs };
  } catch {
    return passOver('it cannot be unpacked');
  }
}

/** The pages of each sitemap in turn. */
export async function* datedPages(run: Run, robots: RobotsCache, frontier: Frontier): AsyncGenerator<DatedPage[]> {
  const sitemaps = new Set(
    await findSitemaps({ ...run, options: { ...run.options, sitemap: true } }, robots, frontier),
  );
  for (const sitemap of sitemaps) {
    if (run.signal.aborted) return;
    const { entries, lagMs } = await read(run, robots, frontier, new URL(sitemap));
    const pages: DatedPage[] = [];
    for (const { address, isSitemap, changed } of entries) {
      const url = parseWebUrl(withoutFragment(address), sitemap);
      if (url && !isSitemap) pages.push({ url, changed, lagMs });
      else if (url && sitemaps.size < MOST_SITEMAPS) sitemaps.add(url.href);
    }
    yield pages;
  }
}
