// An update that does not ask for the pages which a sitemap dates before the last full one, once a sample bears that out.
import { plural } from '../../../../shared/text';
import { lastFullRun, markRunQuick } from '../../mirror/catalog/sites';
import type { Item } from '../../mirror/catalog/items';
import type { RobotsCache } from '../fetching/robots-cache';
import type { Admission } from '../queue/admission';
import type { Frontier } from '../queue/frontier';
import type { Run, Visited } from '../run';
import { datedPages, type DatedPage } from './dated-pages';

export interface QuickParts {
  run: Run;
  admission: Admission;
  frontier: Frontier;
  robots: RobotsCache;
  /** Fetches what is queued, and resolves to false if the run has ended meanwhile. */
  drain: () => Promise<boolean>;
}

const SAMPLE = { least: 10, most: 60 };
/** The share of a sample that goes to the latest dates, since a change may be published long after it is dated. */
const LATEST_SHARE = 1 / 4;
const MOST_NEW_PAGES = 1000;

/** Takes ids with the latest first. The rest is drawn anew each time, so that a false date comes to light in the end. */
function drawSample(ids: number[]): number[] {
  const size = Math.min(ids.length, SAMPLE.most, Math.max(SAMPLE.least, Math.ceil(2 * Math.sqrt(ids.length))));
  const sample = new Set(ids.slice(0, Math.ceil(size * LATEST_SHARE)));
  while (sample.size < size) sample.add(ids[Math.floor(Math.random() * ids.length)] as number);
  return [...sample];
}

export class QuickUpdate {
  readonly #run: Run;
  readonly #since: { id: number; startedMs: number } | undefined;
  /** The pages that have been good ever since. Read at once, because queueing an item replaces its record. */
  readonly #good: Set<number>;
  readonly #vouched = new Set<number>();
  /** Those that a sitemap dates since then, and that the copy lacks. */
  readonly #newPages: string[] = [];
  #hasTrusted = false;

  constructor(private readonly parts: QuickParts) {
    const { db, items, visits } = (this.#run = parts.run).mirror;
    this.#since = lastFullRun(db, items.site, items.run);
    this.#good = new Set(this.#since && visits.goodPagesSince(this.#since.id));
  }

  /** Whether the item need not be asked for, as long as its file is whole. One that is queued again must be. */
  readonly vouchesFor = ({ id, visit }: Visited): boolean =>
    this.#vouched.delete(id) && visit.role === 'page' && !visit.isStart;

  /** Call it with the start URLs queued, and the frontier holding all else back. */
  async prepare(): Promise<void> {
    const { admission, drain } = this.parts;
    const { mirror, reporter } = this.#run;
    const obstacle = this.#obstacle();
    // Only once the start URLs are in is it known whose sitemaps to read.
    if (!obstacle && !(await drain())) return;
    const byServer = obstacle ? new Map<string, number[]>() : await this.#readDates();
    if (this.#run.signal.aborted) return;
    if (byServer.size === 0) {
      const cause = obstacle ?? 'no sitemap dates a page of the copy before the last full update';
      reporter.notes.add(`This could not be a quick update, because ${cause}.`);
    }
    for (const [server, ids] of byServer) {
      const sample = drawSample(ids).flatMap((id) => this.#hurry(mirror.items.get(id)) ?? []);
      if (!(await drain())) return;
      const doubt = this.#doubtAbout(sample);
      if (doubt === undefined) {
        markRunQuick(mirror.db, mirror.items.site, mirror.items.run);
        this.#hasTrusted = true;
        for (const id of ids) if (!sample.includes(id)) this.#vouched.add(id);
        reporter.log('normal', `A sample of ${plural(sample.length, 'page')} bears out the dates of ${server}.`);
        continue;
      }
      reporter.warn(`The sitemap's dates were not trusted, so every page of ${server} was asked for: ${doubt}.`);
      // A resumed run has trusted them before.
      for (const item of mirror.visits.leftOutFor(['unasked']).map((id) => mirror.items.get(id)))
        if (item.server === server) admission.requeue(item);
    }
    this.#good.clear();
  }

  /** A list that has gained a link may well have kept its date, and then nothing leads to the new page. */
  noteUnreached(): void {
    const { mirror, reporter } = this.#run;
    const start = mirror.visits.settledStarts().map((id) => mirror.items.get(id) as Visited)[0];
    if (!start || !this.#hasTrusted) return;
    const missed = this.#newPages
      .map((url) => mirror.items.ensure(url))
      .filter((item) => !item.visit && this.parts.admission.wouldFollow(start, item));
    if (!missed[0]) return;
    reporter.warn(
      `No link led to ${plural(missed.length, 'new page')} of the sitemap, such as ${missed[0].url.slice(0, 200)}; a full update or --sitemap may find more.`,
    );
  }

  #obstacle(): string | undefined {
    const { options } = this.#run;
    if (options.render) return "a sitemap's dates say nothing of what scripts show under --render";
    if (options.warcFile) return 'a WARC file needs every answer';
    if (!options.modifiedOnly) return '-U- fetches everything';
    if (options.missingOnly) return '--missing-only asks for nothing that the copy has';
    return this.#since ? undefined : 'the copy, as it is now, has had no full run with these options';
  }

  #isAsDated({ id }: Item, { changed, lagMs }: DatedPage): boolean {
    if (!changed || !this.#since) return false;
    const savedMs = Date.parse(this.#run.mirror.copies.get(id)?.lastModified ?? '');
    if (savedMs < changed.fromMs) return false;
    const isSameSecond = savedMs === changed.fromMs && changed.untilMs - savedMs <= 1000;
    return isSameSecond || changed.untilMs <= this.#since.startedMs - lagMs;
  }

  /** By server, the pages that are said to be unchanged, with the latest first. */
  async #readDates(): Promise<Map<string, number[]>> {
    const { run, robots, frontier } = this.parts;
    const { items } = run.mirror;
    const dates = new Map<string, Map<number, number>>();
    for await (const pages of datedPages(run, robots, frontier)) {
      for (const page of pages) {
        const item = items.find(page.url.href);
        const isRecent = (page.changed?.untilMs ?? 0) > (this.#since?.startedMs ?? 0);
        if (!item?.saved && isRecent && this.#newPages.length < MOST_NEW_PAGES) this.#newPages.push(page.url.href);
        const isOpen = item && (item.visit?.state ?? 'queued') === 'queued';
        if (!isOpen || !this.#good.has(item.id) || !run.scope.hasServer(item.server)) continue;
        const ofServer = dates.get(item.server) ?? new Map<number, number>();
        dates.set(item.server, ofServer.set(item.id, page.changed?.untilMs ?? 0));
        // Of a page that is listed twice, the later date counts.
        if (!this.#isAsDated(item, page)) this.#good.delete(item.id);
        items.trim();
      }
    }
    const byServer = new Map<string, number[]>();
    for (const [server, ofServer] of dates) {
      const ids = [...ofServer].filter(([id]) => this.#good.has(id));
      if (ids.length > 0)
        byServer.set(
          server,
          ids.sort(([, one], [, other]) => other - one).map(([id]) => id),
        );
    }
    return byServer;
  }

  /** Queues a page of the sample, as the link that led to it last time. Returns its id, unless the gate turns it away. */
  #hurry(item: Item): number | undefined {
    const { admission, frontier } = this.parts;
    const last = this.#run.mirror.visits.lastArrival(item.id);
    if (!item.visit && last) admission.admitAsBefore(item, last);
    if (item.visit?.state !== 'queued') return undefined;
    frontier.hurry(item);
    return item.id;
  }

  #doubtAbout(sample: number[]): string | undefined {
    const asked = sample.map((id) => this.#run.mirror.items.get(id)).filter(({ visit }) => visit?.state !== 'left-out');
    const witness = asked.find(({ visit }) => visit?.state !== 'unchanged');
    if (!witness) return asked.length > 0 ? undefined : 'no sample could be taken';
    const hasChanged = ['changed', 'gone', 'redirected'].includes(witness.visit?.state ?? '');
    return `${witness.url.slice(0, 200)} ${hasChanged ? 'has changed, though its date has not' : 'could not be checked'}`;
  }
}
