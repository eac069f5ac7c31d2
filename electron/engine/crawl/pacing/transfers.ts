// The transfers under way, the totals for the status bar, and the limit on speed.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress, Transfer } from '../../../../shared/events';

export interface LiveTransfer extends Transfer {
  controller: AbortController;
}

export class Transfers {
  totalBytes = 0;
  retrieved = 0;
  tried = 0;
  readonly #live = new Map<number, LiveTransfer>();
  /** Controllers that were never aborted are used again, since Node 20 is slow to make them. */
  readonly #spare: AbortController[] = [];
  /** When the bytes counted so far will have been paid for at the allowed rate. */
  #paidAt = 0;

  constructor(private readonly rateBytesPerSecond: number | null) {}

  begin(id: number, url: string): LiveTransfer {
    const transfer = { id, url, bytes: 0, size: null, controller: this.#spare.pop() ?? new AbortController() };
    this.#live.set(id, transfer);
    return transfer;
  }

  end(transfer: LiveTransfer): void {
    this.#live.delete(transfer.id);
    if (!transfer.controller.signal.aborted) this.#spare.push(transfer.controller);
  }

  /** Without an id, the oldest transfer, which is the one in the status bar. */
  skip(id: number | undefined): void {
    const [oldest] = this.#live.values();
    (id === undefined ? oldest : this.#live.get(id))?.controller.abort();
  }

  abortAll(): void {
    for (const { controller } of this.#live.values()) controller.abort();
  }

  /** Counts a body's bytes as they come off the wire, and holds them back to the allowed rate. */
  async *meter(transfer: LiveTransfer, body: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    const rate = this.rateBytesPerSecond;
    for await (const chunk of body) {
      // In slices of a twentieth of a second, so that transfers take turns and their bars move evenly.
      const sliceBytes = rate === null ? chunk.length : Math.ceil(rate / 20);
      for (let at = 0; at < chunk.length; at += sliceBytes) {
        const slice = chunk.subarray(at, at + sliceBytes);
        if (rate !== null) await this.#payFor(slice.length / rate, transfer.controller.signal);
        transfer.bytes += slice.length;
        this.totalBytes += slice.length;
        yield slice;
      }
    }
  }

  progress(queued: number): Progress {
    const transfers = [...this.#live.values()].map(({ id, url, bytes, size }) => ({ id, url, bytes, size }));
    return { transfers, totalBytes: this.totalBytes, retrieved: this.retrieved, tried: this.tried, queued };
  }

  async #payFor(seconds: number, signal: AbortSignal): Promise<void> {
    // A little credit makes up for timers that fire late.
    this.#paidAt = Math.max(this.#paidAt, performance.now() - 50) + seconds * 1000;
    await sleep(Math.max(0, this.#paidAt - performance.now()), undefined, { signal });
  }
}
