// Works out speed and time left from a run's progress reports.
import type { Progress } from '../../../shared/events';
import { SPEED_POINTS, type Pace } from '../../../shared/window-state';

const SPEED_SPAN_MS = 2000;
const ESTIMATE_SPAN_MS = 15_000;

interface Sample {
  atMs: number;
  totalBytes: number;
  tried: number;
}

export class PaceMeter {
  #samples: Sample[];
  #speeds: number[] = [];

  constructor(private readonly startedMs: number) {
    this.#samples = [{ atMs: startedMs, totalBytes: 0, tried: 0 }];
  }

  measure({ totalBytes, tried, queued, transfers }: Progress, atMs: number): Pace {
    const now = { atMs, totalBytes, tried };
    const perMs = (figure: 'totalBytes' | 'tried', spanMs: number) => {
      const then = this.#samples.findLast((sample) => atMs - sample.atMs >= spanMs) ?? this.#samples[0] ?? now;
      return (now[figure] - then[figure]) / Math.max(1, atMs - then.atMs);
    };
    const open = queued + transfers.length;
    const openBytes = transfers.reduce((sum, { bytes, size }) => sum + Math.max(0, (size ?? 0) - bytes), 0);
    // Many small items and one large file are different waits, and the longer one decides.
    const waits = [open / perMs('tried', ESTIMATE_SPAN_MS), openBytes / perMs('totalBytes', ESTIMATE_SPAN_MS)];
    const known = waits.filter((ms) => ms > 0 && Number.isFinite(ms));
    const partsDone = transfers.reduce((sum, { bytes, size }) => sum + (size ? Math.min(1, bytes / size) : 0), 0);
    this.#speeds = [...this.#speeds, Math.round(1000 * perMs('totalBytes', SPEED_SPAN_MS))].slice(-SPEED_POINTS);
    this.#samples = [...this.#samples.filter((sample) => atMs - sample.atMs < ESTIMATE_SPAN_MS), now];
    return {
      speeds: this.#speeds,
      share: (tried + partsDone) / Math.max(1, tried + open),
      timeLeftMs: known.length > 0 && atMs - this.startedMs >= SPEED_SPAN_MS ? Math.max(...known) : null,
    };
  }
}
