// Keeps every server as busy as it may be, until the queue is empty or something ends the run.
import type { Ending } from '../../../shared/events';
import { formatBytes, formatDuration, plural } from '../../../shared/text';
import { unlessAborted } from '../base/aborting';
import type { Item } from '../mirror/catalog/items';
import { editSiteRules } from '../mirror/catalog/sites';
import { Gate } from '../rules/gate';
import { Fetcher } from './fetching/fetcher';
import { RobotsCache } from './fetching/robots-cache';
import { Worker } from './fetching/worker';
import type { Transfers } from './pacing/transfers';
import { Admission } from './queue/admission';
import { Frontier } from './queue/frontier';
import { requeueLostFiles } from './queue/lost-files';
import { RuleChanges } from './queue/rule-changes';
import { SecondThoughts } from './queue/second-thoughts';
import { findSitemaps } from './queue/sitemaps';
import type { QuickUpdate } from './quick/quick-update';
import { settle, type Run, type Visited } from './run';
import { commitRun } from './saving/commit';
import { StandInWatch } from './stand-ins/stand-in-watch';

export interface End {
  ending: Ending;
  message?: string;
  signInAt?: string;
  fault?: unknown;
}

const TICK_MS = 200;

export class Coordinator {
  readonly frontier: Frontier;
  readonly #gate: Gate;
  readonly #admission: Admission;
  readonly #ruleChanges: RuleChanges;
  readonly #robots: RobotsCache;
  readonly #fetcher: Fetcher;
  readonly #worker: Worker;
  readonly #standIns: StandInWatch;
  /** Pages that may be stand-ins, and wait to be judged. */
  readonly #waiting = new Set<Visited>();
  /** What pages in the browser wait for, by item. */
  readonly #awaited = new Map<number, (() => void)[]>();
  /** Once set, nothing new is started. */
  #end: End | undefined;
  #isUnderWay = false;
  #isHalted = false;
  #blocked: string | undefined;
  #pages = 0;
  #onIdle: (() => void) | undefined;

  /** `abort` aborts the run's signal. */
  constructor(
    private readonly run: Run,
    private readonly transfers: Transfers,
    private readonly abort: () => void,
  ) {
    this.frontier = new Frontier(run, () => this.#pump());
    const robots = (this.#robots = new RobotsCache(run));
    this.#gate = new Gate(run.options, run.scope, { robotsOf: (url) => robots.known(url), guard: run.guard });
    this.#admission = new Admission(run, this.#gate, this.frontier);
    this.#ruleChanges = new RuleChanges(run, this.#gate, this.#admission, this.frontier, transfers);
    const standIns = (this.#standIns = new StandInWatch(run, this.#admission));
    this.#fetcher = new Fetcher(run, this.#admission, robots, transfers, standIns, (item) => {
      this.frontier.freeConnection(item);
      this.#pump();
    });
    this.#worker = new Worker(run, this.#admission, this.#fetcher, transfers, standIns);
  }

  async crawl(starts: string[]): Promise<End> {
    const { options, signal } = this.run;
    const { maxTimeSeconds } = options;
    const ticker = setInterval(() => this.#guarded(() => this.#tick()), TICK_MS);
    const timeUp = () =>
      this.#halt({
        ending: 'limit',
        message: `The time limit of ${formatDuration((maxTimeSeconds ?? 0) * 1000)} was reached.`,
      });
    const deadline = maxTimeSeconds ? setTimeout(timeUp, maxTimeSeconds * 1000) : undefined;
    const stop = () => this.#halt({ ending: 'stopped' });
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    this.#isUnderWay = true;
    try {
      if (options.render) await this.#startRendering();
      if (this.run.mirror.resumed) this.#admission.restoreScope();
      if (this.run.mirror.resumed) this.#admission.withdrawMarked();
      const quick = await this.#begin(starts);
      await this.#drain();
      // Only now is it known where the start URLs lead, and so whose sitemaps to read.
      if (!this.#end)
        for (const url of await findSitemaps(this.run, this.#robots, this.frontier))
          this.#admission.addStart(url, 'sitemap');
      if (!this.#end && this.run.mirror.resumed) await requeueLostFiles(this.run, this.#admission);
      const secondThoughts = new SecondThoughts(this.run, this.#admission, this.#fetcher.renamedParts);
      do secondThoughts.reconsider();
      while (await this.#drain());
      // Rules that change meanwhile may queue more.
      do if (!this.#end) await this.#complete();
      while (this.#ruleChanges.takeNews() && (await this.#drain()));
      if (!this.#end) quick?.noteUnreached();
    } catch (fault) {
      this.#halt({ ending: 'error', fault });
    } finally {
      this.#isUnderWay = false;
      clearInterval(ticker);
      clearTimeout(deadline);
      signal.removeEventListener('abort', stop);
      this.frontier.close();
      await this.#fetcher.rendering?.close();
    }
    return this.#ending();
  }

  /** Adds a rule against everything below `folderUrl`, drops that from the queue, and gives up what is under way. */
  skipFolder(folderUrl: string): void {
    if (this.#end || !this.#isUnderWay) return;
    const { db, items, visits } = this.run.mirror;
    const rule = `- ${folderUrl}`;
    this.#ruleChanges.putFirst(rule);
    this.#guarded(() => {
      editSiteRules(db, items.site, items.run, (patterns) => [rule, ...patterns]);
      for (const item of visits.queuedBelow(folderUrl).map((id) => items.get(id) as Visited)) {
        if (this.frontier.withdraw(item))
          settle(this.run, item, item.visit, { outcome: 'left-out', reason: 'pattern' });
        else this.transfers.skip(item.id);
      }
    });
    this.#pump();
  }

  get patterns(): string[] {
    return this.#ruleChanges.patterns;
  }

  /** Goes on under other pattern rules. Returns false if it is too late for that. */
  setPatterns(patterns: string[]): boolean {
    if (this.#end || !this.#isUnderWay) return false;
    this.#guarded(() => {
      for (const id of this.#ruleChanges.apply(patterns, this.#waiting)) this.#release(id);
      commitRun(this.run);
    });
    this.#pump();
    return !this.#hasFailed;
  }

  #ending(): End {
    const isDone = this.frontier.queued === 0;
    const { verdict } = this.#standIns.losses;
    if (verdict && (!this.#end || this.#end.ending === 'limit')) return { ending: 'blocked', ...verdict };
    if (this.#end)
      return this.#end.ending === 'limit' && isDone && !this.#isHalted ? { ending: 'finished' } : this.#end;
    if (isDone) return { ending: 'finished' };
    if (this.#blocked) return { ending: 'blocked', message: this.#blocked };
    return { ending: 'limit', message: `The limit of ${plural(this.#pages, 'page')} was reached.` };
  }

  /** Queues the start URLs. A quick update takes them and its sample ahead of all else. */
  async #begin(starts: string[]): Promise<QuickUpdate | undefined> {
    const { run, frontier } = this;
    const addStarts = () => starts.forEach((url) => this.#admission.addStart(url, 'page'));
    if (!run.options.quick || run.isSpider) {
      addStarts();
      return undefined;
    }
    const { QuickUpdate } = await import('./quick/quick-update');
    const drain = () => this.#drain().then(() => !this.#end && !this.#blocked);
    const quick = new QuickUpdate({ run, frontier, admission: this.#admission, robots: this.#robots, drain });
    this.#worker.isVouchedFor = quick.vouchesFor;
    await frontier.holdBack(() => (addStarts(), quick.prepare()));
    return quick;
  }

  async #startRendering(): Promise<void> {
    const { Rendering } = await import('./in-browser/rendering');
    const { run, transfers, frontier } = this;
    const parts = { run, transfers, admission: this.#admission, robots: this.#robots };
    this.#fetcher.rendering = new Rendering({ ...parts, serverOf: (key) => frontier.server(key) });
    await unlessAborted(this.#fetcher.rendering.ready(), run.signal).catch((error: unknown) => {
      if (!run.signal.aborted) throw error;
    });
  }

  async #complete(): Promise<void> {
    const { run, transfers } = this;
    const { options, mirror } = run;
    const fetchesMissing = options.fetchMissing && !run.isSpider;
    if (!fetchesMissing && !(options.runScripts && mirror.checks.hasScripts())) return;
    const { completeCopy } = await import('./completing/completion');
    await completeCopy({
      ...{ run, transfers, admission: this.#admission },
      isOver: () => (this.#end ?? this.#blocked) !== undefined,
      drain: () => this.#drain(),
      settled: (item) => this.#settled(item),
    });
  }

  /** Resolves once a queued item has had its turn, or never will in this run. */
  #settled({ id }: Item): Promise<void> {
    return new Promise((resolve) => {
      this.#awaited.set(id, [...(this.#awaited.get(id) ?? []), resolve]);
      this.#pump();
    });
  }

  #release(id: number): void {
    for (const resolve of this.#awaited.get(id) ?? []) resolve();
    this.#awaited.delete(id);
  }

  /** Resolves, once nothing is under way, to whether there was anything to do. */
  async #drain(): Promise<boolean> {
    if (this.#end || this.frontier.isIdle) return false;
    await this.#untilIdle();
    while (this.#waiting.size > 0 && !this.#hasFailed) {
      await this.#standIns.conclude((key) => this.frontier.server(key));
      if (![...this.#waiting].some((item) => this.#standIns.isDue(item))) break;
      await this.#untilIdle();
    }
    return true;
  }

  get #hasFailed(): boolean {
    return this.#end?.ending === 'error';
  }

  async #untilIdle(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      this.#pump();
    });
    this.#onIdle = undefined;
  }

  /** These are downloaded already, so no limit holds them back. */
  #takeUpJudged(): void {
    for (const item of this.#waiting) {
      if (this.#hasFailed || !this.#standIns.isDue(item)) continue;
      this.#waiting.delete(item);
      if (item.visit.state !== 'queued') this.#standIns.forget(item);
      else {
        this.frontier.retake(item);
        void this.#carry(item);
      }
    }
  }

  #pump(): void {
    const { frontier } = this;
    const { quotaBytes } = this.run.options;
    if (quotaBytes !== null && this.transfers.totalBytes >= quotaBytes) {
      this.#end ??= { ending: 'limit', message: `The quota of ${formatBytes(quotaBytes)} was reached.` };
    }
    this.#guarded(() => {
      this.#takeUpJudged();
      for (let item; !this.#end && (item = frontier.take());) {
        if (this.#worker.isRetry(item) || !this.#admission.turnsAway(item)) void this.#carry(item);
        else {
          frontier.finish(item);
          this.#release(item.id);
        }
      }
    });
    if (this.#end ? frontier.activeCount > 0 : !frontier.isIdle) return;
    for (const id of this.#awaited.keys()) this.#release(id);
    this.#onIdle?.();
  }

  async #carry(item: Visited): Promise<void> {
    const { frontier, run } = this;
    const { maxPages } = run.options;
    const server = frontier.server(item.server);
    const isNewPage = item.visit.role === 'page' && item.visit.hops === 0 && !this.#worker.isRetry(item);
    if (isNewPage && ++this.#pages === maxPages) frontier.takesPages = false;
    let againInMs = 0;
    try {
      againInMs = await this.#worker.work(item, server);
    } catch (fault) {
      this.#halt({ ending: 'error', fault });
    }
    if (againInMs !== Infinity) this.#guarded(() => this.#ruleChanges.afterTransfer(item));
    // An item that a Stop cut off is still queued.
    frontier.finish(item, item.visit.state === 'queued' ? againInMs : undefined);
    if (againInMs === Infinity) this.#waiting.add(item);
    if (run.client.speaksHttp2(item.parsed)) server.useStreams();
    if (server.refusal !== undefined && run.scope.hasServer(server.key))
      this.#blocked ??= `${server.refusal}. ${server.advice}`;
    if (againInMs === Infinity || item.visit.state !== 'queued') this.#release(item.id);
    if (item.visit.state === 'left-out' && run.mirror.needs.missed.has(item.id))
      this.#guarded(() => run.mirror.items.forgetVisit(item));
    this.#pump();
  }

  #tick(): void {
    if (this.#hasFailed) return;
    const { mirror, reporter } = this.run;
    commitRun(this.run);
    mirror.items.trim();
    reporter.flush();
    reporter.emit({ type: 'progress', ...this.transfers.progress(this.frontier.queued) });
  }

  #guarded(step: () => void): void {
    try {
      step();
    } catch (fault) {
      this.#halt({ ending: 'error', fault });
    }
  }

  /** Ends the run now, and cuts off what is under way. The first cause stands, unless an error follows it. */
  #halt(end: End): void {
    if (!this.#isHalted || (end.ending === 'error' && this.#end?.ending !== 'error')) this.#end = end;
    this.#isHalted = true;
    this.abort();
    this.transfers.abortAll();
    this.#pump();
  }
}
