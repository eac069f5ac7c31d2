import type { Worker } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import type { Summary } from '../../../shared/events';
import { INITIAL_STATE } from '../../../shared/window-state';
import { startThread } from '../threads/start-thread';
import type { Command, Job, Report } from '../threads/worker-messages';
import { pageToOpen } from '../window/safe-paths';
import type { StateStore } from '../window/state-store';
import { PaceMeter } from './pace-meter';

/** Until the window has drawn what a launch or a run's end brings. */
const SPARE_AFTER_MS = 1000;

/** Runs one crawl at a time on a worker thread, and turns its reports into the window's state. */
export class Runner {
  #worker: Worker | undefined;
  #spare: Worker | undefined;
  #ended: Promise<unknown> = Promise.resolve();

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
    const ended = this.#follow(worker).finally(() => {
      this.#worker = undefined;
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

  /** Resolves once the copy is in order. */
  async stop(): Promise<void> {
    if (this.store.state.phase === 'running') this.store.update({ phase: 'stopping' });
    this.#send({ type: 'stop' });
    await this.#ended;
  }

  #send(command: Command): void {
    this.#worker?.postMessage(command);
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
