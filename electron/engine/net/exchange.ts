// One request and its answer, over undici's dispatcher API.
import type { Dispatcher } from 'undici';
import { abortListeners } from '../abort-listeners';
import { passOn } from '../buffer-pool';
import { decodeFields, headersOfFields, type AnswerHeaders } from './headers';

export interface WireRequest {
  origin: string;
  path: string;
  method: string;
  headers: Record<string, string>;
  body?: Buffer;
  /** A file to stream as the body. The headers state its length. */
  bodyFile?: string;
}

export interface Answer extends AnswerHeaders {
  status: number;
  /** The status line and headers as they came, one byte to a character. Only a lenient exchange keeps them. */
  head?: string;
  /** From undici, the same in pieces: the reason phrase, and each name followed by its value. */
  fields?: { reason: string; raw: string[] };
  /** Must be read to its end, or else discarded. */
  body: AsyncIterable<Buffer>;
  discard(): void;
}

const PAUSE_AT_BYTES = 1024 * 1024;

/** These are undici's own callbacks. Its newer ones wrap them, and would parse the headers a second time. */
class Exchange implements Dispatcher.DispatchHandler {
  #abortRequest: ((error: Error) => void) | undefined;
  #resume: (() => void) | undefined;
  #isPaused = false;
  #chunks: Buffer[] = [];
  #heldBytes = 0;
  #isOver = false;
  #error: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly onAbort: Set<() => void>,
    private readonly socketError: () => Error | undefined,
    private readonly resolve: (answer: Answer) => void,
    private readonly reject: (error: Error) => void,
  ) {
    onAbort.add(this.#abort);
  }

  onConnect(abort: (error: Error) => void): void {
    this.#abortRequest = abort;
    if (this.#error) abort(this.#error);
  }

  onHeaders(status: number, pieces: Buffer[], resume: () => void, reason: string): boolean {
    if (status < 200) return true;
    this.#resume = resume;
    const raw = decodeFields(pieces);
    const { headers, setCookies } = headersOfFields(raw);
    this.resolve({ status, headers, setCookies, fields: { reason, raw }, body: this.#read(), discard: this.#abort });
    return true;
  }

  onData(chunk: Buffer): boolean {
    passOn(chunk);
    this.#chunks.push(chunk);
    this.#heldBytes += chunk.length;
    this.#isPaused = this.#heldBytes > PAUSE_AT_BYTES;
    this.#wake?.();
    return !this.#isPaused;
  }

  onComplete(): void {
    this.#end(this.socketError());
  }

  onError(error: Error): void {
    this.#end(error);
  }

  #end(error: Error | undefined): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#error = error;
    this.onAbort.delete(this.#abort);
    if (error) this.reject(error);
    this.#wake?.();
  }

  /** Costs the connection, unless the whole body is in already, as a short one usually is. */
  readonly #abort = (): void => {
    if (this.#isOver) return;
    const error = new Error('the transfer was given up');
    this.#end(error);
    this.#abortRequest?.(error);
  };

  async *#read(): AsyncGenerator<Buffer> {
    try {
      for (;;) {
        const chunk = this.#chunks.shift();
        if (chunk) {
          this.#heldBytes -= chunk.length;
          yield chunk;
        } else if (this.#error) throw this.#error;
        else if (this.#isOver) return;
        else if (this.#isPaused) {
          this.#isPaused = false;
          this.#resume?.();
        } else await new Promise<void>((wake) => (this.#wake = wake));
      }
    } finally {
      this.#abort();
    }
  }
}

/** undici takes a reset for the end of a body that has no length, so `socketError` tells of one that is being raised. */
export const exchange = (
  dispatcher: Dispatcher,
  { origin, path, method, headers, body }: WireRequest,
  signal: AbortSignal,
  socketError: () => Error | undefined,
): Promise<Answer> =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const handler = new Exchange(abortListeners(signal), socketError, resolve, reject);
    dispatcher.dispatch({ origin, path, method, headers, body, blocking: false }, handler);
  });
