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
import { Authorities } from './authorities';
import { checkPinnedKey, readPins } from './pinned-key';
import type { Proxy } from './proxy';
import { raceAddresses } from './race-addresses';
import { readIntoBuffers } from './read-buffers';

/** An HTTP proxy is asked for http and ftp URLs in plain requests; everything else goes through a tunnel. */
export const isForwarded = (url: URL, proxy: Proxy | undefined): proxy is Proxy & { isSocks: false } =>
  url.protocol !== 'https:' && proxy?.isSocks === false;

const portOf = (url: URL) => Number(url.port) || (url.protocol === 'https:' ? 443 : 80);

function inOrderOfUse(addresses: LookupAddress[], wish: Options['ipFamily']): LookupAddress[] {
  if (wish === 'any') return addresses;
  const wanted = addresses.filter(({ family }) => wish.endsWith(String(family)));
  if (wish.startsWith('prefer')) return [...new Set([...wanted, ...addresses])];
  if (wanted.length > 0) return wanted;
  throw new FetchFailure(`the server has no IPv${wish.slice(-1)} address`, false);
}

export class Connector {
  readonly authorities: Authorities;
  readonly #sockets = new Set<net.Socket>();
  readonly #guard: AddressGuard;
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
    this.authorities = new Authorities(options);
    this.#pins = readPins(options.pinnedKey);
  }

  /** A socket on which requests for `url`'s origin can be sent. */
  async open(url: URL, proxy: Proxy | undefined, offersHttp2: boolean): Promise<net.Socket> {
    if (url.protocol !== 'https:') return this.#reach(url, proxy);
    const peek = () =>
      this.#reachSecurely(url, proxy, {
        secureContext: this.authorities.contexts.anonymous,
        rejectUnauthorized: false,
      });
    const ALPNProtocols = offersHttp2 ? ['h2', 'http/1.1'] : ['http/1.1'];
    for (;;) {
      const { contexts } = this.authorities;
      try {
        return this.#pinned(
          await this.#reachSecurely(url, proxy, { secureContext: this.#contextFor(url), ALPNProtocols }),
        );
      } catch (error) {
        if (!(await this.authorities.widen(error, url.host, contexts, peek))) throw error;
      }
    }
  }

  /** A plain socket to a port of `url`'s host, with no proxy between. */
  async dial(url: URL, port: number): Promise<net.Socket> {
    const lendsBuffers = this.lendsBuffers && url.protocol === 'http:';
    const addresses = await this.#lookUpInTime(this.#guard.addressesOf(url));
    return this.#dial(port, addresses, lendsBuffers, (options) => this.network.connect(options));
  }

  /** Starts TLS on an open socket to `url`'s server. There is no second try, so all authorities are read first. */
  async secure(socket: net.Socket, url: URL, protocols?: string[], session?: Buffer): Promise<tls.TLSSocket> {
    this.authorities.addSystem();
    const settings = { secureContext: this.#contextFor(url), ALPNProtocols: protocols, session };
    return this.#pinned(await this.#secure(socket, url, settings));
  }

  reaches(proxy: Proxy): Promise<boolean> {
    return this.#reachProxy(proxy).then(
      (socket) => Boolean(socket.destroy()),
      () => false,
    );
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
      const socket = await this.#dial(proxy.port, addresses, false, (options) => this.network.connect(options));
      if (proxy.url.protocol !== 'https:') return socket;
      this.authorities.addSystem();
      return await this.#secure(socket, proxy.url, {
        secureContext: this.authorities.contexts.anonymous,
        ALPNProtocols: ['http/1.1'],
      });
    } catch (error) {
      const failure = networkFailure(error);
      throw new FetchFailure(
        `the proxy ${proxy.url.host} cannot be reached: ${failure.message}; check its address, or go without it (--no-proxy)`,
        true,
      ).because(failure instanceof FetchFailure ? failure.causeCode : '');
    }
  }

  async #dial<Opened extends net.Socket>(
    port: number,
    addresses: LookupAddress[],
    lendsBuffers: boolean,
    connect: (options: net.TcpNetConnectOpts) => Opened,
  ): Promise<Opened> {
    const { bindAddress } = this.options;
    const local = bindAddress && !net.isIP(bindAddress) ? await this.network.resolve(bindAddress) : [];
    if (this.#isClosed) throw new Error('the run is over');
    return raceAddresses(addresses, ({ address, family }) => {
      const localAddress = (local.find((each) => each.family === family) ?? local[0])?.address ?? bindAddress;
      const onread = lendsBuffers ? readIntoBuffers(() => socket) : undefined;
      const socket: Opened = connect({
        host: address,
        port,
        ...(localAddress && { localAddress }),
        noDelay: true,
        onread,
      });
      if (this.#isClosed) socket.destroy(new Error('the run is over'));
      return { socket, connected: this.#within(socket, once(socket, 'connect')) };
    });
  }

  /** A socket to `url`'s server, or to the proxy that forwards requests to it. */
  async #reach(url: URL, proxy: Proxy | undefined): Promise<net.Socket> {
    const port = portOf(url);
    if (!proxy) return this.dial(url, port);
    await this.#guard.checkProxied(url);
    const socket = await this.#reachProxy(proxy);
    if (isForwarded(url, proxy)) return socket;
    const { openTunnel } = await import('./tunnel');
    await this.#within(socket, openTunnel(socket, proxy, url, port));
    return socket;
  }

  async #reachSecurely(url: URL, proxy: Proxy | undefined, settings: tls.ConnectionOptions): Promise<tls.TLSSocket> {
    const connectSecure = this.network.connectSecure?.bind(this.network);
    if (proxy || !connectSecure) return this.#secure(await this.#reach(url, proxy), url, settings);
    const addresses = await this.#lookUpInTime(this.#guard.addressesOf(url));
    const secure = await this.#dial(portOf(url), addresses, this.lendsBuffers, (options) =>
      connectSecure({ ...options, ...this.#checksFor(url), ...settings }).setNoDelay(),
    );
    await this.#within(secure, once(secure, 'secureConnect'));
    return secure;
  }

  async #secure(socket: net.Socket, url: URL, settings: tls.ConnectionOptions): Promise<tls.TLSSocket> {
    const secure = tls.connect({ socket, host: bareHost(url), ...this.#checksFor(url), ...settings });
    await this.#within(secure, once(secure, 'secureConnect'));
    return secure;
  }

  /** The certificate is held to the server's name, or without one to its address. */
  #checksFor(url: URL): Pick<tls.ConnectionOptions, 'servername' | 'rejectUnauthorized'> {
    const host = bareHost(url);
    return { servername: net.isIP(host) ? undefined : host, rejectUnauthorized: this.options.checkCertificate };
  }

  #contextFor(url: URL): tls.SecureContext | undefined {
    const { identified, anonymous } = this.authorities.contexts;
    return this.trust.covers(url) ? identified : anonymous;
  }

  #pinned(secure: tls.TLSSocket): tls.TLSSocket {
    if (this.#pins.length > 0 && !secure.isSessionReused()) checkPinnedKey(secure, this.#pins);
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
