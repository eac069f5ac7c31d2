// Whom a run trusts. It begins with Node's own list, and reads more only once a server needs that, since reading takes a
// tenth of a second.
import { X509Certificate } from 'node:crypto';
import type tls from 'node:tls';
import { codeOf } from '../../../../shared/errors';
import type { Options } from '../../../../shared/options/schema';
import { missingIssuers, type FetchIssuer } from './missing-issuers';
import { systemAuthorities } from './system-authorities';
import { namedAuthorities, tlsContexts, type TlsContexts } from './tls-settings';

const LACKS_ISSUER = /^UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT(_LOCALLY)?)$/;
const SELF_SIGNED = /^(DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN)$/;
const MOST_CHAINS = 50;

function sentBy(socket: tls.TLSSocket): X509Certificate[] {
  const sent: X509Certificate[] = [];
  let link: Partial<tls.DetailedPeerCertificate> | undefined = socket.getPeerCertificate(true);
  for (; link?.raw && sent.length < 10; link = link.issuerCertificate === link ? undefined : link.issuerCertificate)
    sent.push(new X509Certificate(link.raw));
  return sent;
}

export class Authorities {
  contexts: TlsContexts;
  /** Set where intermediate certificates may be fetched. */
  fetchIssuer: FetchIssuer | undefined;
  #system: X509Certificate[] | undefined;
  readonly #issuers = new Set<string>();
  /** By host, so that its connections share one search. */
  readonly #searches = new Map<string, Promise<void>>();

  constructor(private readonly options: Options) {
    this.contexts = tlsContexts(options);
  }

  addSystem(): void {
    if (this.#system || !this.options.checkCertificate) return;
    this.#system = systemAuthorities();
    this.#renew();
  }

  /**
   * After a handshake under `tried` has failed: returns whether another may pass. `peek` makes one that checks nothing, and
   * its socket is used for nothing else.
   */
  async widen(error: unknown, host: string, tried: TlsContexts, peek: () => Promise<tls.TLSSocket>): Promise<boolean> {
    const [lacksIssuer, { fetchIssuer }] = [LACKS_ISSUER.test(codeOf(error)), this];
    if (!lacksIssuer && !SELF_SIGNED.test(codeOf(error))) return false;
    this.addSystem();
    if (this.contexts !== tried || !lacksIssuer || !fetchIssuer) return this.contexts !== tried;
    if (!this.#searches.has(host) && this.#searches.size < MOST_CHAINS)
      this.#searches.set(host, this.#search(peek, fetchIssuer));
    await this.#searches.get(host);
    return this.contexts !== tried;
  }

  async #search(peek: () => Promise<tls.TLSSocket>, fetchIssuer: FetchIssuer): Promise<void> {
    const socket = await peek().catch(() => undefined);
    const sent = socket ? sentBy(socket) : [];
    socket?.destroy();
    const roots = [...namedAuthorities(this.options).map((pem) => new X509Certificate(pem)), ...(this.#system ?? [])];
    const before = this.#issuers.size;
    for (const issuer of await missingIssuers(sent, roots, fetchIssuer)) this.#issuers.add(issuer.toString());
    if (this.#issuers.size > before) this.#renew();
  }

  #renew(): void {
    this.contexts = tlsContexts(this.options, [...(this.#system ?? []).map(String), ...this.#issuers]);
  }
}
