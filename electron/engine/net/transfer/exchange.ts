// One request and its answer, over undici's dispatcher API.
import type { Dispatcher } from 'undici';
import { abortListeners } from '../../base/aborting';
import { passOn } from '../../base/buffer-pool';
import { BodyQueue } from './body-queue';
import { DirectBody } from './direct-body';
import { headersOfFields, type AnswerHeaders } from './headers';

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

/** These are undici's own callbacks. Its newer ones wrap them, and would parse the headers a second time. */
class Exchange implements Dispatcher.DispatchHandler {
  #abortRequest: ((error?: Error) => void) | undefined;
  #resume: (() => void) | undefined;
  #direct: DirectBody | undefined;
  readonly #body = new BodyQueue({ resume: () => this.#resume?.(), abort: () => this.#abort() });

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
    if (this.#body.error) abort(this.#body.error);
  }

  onHeaders(status: number, pieces: Buffer[], resume: () => void, reason: string): boolean {
    if (status < 200) return true;
    this.#resume = resume;
    const raw = pieces.map((piece) => piece.toString('latin1'));
    const { headers, setCookies } = headersOfFields(raw);
    if (DirectBody.isWorthIt(headers)) {
      const receiver = { take: (chunk: Buffer) => this.#body.put(chunk), onWhole: () => this.#hangUp(undefined) };
      this.#direct = new DirectBody(Number(headers['content-length']), this.link.timeoutMs, receiver);
    }
    this.resolve({
      status,
      headers,
      setCookies,
      fields: { reason, raw },
      body: this.#body.read(),
      discard: this.#abort,
    });
    return true;
  }

  onData(chunk: Buffer): boolean {
    passOn(chunk);
    const goesOn = this.#body.put(chunk);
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

  #end(error: Error | undefined): void {
    if (this.#body.isOver) return;
    this.#body.end(error);
    this.onAbort.delete(this.#abort);
    if (error) this.reject(error);
  }

  /** Costs the connection, unless the whole body is in already, as a short one usually is. */
  readonly #abort = (): void => {
    if (!this.#body.isOver) this.#hangUp(new Error('the transfer was given up'));
  };

  #hangUp(error: Error | undefined): void {
    this.#end(error);
    this.#abortRequest?.(error);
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
