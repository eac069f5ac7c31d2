// The connections to one origin: a pool for HTTP/1.1, or a single connection for HTTP/2.
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { Pool, type Dispatcher, type buildConnector } from 'undici';
import { codeOf } from '../../../shared/errors';
import type { Options } from '../../../shared/options/schema';
import { LIMITS } from '../limits';
import { isForwarded, type Connector } from './connector';
import { exchange, type Answer, type WireRequest } from './exchange';
import { lenientExchange } from './lenient-exchange';
import { proxyHeaders, proxyLoginFailure, type Proxy } from './proxy';

/** Lets a Stop or a Skip end the wait for something that others may still need. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(new Error('the transfer was given up'));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

const isParseError = (error: unknown) =>
  error instanceof Error &&
  (error.name === 'HTTPParserError' || codeOf(error).startsWith('HPE_') || error.message === 'bad response');

export class Origin {
  isHttp2 = false;
  #pool: Dispatcher | undefined;
  #opening: Promise<Dispatcher> | undefined;
  #isSloppy = false;

  constructor(
    private readonly url: URL,
    private readonly proxy: Proxy | undefined,
    private readonly connector: Connector,
    private readonly options: Options,
  ) {}

  async send(request: WireRequest, signal: AbortSignal): Promise<Answer> {
    const { url, proxy } = this;
    if (!isForwarded(url, proxy)) return this.#send(request, signal);
    const headers = { host: url.host, ...request.headers, ...proxyHeaders(proxy) };
    const answer = await this.#send({ ...request, path: url.origin + request.path, headers }, signal);
    if (answer.status !== 407) return answer;
    answer.discard();
    throw proxyLoginFailure(proxy);
  }

  async close(): Promise<void> {
    await this.#pool?.destroy();
  }

  async #send(request: WireRequest, signal: AbortSignal): Promise<Answer> {
    if (!this.#isSloppy) {
      try {
        const pool = this.#pool ?? (await unlessAborted((this.#opening ??= this.#openPool()), signal));
        return await exchange(pool, request, signal);
      } catch (error) {
        if (!isParseError(error) || request.method !== 'GET') throw error;
        this.#isSloppy = true;
      }
    }
    const socket = await unlessAborted(this.connector.open(this.url, this.proxy, false), signal);
    return lenientExchange(socket, request, this.options.timeoutSeconds * 1000, signal);
  }

  /** The first connection shows which protocol the server speaks, and so how many connections it needs. */
  async #openPool(): Promise<Dispatcher> {
    const { options } = this;
    let first: Socket | undefined;
    try {
      first = await this.connector.open(this.url, this.proxy, options.http2);
    } finally {
      this.#opening = undefined;
    }
    this.isHttp2 = (first as Partial<TLSSocket>).alpnProtocol === 'h2';
    const connect: buildConnector.connector = (_, done) => {
      const socket =
        first?.destroyed === false ? Promise.resolve(first) : this.connector.open(this.url, this.proxy, this.isHttp2);
      first = undefined;
      socket.then(
        (opened) => done(null, opened),
        (error: unknown) => done(error as Error, null),
      );
    };
    const timeoutMs = Math.ceil(options.timeoutSeconds * 1000);
    return (this.#pool = new Pool(this.url.origin, {
      connect,
      connections: this.isHttp2 ? 1 : options.connections,
      pipelining: this.isHttp2 ? undefined : options.pipelining,
      allowH2: this.isHttp2,
      headersTimeout: timeoutMs,
      bodyTimeout: timeoutMs,
      maxHeaderSize: LIMITS.headerBytes,
    }));
  }
}
