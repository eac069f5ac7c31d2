// Keeps a public site from steering requests into the user's own network.
import type { LookupAddress } from 'node:dns';
import dns from 'node:dns/promises';
import net from 'node:net';
import tls from 'node:tls';
import ipaddr from 'ipaddr.js';
import { bareHost } from '../../base/url-facts';
import { Refusal } from '../failures';

/** How host names become connections. Tests put their own in, and reach no real address. */
export interface Network {
  resolve(host: string): Promise<LookupAddress[]>;
  connect(options: net.TcpNetConnectOpts): net.Socket;
  /** With TLS from the start. Without it, TLS is laid over `connect`, and can then not read into our buffers. */
  connectSecure?(options: net.TcpNetConnectOpts & tls.ConnectionOptions): tls.TLSSocket;
  /** The system's proxies for a URL, as a PAC script gives them. Only the desktop program knows them. */
  findProxies?(url: string): Promise<string>;
}

export const SYSTEM_NETWORK: Network = {
  resolve: (host) => dns.lookup(host, { all: true }),
  connect: (options) => net.connect(options),
  connectSecure: (options) => tls.connect(options),
};

function isPrivateAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  const bytes = parsed.toByteArray();
  // NAT64 and 6to4 addresses are as private as the IPv4 address that they carry.
  if (parsed.range() === 'rfc6052') return isPrivateAddress(bytes.slice(12).join('.'));
  if (parsed.range() === '6to4') return isPrivateAddress(bytes.slice(2, 6).join('.'));
  return parsed.range() !== 'unicast';
}

export class AddressGuard {
  /** For each start host, whether it was private when first looked up. A later answer can't change that. */
  readonly #startIsPrivate = new Map<string, boolean>();
  readonly #starts: Map<string, URL>;

  constructor(
    starts: URL[],
    private readonly allowsPrivate: boolean,
    private readonly network: Network,
  ) {
    this.#starts = new Map(starts.map((url) => [url.host, url]));
  }

  lookUp(url: URL): Promise<LookupAddress[]> {
    const host = bareHost(url);
    const family = net.isIP(host);
    return family ? Promise.resolve([{ address: host, family }]) : this.network.resolve(host);
  }

  /** The addresses that may be dialled. The caller connects to these, so a second look-up can't swap them. */
  async addressesOf(url: URL): Promise<LookupAddress[]> {
    const addresses = await this.lookUp(url);
    const open = addresses.filter(({ address }) => !isPrivateAddress(address));
    if (this.#starts.has(url.host) && !this.#startIsPrivate.has(url.host)) {
      this.#startIsPrivate.set(url.host, open.length === 0);
    }
    if (open.length === addresses.length || (await this.#mayBePrivate(url))) return addresses;
    if (open.length > 0) return open;
    throw new Refusal('private-address');
  }

  /** Behind a proxy, the proxy looks names up, so only an address that is plainly private can be refused. */
  async checkProxied(url: URL): Promise<void> {
    const host = bareHost(url);
    const isPrivate = net.isIP(host) ? isPrivateAddress(host) : /(^|\.)localhost\.?$/.test(host);
    if (isPrivate && !this.#starts.has(url.host) && !(await this.#mayBePrivate(url)))
      throw new Refusal('private-address');
  }

  async #mayBePrivate(url: URL): Promise<boolean> {
    if (this.allowsPrivate || this.#startIsPrivate.get(url.host)) return true;
    for (const [host, start] of this.#starts) {
      if (!this.#startIsPrivate.has(host)) {
        const addresses = await this.lookUp(start).catch(() => []);
        this.#startIsPrivate.set(
          host,
          addresses.length > 0 && addresses.every(({ address }) => isPrivateAddress(address)),
        );
      }
      if (!this.#startIsPrivate.get(host)) return false;
    }
    return true;
  }
}
