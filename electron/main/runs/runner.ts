import type { Worker } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import type { Summary } from '../../../shared/events';
import type { Options } from '../../../shared/options/schema';
import { INITIAL_STATE } from '../../../shared/window-state';
import { startThread } from '../threads/start-thread';
import type { Command, Job, Report } from '../threads/worker-messages';
import { pageToOpen } from '../window/safe-paths';
import type { StateStore } from '../window/state-store';
import { PaceMeter } from './pace-meter';

export interface LiveRun {
  /** Counts the runs of this launch. */
  number: number;
  folder: string;
  starts: string[];
  /** With the pattern rules that hold now. */
  options: Options;
}

/** Until the window has drawn what a launch or a run's end brings. */
const SPARE_AFTER_MS = 1000;

/** Runs one crawl at a time on a worker thread, and turns its reports into the window's state. */
export class Runner {
  #worker: Worker | undefined;
  #spare: Worker | undefined;
  #ended: Promise<unknown> = Promise.resolve();
  #runs = 0;
  #live: Promise<LiveRun | undefined> | undefined;
  /** Those who wait to hear whether the run has taken their rules, the first first. */
  readonly #askers: ((isTaken: boolean) => void)[] = [];

  constructor(
    private readonly store: StateStore,
    private readonly workerFile: string,
  ) {}

  /** Has the next run's thread load the engine beforehand, which takes a third of a second. */
  prepare(): void {
    setTimeout(() => {
      if (this.#worker ?? this.#spare) return;
      const spare = (this.#spare = startThread(this.workerFile, {}));
      // The run then starts another, and tells of the fault.
      spare.on('error', () => this.#spare === spare && (this.#spare = undefined));
    }, SPARE_AFTER_MS);
  }

  /** Settles when the run is over. Rejects if it could not begin, or broke down. */
  run(job: Job): Promise<Summary> {
    if (this.#worker) throw new UserError('A copy is already under way.');
    const worker = (this.#worker = this.#spare ?? startThread(this.workerFile, {}));
    this.#spare = undefined;
    worker.postMessage(job);
    const { progress, pace, summary, hasPage, lastSite, onePage, standIns, hasSignedInAgain } = INITIAL_STATE;
    this.store.update({
      progress,
      pace,
      summary,
      hasPage,
      lastSite,
      onePage,
      standIns,
      hasSignedInAgain,
      isReviewing: false,
      phase: 'running',
    });
    this.#live = this.#followRules(worker, job);
    const ended = this.#follow(worker).finally(() => {
      this.#worker = undefined;
      for (const tell of this.#askers.splice(0)) tell(false);
      void worker.terminate();
      this.prepare();
      this.store.update({ phase: 'idle', progress: { ...this.store.state.progress, transfers: [] } });
    });
    this.#ended = ended.catch(() => undefined);
    return ended;
  }

  skip(transferId: number | undefined): void {
    this.#send({ type: 'skip', transferId });
  }

  skipFolder(url: string): void {
    this.#send({ type: 'skip-folder', url });
  }

  /** The present run once it has begun, or else the last one. */
  async live(): Promise<LiveRun> {
    const live = await this.#live;
    if (!live) throw new UserError('No copy is under way.');
    return live;
  }

  async setPatterns(patterns: string[]): Promise<void> {
    this.#send({ type: 'set-patterns', patterns });
    if (!this.#worker || !(await new Promise<boolean>((resolve) => this.#askers.push(resolve))))
      throw new UserError('The copy was just ending, so that change was not made. Make it again.');
  }

  /** Resolves once the copy is in order. */
  async stop(): Promise<void> {
    if (this.store.state.phase === 'running') this.store.update({ phase: 'stopping' });
    this.#send({ type: 'stop' });
    await this.#ended;
  }

  #send(command: Command): void {
    this.#worker?.postMessage(command);
  }

  #followRules(worker: Worker, { options }: Job): Promise<LiveRun | undefined> {
    const live: LiveRun = { number: ++this.#runs, folder: options.folder, starts: [], options };
    return new Promise((resolve) => {
      worker
        .on('exit', () => resolve(undefined))
        .on('message', (report: Report) => {
          if (report.type === 'begun') resolve(Object.assign(live, { starts: report.starts }));
          if (report.type !== 'patterns') return;
          live.options = { ...options, patterns: report.patterns };
          if (report.answers) this.#askers.shift()?.(report.answers === 'taken');
        });
    });
  }

  #follow(worker: Worker): Promise<Summary> {
    const { store } = this;
    const meter = new PaceMeter(performance.now());
    return new Promise((resolve, reject) => {
      worker.on('message', (report: Report) => {
        switch (report.type) {
          case 'batch': {
            const { progress, lines } = report;
            store.update(progress ? { progress, pace: meter.measure(progress, performance.now()) } : {}, lines);
            break;
          }
          case 'begun':
          case 'patterns':
            break;
          case 'warning':
            store.notify([report.message]);
            break;
          case 'refused':
            reject(new UserError(report.message));
            break;
          case 'ended':
            store.update({
              summary: report.summary,
              isReviewing: true,
              hasPage: pageToOpen(report.summary) !== undefined,
            });
            resolve(report.summary);
        }
      });
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error('the run ended without a summary.')));
    });
  }
}
