// One request and its answer, over undici's dispatcher API.
import type { Dispatcher } from 'undici';

export type Headers = Record<string, string | undefined>;
export type RawHeaders = Record<string, string | string[] | undefined>;

export interface WireRequest {
  origin: string;
  path: string;
  method: string;
  headers: Record<string, string>;
  body?: Buffer;
  /** A file to stream as the body. The headers state its length. */
  bodyFile?: string;
}

export interface Answer {
  status: number;
  /** Names are in lower case. Repeated headers are joined, apart from Set-Cookie. */
  headers: Headers;
  setCookies: string[];
  /** The status line and headers as they came, one byte to a character. Only a lenient exchange keeps them. */
  head?: string;
  /** From undici, the same in pieces: the reason phrase, and each name followed by its value. */
  fields?: { reason: string; raw: Buffer[] };
  /** Must be read to its end, or else discarded. */
  body: AsyncIterable<Buffer>;
  discard(): void;
}

const PAUSE_AT_BYTES = 1024 * 1024;
const SINGLE_VALUED = /^(location|content-length|etag|last-modified|retry-after|date|content-disposition)$/;

export function tidyHeaders(raw: RawHeaders): Pick<Answer, 'headers' | 'setCookies'> {
  const headers: Headers = {};
  for (const [name, value] of Object.entries(raw)) {
    if (name === 'set-cookie') continue;
    headers[name] = !Array.isArray(value) ? value : SINGLE_VALUED.test(name) ? value[0] : value.join(', ');
  }
  return { headers, setCookies: [raw['set-cookie'] ?? []].flat() };
}

class Exchange implements Dispatcher.DispatchHandler {
  #controller: Dispatcher.DispatchController | undefined;
  #chunks: Buffer[] = [];
  #heldBytes = 0;
  #isOver = false;
  #error: Error | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly socketError: () => Error | undefined,
    private readonly resolve: (answer: Answer) => void,
    private readonly reject: (error: Error) => void,
  ) {
    signal.addEventListener('abort', this.#abort);
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
    if (this.#error) controller.abort(this.#error);
  }

  onResponseStart(controller: Dispatcher.DispatchController, status: number, raw: RawHeaders, reason = ''): void {
    const fields = { reason, raw: controller.rawHeaders as Buffer[] };
    if (status >= 200) this.resolve({ status, ...tidyHeaders(raw), fields, body: this.#read(), discard: this.#abort });
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    this.#chunks.push(chunk);
    this.#heldBytes += chunk.length;
    if (this.#heldBytes > PAUSE_AT_BYTES) controller.pause();
    this.#wake?.();
  }

  onResponseEnd(): void {
    this.#end(this.socketError());
  }

  onResponseError(_: unknown, error: Error): void {
    this.#end(error);
  }

  #end(error: Error | undefined): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#error = error;
    this.signal.removeEventListener('abort', this.#abort);
    if (error) this.reject(error);
    this.#wake?.();
  }

  /** Costs the connection, unless the whole body is in already, as a short one usually is. */
  readonly #abort = (): void => {
    if (this.#isOver) return;
    const error = new Error('the transfer was given up');
    this.#end(error);
    this.#controller?.abort(error);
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
        else if (this.#controller?.paused) this.#controller.resume();
        else await new Promise<void>((wake) => (this.#wake = wake));
      }
    } finally {
      this.#abort();
    }
  }
}

/** undici takes a reset for the end of a body that has no length, so `socketError` tells of one that is being raised. */
export const exchange = (
  dispatcher: Dispatcher,
  request: WireRequest,
  signal: AbortSignal,
  socketError: () => Error | undefined,
): Promise<Answer> =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted();
    dispatcher.dispatch({ ...request, blocking: false }, new Exchange(signal, socketError, resolve, reject));
  });
