// Holds what a connection delivers of one body until its reader takes it.
import { borrow, giveBack } from '../../base/buffer-pool';

const PAUSE_AT_BYTES = 1024 * 1024;
/** TLS and HTTP/2 deliver 16 KiB at most. Past this much of a body, such pieces are joined, which spares most writes. */
const LONG_BYTES = 1024 * 1024;
const SMALL_BYTES = 32 * 1024;
const JOINED_BYTES = 256 * 1024;

export interface BodySource {
  /** Called after `put` has returned false, once there is room again. */
  resume(): void;
  /** Called when the reader has finished, or has left. */
  abort(): void;
}

export class BodyQueue {
  isOver = false;
  error: Error | undefined;
  heldBytes = 0;
  #chunks: Buffer[] = [];
  #totalBytes = 0;
  #isPaused = false;
  #wake: (() => void) | undefined;

  constructor(private readonly source: BodySource) {}

  /** Returns whether the source may go on. */
  put(chunk: Buffer): boolean {
    this.#chunks.push(chunk);
    this.heldBytes += chunk.length;
    this.#totalBytes += chunk.length;
    this.#isPaused = this.heldBytes > PAUSE_AT_BYTES;
    if (!this.#isWorthJoining(chunk) || this.heldBytes >= JOINED_BYTES) this.#wake?.();
    else if (this.#chunks.length === 1) setImmediate(() => this.#wake?.());
    return !this.#isPaused;
  }

  /** What came before an error is still read. */
  end(error: Error | undefined): void {
    if (this.isOver) return;
    this.isOver = true;
    this.error = error;
    this.#wake?.();
  }

  async *read(): AsyncGenerator<Buffer> {
    try {
      for (;;) {
        const chunk = this.#next();
        if (chunk) {
          this.heldBytes -= chunk.length;
          yield chunk;
        } else if (this.error) throw this.error;
        else if (this.isOver) return;
        else if (this.#isPaused) {
          this.#isPaused = false;
          this.source.resume();
        } else {
          await new Promise<void>((wake) => (this.#wake = wake));
          this.#wake = undefined;
        }
      }
    } finally {
      this.source.abort();
    }
  }

  #isWorthJoining(chunk: Buffer): boolean {
    return chunk.length < SMALL_BYTES && this.#totalBytes > LONG_BYTES;
  }

  #next(): Buffer | undefined {
    const chunks = this.#chunks;
    if (chunks.length < 2 || !chunks.every((chunk) => this.#isWorthJoining(chunk))) return chunks.shift();
    const joined = borrow(this.heldBytes);
    let at = 0;
    for (const chunk of chunks.splice(0)) {
      joined.set(chunk, at);
      at += chunk.length;
      giveBack(chunk);
    }
    return joined;
  }
}
