// HTTP/2 on Node's own client. undici 7's drops the transfers under way at a GOAWAY, and takes a reset stream for a whole one.
import http2 from 'node:http2';
import type { Socket } from 'node:net';
import { codeOf } from '../../../../shared/errors';
import { abortListeners } from '../../base/aborting';
import { LIMITS } from '../../base/limits';
import { FetchFailure, Unprocessed, timedOut } from '../failures';
import { BodyQueue } from './body-queue';
import type { Answer, WireRequest } from './exchange';
import { headersOfFields } from './headers';

const STREAM_WINDOW_BYTES = 2 * 1024 * 1024;
const CONNECTION_WINDOW_BYTES = 16 * 1024 * 1024;
const { NGHTTP2_CANCEL, NGHTTP2_REFUSED_STREAM, NGHTTP2_HTTP_1_1_REQUIRED } = http2.constants;

/** Node ends a stream alike when the server finishes it and when it resets it. Only a finished one ends before it closes. */
function watchForFinish(stream: http2.ClientHttp2Stream): () => boolean {
  let isFinished = false;
  const push = stream.push.bind(stream);
  stream.push = (chunk: unknown) => {
    isFinished ||= chunk === null && !stream.closed;
    return push(chunk);
  };
  return () => isFinished;
}

export class Http2Link {
  /** The server has asked for HTTP/1.1, as IIS does before it asks for a login or a client certificate. */
  wantsHttp1 = false;
  readonly #session: http2.ClientHttp2Session;
  #hasAnswered = false;

  constructor(
    origin: string,
    socket: Socket,
    private readonly timeoutMs: number,
  ) {
    this.#session = http2.connect(origin, {
      createConnection: () => socket,
      settings: { enablePush: false, initialWindowSize: STREAM_WINDOW_BYTES, maxHeaderListSize: LIMITS.headerBytes },
      maxHeaderListPairs: 1000,
      maxSessionMemory: 64,
    });
    // Each stream hears of an error by itself.
    this.#session
      .on('error', () => undefined)
      .on('goaway', (code: number) => (this.wantsHttp1 ||= code === NGHTTP2_HTTP_1_1_REQUIRED))
      .once('connect', (session: http2.ClientHttp2Session) => {
        if (!session.destroyed) session.setLocalWindowSize(CONNECTION_WINDOW_BYTES);
      });
  }

  /** False once the server has said that it takes no more requests here. Those under way still finish. */
  get isOpen(): boolean {
    return !this.wantsHttp1 && !this.#session.closed && !this.#session.destroyed;
  }

  exchange({ method, path, headers: { host, ...headers }, body }: WireRequest, signal: AbortSignal): Promise<Answer> {
    if (!this.isOpen) return Promise.reject(new Unprocessed());
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stream = this.#session.request(
        { ':method': method, ':path': path, ...(host && { ':authority': host }), ...headers },
        { endStream: !body },
      );
      const isFinished = watchForFinish(stream);
      const giveUp = () => {
        if (queue.isOver) return;
        end(new Error('the transfer was given up'));
        stream.resume().close(NGHTTP2_CANCEL);
      };
      const queue = new BodyQueue({ resume: () => stream.resume(), abort: giveUp });
      const onAbort = abortListeners(signal).add(giveUp);
      let hasHead = false;
      const end = (error?: Error) => {
        if (queue.isOver) return;
        onAbort.delete(giveUp);
        this.wantsHttp1 ||= stream.rstCode === NGHTTP2_HTTP_1_1_REQUIRED;
        if (hasHead) {
          queue.end(
            error ??
              (isFinished() && stream.readableEnded ? undefined : new FetchFailure('the body was cut short', true)),
          );
          return;
        }
        queue.end(error);
        const isUnprocessed = !signal.aborted && this.#isUnprocessed(stream, method, error);
        reject(isUnprocessed ? new Unprocessed() : (error ?? new FetchFailure('the connection was cut', true)));
      };
      stream.setTimeout(this.timeoutMs);
      stream.on('timeout', () => {
        // With data still unread, it is the reader that is slow, as under a rate limit.
        if (queue.heldBytes + stream.readableLength > 0) {
          stream.setTimeout(this.timeoutMs);
          return;
        }
        stream.destroy(timedOut());
        // The connection itself may be dead, so the next request gets a new one.
        this.#session.close();
      });
      stream.on('error', end).on('close', end);
      // The fields come as names and values in turn, and the status is the first.
      stream.on('response', ({ ':status': status = 0 }, _flags: number, fields: string[] = []) => {
        this.#hasAnswered = hasHead = true;
        stream.on('data', (chunk: Buffer) => queue.isOver || queue.put(chunk) || stream.pause());
        stream.on('end', () => isFinished() && end());
        resolve({ status, ...headersOfFields(fields.slice(2)), body: queue.read(), discard: giveUp });
      });
      if (body) stream.end(body);
    });
  }

  /** Whether a request that got no answer may be sent again, on a new connection. */
  #isUnprocessed({ rstCode }: http2.ClientHttp2Stream, method: string, error: Error | undefined): boolean {
    const wasCutOff = this.#hasAnswered && !this.isOpen && method === 'GET' && !(error instanceof FetchFailure);
    return (
      rstCode === NGHTTP2_HTTP_1_1_REQUIRED ||
      (this.wantsHttp1 && method === 'GET') ||
      rstCode === NGHTTP2_REFUSED_STREAM ||
      codeOf(error) === 'ERR_HTTP2_GOAWAY_SESSION' ||
      wasCutOff
    );
  }
}
