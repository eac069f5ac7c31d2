import { unlessAborted } from './aborting';

/** Lets no more than `most` tasks run at a time, in the order that they asked. */
export class Semaphore {
  #running = 0;
  readonly #waiting = new Set<() => void>();

  constructor(private readonly most: number) {}

  async take<T>(signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    while (this.#running >= this.most) {
      let wake = (): void => undefined;
      await unlessAborted(new Promise<void>((resolve) => this.#waiting.add((wake = resolve))), signal).finally(() =>
        this.#waiting.delete(wake),
      );
    }
    this.#running++;
    try {
      signal.throwIfAborted();
      return await task();
    } finally {
      this.#running--;
      for (const wake of this.#waiting) wake();
    }
  }
}
