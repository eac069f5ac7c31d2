// What a preview learns beyond the fate of each URL: titles, sizes, and the pages that the sitemap lists.
import { setImmediate as breathe } from 'node:timers/promises';
import { LIMITS } from '../base/limits';
import { parseWebUrl, serverOf, withoutFragment } from '../base/url-facts';
import type { Surveyed } from '../inspect/map/surveyed';
import { titleIn } from '../links/page-title';
import { scanDocument } from '../links/scan-document';
import type { Item } from '../mirror/catalog/items';
import { mapRows } from '../mirror/catalog/map-rows';
import { fetchSmall } from '../net/fetch-small';
import { Robots } from '../rules/robots';
import { PRODUCT } from '../../../shared/product';
import type { Run, Survey } from './run';

const SITEMAPS = { timeMs: 5000, files: 20, urls: 200_000 };

type TurnAt = Parameters<Survey['conclude']>[1];

/** Only from the site's own servers, and under the rules of the crawl. Undefined for whatever can't be had. */
async function fetchOwn(run: Run, url: URL, turnAt: TurnAt, signal: AbortSignal): Promise<Buffer | undefined> {
  const mayAsk = (to: URL) =>
    run.scope.hasServer(serverOf(to)) &&
    run.robots.get(to.origin)?.allows(to) !== false &&
    !run.guard.check({ url: to, role: 'sitemap', isRedirect: to !== url });
  if (!mayAsk(url)) return undefined;
  try {
    await turnAt(url, signal);
    const { status, body } = await fetchSmall(run.client, { url, signal }, LIMITS.sitemapBytes, mayAsk);
    return status === 200 ? body : undefined;
  } catch {
    return undefined;
  }
}

function linksIn(sitemap: Buffer, url: string) {
  try {
    return scanDocument(sitemap, 'sitemap', null, url).links;
  } catch {
    return [];
  }
}

async function readSitemaps(run: Run, turnAt: TurnAt): Promise<Pick<Surveyed, 'listed' | 'sitemaps'>> {
  const { mirror, options } = run;
  if (options.links === 'none' && !options.sitemap) return { listed: [], sitemaps: { read: 0, unread: 0 } };
  const signal = AbortSignal.any([run.stopSignal, AbortSignal.timeout(SITEMAPS.timeMs)]);
  const [waiting, listed] = [new Set<string>(), new Set<string>()];
  for (const origin of new Set(mirror.visits.reachedStarts().map((id) => mirror.items.get(id).parsed.origin))) {
    const read = () => fetchOwn(run, new URL('/robots.txt', origin), turnAt, signal);
    const robots = run.robots.get(origin) ?? new Robots((await read()) ?? Buffer.alloc(0), PRODUCT.name);
    if (options.robots) run.robots.set(origin, robots);
    const named = [...options.sitemapUrls, ...robots.sitemaps];
    for (const text of named.length > 0 ? named : ['/sitemap.xml']) waiting.add(parseWebUrl(text, origin)?.href ?? '');
  }
  waiting.delete('');
  let [asked, read] = [0, 0];
  for (const url of waiting) {
    if (asked >= SITEMAPS.files || listed.size >= SITEMAPS.urls) break;
    const bytes = await fetchOwn(run, new URL(url), turnAt, signal);
    if (signal.aborted) break;
    asked++;
    const before = listed.size;
    for (const { url: to, link } of bytes ? linksIn(bytes, url) : [])
      (link.role === 'sitemap' ? waiting : listed).add(withoutFragment(to));
    if (listed.size > before) read++;
    await breathe();
  }
  const isAllowed = (url: string) => run.robots.get(url.slice(0, url.indexOf('/', 8)))?.allows(new URL(url)) !== false;
  return { listed: [...listed].filter(isAllowed), sitemaps: { read, unread: waiting.size - asked } };
}

export class SiteSurvey implements Survey {
  /** Set once the run has ended. */
  found: Omit<Surveyed, 'options'> | undefined;
  readonly #titles: Surveyed['titles'] = {};
  readonly #sizes: Surveyed['sizes'] = {};
  readonly #startedAt = performance.now();
  #firstPageAt: number | undefined;
  #lastAnswerAt = 0;

  notePage({ id }: Item, bytes: Buffer, charset: string | null): void {
    this.#titles[id] = titleIn(bytes, charset);
    this.#lastAnswerAt = performance.now();
    this.#firstPageAt ??= this.#lastAnswerAt;
  }

  noteFile({ id }: Item, size: number): void {
    this.#lastAnswerAt = performance.now();
    if (size >= 0) this.#sizes[id] = size;
  }

  async conclude(run: Run, turnAt: TurnAt): Promise<void> {
    const { db, items } = run.mirror;
    db.flush();
    const rows = [...mapRows(db, items.site)].flat();
    const answers = rows.filter(([, , state]) => state === 'checked').length;
    // The first page has also paid for loading the program and finding the server.
    const spanMs = this.#lastAnswerAt - ((answers > 1 ? this.#firstPageAt : undefined) ?? this.#startedAt);
    const msPerRequest = Math.max(0, spanMs) / Math.max(1, answers - 1);
    this.found = { rows, titles: this.#titles, sizes: this.#sizes, msPerRequest, ...(await readSitemaps(run, turnAt)) };
  }
}
