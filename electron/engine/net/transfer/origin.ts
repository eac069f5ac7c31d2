// The connections to one origin: a pool for HTTP/1.1, or a single connection for HTTP/2.
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { buildConnector } from 'undici';
import Pool from 'undici/lib/dispatcher/pool.js';
import { codeOf } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import { unlessAborted } from '../../base/aborting';
import { LIMITS } from '../../base/limits';
import type { Compatibility } from '../compatibility';
import { isForwarded, type Connector } from '../connect/connector';
import { proxyHeaders, proxyLoginFailure, type Proxy } from '../connect/proxy';
import { Unprocessed } from '../failures';
import { exchange, type Answer, type WireRequest } from './exchange';
import type { Http2Link } from './http2-link';
import type { SerialLink } from './serial-link';

const MAX_RESENDS = 20;

/** Before any body, undici reports a repeated Content-Length as a mismatch. */
const isParseError = (error: unknown) =>
  error instanceof Error &&
  (error.name === 'HTTPParserError' ||
    error.message === 'bad response' ||
    codeOf(error) === 'UND_ERR_RES_CONTENT_LENGTH_MISMATCH');

export class Origin {
  #link: Pool | Http2Link | undefined;
  #opening: Promise<Pool | Http2Link> | undefined;
  #serial: SerialLink | undefined;
  #isSloppy: boolean;
  #socketError: Error | undefined;
  readonly #timeoutMs: number;

  constructor(
    private readonly url: URL,
    readonly proxy: Proxy | undefined,
    private readonly connector: Connector,
    private readonly options: Options,
    private readonly compatibility: Compatibility = {},
  ) {
    this.#isSloppy = !options.keepAlive;
    this.#timeoutMs = Math.ceil(options.timeoutSeconds * 1000);
  }

  get isHttp2(): boolean {
    return this.#link !== undefined && !(this.#link instanceof Pool);
  }

  async send(request: WireRequest, signal: AbortSignal): Promise<Answer> {
    const { url, proxy } = this;
    if (!isForwarded(url, proxy)) return this.#send(request, signal);
    const headers = { host: url.host, ...request.headers, ...proxyHeaders(proxy) };
    const answer = await this.#send({ ...request, path: url.origin + request.path, headers }, signal);
    if (answer.status !== 407) return answer;
    answer.discard();
    throw proxyLoginFailure(proxy);
  }

  /** An HTTP/2 connection ends with its socket, which the connector closes. */
  async close(): Promise<void> {
    this.#serial?.close();
    if (this.#link instanceof Pool) await this.#link.destroy();
  }

  async #send(request: WireRequest, signal: AbortSignal): Promise<Answer> {
    const connect = () => unlessAborted(this.connector.open(this.url, this.proxy, false), signal);
    if (this.compatibility.isSerial) {
      const { SerialLink } = await import('./serial-link');
      this.#serial ??= new SerialLink(this.#timeoutMs, this.options.keepAlive, this.compatibility.ignoresLength);
      return this.#serial.send(request, connect, signal);
    }
    for (let resends = 0; !this.#isSloppy && !request.bodyFile; resends++) {
      const current = this.#link instanceof Pool || this.#link?.isOpen ? this.#link : undefined;
      const link = current ?? (await unlessAborted((this.#opening ??= this.#open()), signal));
      try {
        return await (link instanceof Pool
          ? exchange(
              { dispatcher: link, timeoutMs: this.#timeoutMs, socketError: () => this.#socketError },
              request,
              signal,
            )
          : link.exchange(request, signal));
      } catch (error) {
        if (isParseError(error) && request.method === 'GET') this.#isSloppy = true;
        else if (!(error instanceof Unprocessed) || resends >= MAX_RESENDS) throw error;
      }
    }
    const { lenientExchange } = await import('./lenient-exchange');
    return lenientExchange(await connect(), request, this.#timeoutMs, signal);
  }

  /** The first connection shows which protocol the server speaks, and so how many connections it needs. */
  async #open(): Promise<Pool | Http2Link> {
    try {
      const wantsHttp1 = !(this.#link instanceof Pool) && this.#link?.wantsHttp1;
      const socket = await this.connector.open(this.url, this.proxy, this.options.http2 && !wantsHttp1);
      if ((socket as Partial<TLSSocket>).alpnProtocol !== 'h2') return (this.#link = this.#poolFrom(socket));
      const { Http2Link } = await import('./http2-link');
      return (this.#link = new Http2Link(this.url.origin, socket, this.#timeoutMs));
    } finally {
      this.#opening = undefined;
    }
  }

  #poolFrom(opened: Socket): Pool {
    const spare = [opened];
    const connect: buildConnector.connector = (_, done) => {
      const first = spare.pop();
      (first?.destroyed === false ? Promise.resolve(first) : this.connector.open(this.url, this.proxy, false)).then(
        (socket) => {
          socket.on('error', (error) => {
            // Kept only while undici's own listener, which comes next, runs.
            this.#socketError = error;
            process.nextTick(() => (this.#socketError = undefined));
          });
          done(null, socket);
        },
        (error: unknown) => done(error as Error, null),
      );
    };
    const { connections, pipelining } = this.options;
    const timeouts = { headersTimeout: this.#timeoutMs, bodyTimeout: this.#timeoutMs };
    return new Pool(this.url.origin, {
      connect,
      connections,
      pipelining,
      maxHeaderSize: LIMITS.headerBytes,
      ...timeouts,
    });
  }
}
