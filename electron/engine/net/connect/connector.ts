// Opens sockets: directly or through a proxy, plain or with TLS.
import type { LookupAddress } from 'node:dns';
import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import type { Options } from '../../../../shared/options/schema';
import { unlessAborted } from '../../base/aborting';
import { bareHost } from '../../base/url-facts';
import type { Trust } from '../auth/trust';
import { FetchFailure, networkFailure, timedOut } from '../failures';
import { AddressGuard, type Network } from './address-guard';
import { checkPinnedKey, readPins } from './pinned-key';
import type { Proxy } from './proxy';
import { readIntoBuffers } from './read-buffers';
import { tlsContexts, type TlsContexts } from './tls-settings';

/** An HTTP proxy is asked for http and ftp URLs in plain requests; everything else goes through a tunnel. */
export const isForwarded = (url: URL, proxy: Proxy | undefined): proxy is Proxy =>
  url.protocol !== 'https:' && proxy?.isSocks === false;

function inOrderOfUse(addresses: LookupAddress[], wish: Options['ipFamily']): LookupAddress[] {
  if (wish === 'any') return addresses;
  const wanted = addresses.filter(({ family }) => wish.endsWith(String(family)));
  if (wish.startsWith('prefer')) return [...new Set([...wanted, ...addresses])];
  if (wanted.length > 0) return wanted;
  throw new FetchFailure(`the server has no IPv${wish.slice(-1)} address`, false);
}

export class Connector {
  readonly #sockets = new Set<net.Socket>();
  readonly #guard: AddressGuard;
  readonly #contexts: TlsContexts;
  readonly #pins: string[];
  #isClosed = false;

  constructor(
    private readonly options: Options,
    private readonly trust: Trust,
    private readonly network: Network,
    /** Worth it only where the reader hands the buffers back. */
    private readonly lendsBuffers = true,
  ) {
    this.#guard = new AddressGuard(trust.starts, options.allowPrivate, network);
    this.#contexts = tlsContexts(options);
    this.#pins = readPins(options.pinnedKey);
  }

  /** A socket on which requests for `url`'s origin can be sent. */
  async open(url: URL, proxy: Proxy | undefined, offersHttp2: boolean): Promise<net.Socket> {
    const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
    if (proxy) await this.#guard.checkProxied(url);
    const socket = proxy ? await this.#reachProxy(proxy) : await this.dial(url, port);
    if (proxy && !isForwarded(url, proxy)) {
      const { openTunnel } = await import('./tunnel');
      await this.#within(socket, openTunnel(socket, proxy, url, port));
    }
    if (url.protocol !== 'https:') return socket;
    return this.secure(socket, url, offersHttp2 ? ['h2', 'http/1.1'] : ['http/1.1']);
  }

  /** A plain socket to a port of `url`'s host, with no proxy between. */
  async dial(url: URL, port: number): Promise<net.Socket> {
    return this.#dial(url, port, await this.#lookUpInTime(this.#guard.addressesOf(url)));
  }

  /** Starts TLS on an open socket to `url`'s server. */
  async secure(socket: net.Socket, url: URL, protocols?: string[], session?: Buffer): Promise<tls.TLSSocket> {
    const context = this.trust.covers(url) ? this.#contexts.identified : this.#contexts.anonymous;
    const secure = await this.#secure(socket, url, context, protocols, session);
    if (this.#pins.length > 0 && !secure.isSessionReused()) checkPinnedKey(secure, this.#pins);
    return secure;
  }

  close(): void {
    this.#isClosed = true;
    for (const socket of this.#sockets) socket.destroy();
  }

  async #lookUpInTime(lookUp: Promise<LookupAddress[]>): Promise<LookupAddress[]> {
    const { dnsTimeoutSeconds, ipFamily } = this.options;
    if (dnsTimeoutSeconds === 0) return inOrderOfUse(await lookUp, ipFamily);
    const deadline = AbortSignal.timeout(Math.ceil(dnsTimeoutSeconds * 1000));
    try {
      return inOrderOfUse(await unlessAborted(lookUp, deadline), ipFamily);
    } catch (error) {
      if (!deadline.aborted) throw error;
      throw new FetchFailure('the host name was not looked up in time', true).because('EAI_AGAIN');
    }
  }

  async #reachProxy(proxy: Proxy): Promise<net.Socket> {
    try {
      const addresses = await this.#lookUpInTime(this.#guard.lookUp(proxy.url));
      const socket = await this.#dial(proxy.url, proxy.port, addresses, true);
      return proxy.url.protocol === 'https:'
        ? await this.#secure(socket, proxy.url, this.#contexts.anonymous, ['http/1.1'])
        : socket;
    } catch (error) {
      const failure = networkFailure(error);
      throw new FetchFailure(
        `the proxy ${proxy.url.host} cannot be reached: ${failure.message}; check its address, or go without it (--no-proxy)`,
        true,
      ).because(failure instanceof FetchFailure ? failure.causeCode : '');
    }
  }

  async #dial(url: URL, port: number, addresses: LookupAddress[], isProxy = false): Promise<net.Socket> {
    const { bindAddress } = this.options;
    const local = bindAddress && !net.isIP(bindAddress) ? await this.network.resolve(bindAddress) : [];
    const localAddress =
      (local.find(({ family }) => family === addresses[0]?.family) ?? local[0])?.address ?? bindAddress;
    if (this.#isClosed) throw new Error('the run is over');
    const lookup: net.LookupFunction = (_host, _options, done) => process.nextTick(done, null, addresses);
    // TLS takes the socket's reading over, and has buffers of its own.
    const onread =
      this.lendsBuffers && url.protocol === 'http:' && !isProxy ? readIntoBuffers(() => socket) : undefined;
    const socket: net.Socket = this.network.connect({
      host: bareHost(url),
      port,
      lookup,
      ...(localAddress && { localAddress }),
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
    protocols: string[] | undefined,
    session?: Buffer,
  ): Promise<tls.TLSSocket> {
    const host = bareHost(url);
    const secure = tls.connect({
      socket,
      host,
      servername: net.isIP(host) ? undefined : host,
      secureContext,
      rejectUnauthorized: this.options.checkCertificate,
      ALPNProtocols: protocols,
      session,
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
    const { connectTimeoutSeconds, timeoutSeconds } = this.options;
    // Once connected, a silent server is held to the general time-out as well.
    const timeoutMs = ((socket.connecting && connectTimeoutSeconds) || timeoutSeconds) * 1000;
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
