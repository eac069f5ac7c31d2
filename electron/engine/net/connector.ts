// Opens sockets: directly or through a proxy, plain or with TLS.
import type { LookupAddress } from 'node:dns';
import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import type { Options } from '../../../shared/options/schema';
import { readIntoBuffers } from '../read-buffers';
import { bareHost } from '../url-facts';
import { AddressGuard, type Network } from './address-guard';
import { FetchFailure, networkFailure, timedOut } from './failures';
import type { Proxy } from './proxy';
import { tlsContexts, type TlsContexts } from './tls-settings';
import type { Trust } from './trust';

/** An HTTP proxy is asked for http URLs in plain requests; everything else goes through a tunnel. */
export const isForwarded = (url: URL, proxy: Proxy | undefined): proxy is Proxy =>
  url.protocol === 'http:' && proxy?.isSocks === false;

export class Connector {
  readonly #sockets = new Set<net.Socket>();
  readonly #guard: AddressGuard;
  readonly #contexts: TlsContexts;
  #isClosed = false;

  constructor(
    private readonly options: Options,
    private readonly trust: Trust,
    private readonly network: Network,
  ) {
    this.#guard = new AddressGuard(trust.starts, options.allowPrivate, network);
    this.#contexts = tlsContexts(options);
  }

  /** A socket on which requests for `url`'s origin can be sent. */
  async open(url: URL, proxy: Proxy | undefined, offersHttp2: boolean): Promise<net.Socket> {
    const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
    if (proxy) await this.#guard.checkProxied(url);
    const socket = proxy
      ? await this.#reachProxy(proxy)
      : await this.#dial(url, port, await this.#guard.addressesOf(url));
    if (proxy && !isForwarded(url, proxy)) {
      const { openTunnel } = await import('./tunnel');
      await this.#within(socket, openTunnel(socket, proxy, url, port));
    }
    if (url.protocol === 'http:') return socket;
    const context = this.trust.covers(url) ? this.#contexts.identified : this.#contexts.anonymous;
    return this.#secure(socket, url, context, offersHttp2);
  }

  close(): void {
    this.#isClosed = true;
    for (const socket of this.#sockets) socket.destroy();
  }

  async #reachProxy(proxy: Proxy): Promise<net.Socket> {
    try {
      const socket = await this.#dial(proxy.url, proxy.port, await this.#guard.lookUp(proxy.url), true);
      return proxy.url.protocol === 'https:'
        ? await this.#secure(socket, proxy.url, this.#contexts.anonymous, false)
        : socket;
    } catch (error) {
      const cause = networkFailure(error).message;
      throw new FetchFailure(
        `the proxy ${proxy.url.host} cannot be reached: ${cause}; check its address, or go without it (-P-)`,
        true,
      );
    }
  }

  async #dial(url: URL, port: number, addresses: LookupAddress[], isProxy = false): Promise<net.Socket> {
    if (this.#isClosed) throw new Error('the run is over');
    const lookup: net.LookupFunction = (_host, _options, done) => process.nextTick(done, null, addresses);
    // TLS takes the socket's reading over, and has buffers of its own.
    const onread = url.protocol === 'http:' && !isProxy ? readIntoBuffers(() => socket) : undefined;
    const socket: net.Socket = this.network.connect({
      host: bareHost(url),
      port,
      lookup,
      autoSelectFamily: true,
      noDelay: true,
      onread,
    });
    await this.#within(socket, once(socket, 'connect'));
    return socket;
  }

  async #secure(
    socket: net.Socket,
    url: URL,
    secureContext: tls.SecureContext | undefined,
    offersHttp2: boolean,
  ): Promise<net.Socket> {
    const host = bareHost(url);
    const secure = tls.connect({
      socket,
      host,
      servername: net.isIP(host) ? undefined : host,
      secureContext,
      rejectUnauthorized: this.options.checkCertificate,
      ALPNProtocols: offersHttp2 ? ['h2', 'http/1.1'] : ['http/1.1'],
    });
    await this.#within(secure, once(secure, 'secureConnect'));
    return secure;
  }

  /** Waits for one step of setting a socket up, and closes the socket if the step fails or takes too long. */
  async #within(socket: net.Socket, step: Promise<unknown>): Promise<void> {
    if (!this.#sockets.has(socket)) {
      this.#sockets.add(socket);
      // Between steps nobody listens, and an unheard error would end the process.
      socket.on('error', () => undefined).once('close', () => this.#sockets.delete(socket));
    }
    const timeoutMs = this.options.timeoutSeconds * 1000;
    const giveUp = () => socket.destroy(timedOut());
    const timer = timeoutMs > 0 ? setTimeout(giveUp, timeoutMs).unref() : undefined;
    try {
      await step;
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
