// One request and its answer, over undici's dispatcher API.
import type { Dispatcher } from 'undici';
import { abortListeners } from '../../base/aborting';
import { passOn } from '../../base/buffer-pool';
import { DirectBody } from './direct-body';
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

export interface PoolLink {
  dispatcher: Dispatcher;
  timeoutMs: number;
  /** undici takes a reset for the end of a body that has no length, so this tells of one that is being raised. */
  socketError(): Error | undefined;
}

const PAUSE_AT_BYTES = 1024 * 1024;

/** These are undici's own callbacks. Its newer ones wrap them, and would parse the headers a second time. */
class Exchange implements Dispatcher.DispatchHandler {
  #abortRequest: ((error?: Error) => void) | undefined;
  #resume: (() => void) | undefined;
  #isPaused = false;
  #direct: DirectBody | undefined;
  #chunks: Buffer[] = [];
  #heldBytes = 0;
  #isOver = false;
  #error: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly onAbort: Set<() => void>,
    private readonly link: PoolLink,
    private readonly resolve: (answer: Answer) => void,
    private readonly reject: (error: Error) => void,
  ) {
    onAbort.add(this.#abort);
  }

  onConnect(abort: (error?: Error) => void): void {
    this.#abortRequest = abort;
    if (this.#error) abort(this.#error);
  }

  onHeaders(status: number, pieces: Buffer[], resume: () => void, reason: string): boolean {
    if (status < 200) return true;
    this.#resume = resume;
    const raw = decodeFields(pieces);
    const { headers, setCookies } = headersOfFields(raw);
    if (DirectBody.isWorthIt(headers)) {
      const receiver = { take: (chunk: Buffer) => this.#take(chunk), onWhole: () => this.#hangUp(undefined) };
      this.#direct = new DirectBody(Number(headers['content-length']), this.link.timeoutMs, receiver);
    }
    this.resolve({ status, headers, setCookies, fields: { reason, raw }, body: this.#read(), discard: this.#abort });
    return true;
  }

  onData(chunk: Buffer): boolean {
    passOn(chunk);
    const goesOn = this.#take(chunk);
    const direct = this.#direct;
    if (!direct?.takesOverAfter(chunk)) return goesOn;
    this.#resume = () => direct.resume();
    return false;
  }

  onComplete(): void {
    this.#end(this.link.socketError());
  }

  onError(error: Error): void {
    this.#end(error);
  }

  #take(chunk: Buffer): boolean {
    this.#chunks.push(chunk);
    this.#heldBytes += chunk.length;
    this.#isPaused = this.#heldBytes > PAUSE_AT_BYTES;
    this.#wake?.();
    return !this.#isPaused;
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
    if (!this.#isOver) this.#hangUp(new Error('the transfer was given up'));
  };

  #hangUp(error: Error | undefined): void {
    this.#end(error);
    this.#abortRequest?.(error);
  }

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

export const exchange = (
  link: PoolLink,
  { origin, path, method, headers, body }: WireRequest,
  signal: AbortSignal,
): Promise<Answer> =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const handler = new Exchange(abortListeners(signal), link, resolve, reject);
    link.dispatcher.dispatch({ origin, path, method, headers, body, blocking: false }, handler);
  });
