// Counts an export's steps, and lets a request to stop be heard between them.
import { setImmediate as breathe } from 'node:timers/promises';
import { UserError } from '../../../shared/errors';
import type { ExportProgress } from '../../../shared/export-result';

const BREATH_MS = 20;
const REPORT_MS = 200;

export class Pace {
  #progress: ExportProgress = { step: 'reading', done: 0, total: 0 };
  #breathedMs = 0;
  #reportedMs = 0;

  constructor(
    readonly signal: AbortSignal,
    private readonly onProgress?: (progress: ExportProgress) => void,
  ) {}

  begin(step: ExportProgress['step'], total: number): void {
    this.#progress = { step, done: 0, total };
    this.#report();
  }

  async advance(): Promise<void> {
    const progress = this.#progress;
    progress.total = Math.max(progress.total, ++progress.done);
    if (progress.done === progress.total || performance.now() - this.#reportedMs >= REPORT_MS) this.#report();
    await this.check();
  }

  /** Throws once the export is to stop. */
  async check(): Promise<void> {
    if (performance.now() - this.#breathedMs >= BREATH_MS) {
      await breathe();
      this.#breathedMs = performance.now();
    }
    if (this.signal.aborted) throw new UserError('The export was stopped; exporting again finishes it.');
  }

  #report(): void {
    this.#reportedMs = performance.now();
    this.onProgress?.({ ...this.#progress });
  }
}
