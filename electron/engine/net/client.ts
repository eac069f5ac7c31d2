// Sends requests with the right headers, login and cookies. It follows no redirect and repeats nothing but a login.
import { STATUS_CODES } from 'node:http';
import type { LogLevel } from '../../../shared/events';
import type { Options } from '../../../shared/options/schema';
import { PRODUCT } from '../../../shared/product';
import type { SiteSession } from '../../../shared/site-session';
import { parseWebUrl, serverOf } from '../base/url-facts';
import type { Cookies } from './auth/cookies';
import { Credentials } from './auth/credentials';
import { ExtraHeaders, type SignInForm } from './auth/site-access';
import { Trust } from './auth/trust';
import type { Compatibility } from './compatibility';
import type { Network } from './connect/address-guard';
import { Connector, isForwarded } from './connect/connector';
import { followsSystem, proxyChooser, type Proxy } from './connect/proxy';
import { SystemProxies } from './connect/system-proxies';
import { networkFailure } from './failures';
import type { Answer, WireRequest } from './transfer/exchange';
import { Origin } from './transfer/origin';

export interface Request {
  url: URL;
  signal: AbortSignal;
  /** An empty User-Agent leaves that header out. */
  headers?: Record<string, string>;
  referrer?: string;
  /** Other origins too are told all of it, as the page's policy asks. */
  tellsWholeReferrer?: boolean;
  /** By default POST if there is a body, and otherwise GET. */
  method?: string;
  body?: Buffer;
  /** A file to stream as the body. `headers` must state its length. */
  bodyFile?: string;
  /** Sent without the login, the extra headers and cookies. The cookies that it is given are not kept. */
  isAnonymous?: boolean;
  /** Tells the cookies in its answer that are not to be kept. */
  ignoresCookie?: (url: URL, setCookie: string) => boolean;
  /** Its query may hold a password, and is kept out of the log. */
  isSecret?: boolean;
  /** Hears of each 401 that is answered with a login. */
  onChallenge?: (answer: Answer) => void;
}

/** Listens in on every exchange but a secret one. */
export interface Tap {
  /** Returns the answer that is to be read in its place. */
  listen(request: WireRequest, answer: Answer): Answer;
  /** Resolves once it has finished with the answers that were discarded. */
  caughtUp(): Promise<unknown>;
}

export type Log = (level: LogLevel, message: string) => void;

const LOGIN_ROUNDS = 3;
const ISSUER = { mostBytes: 64 * 1024, timeoutMs: 10_000 };

const isIdentityHeader = (name: string) => /auth|cookie|token|key|secret|session|^(x-|remote-).*user$/.test(name);

/** As in a browser: the whole URL for its own origin, the origin for others, and nothing from https to http. */
function refererFor(url: URL, referrer: string, isWhole = false): string | undefined {
  if (referrer.startsWith(`${url.origin}/`)) return referrer;
  if (referrer.startsWith('https:') && url.protocol === 'http:') return undefined;
  return isWhole ? referrer : `${new URL(referrer).origin}/`;
}

export const statusText = (status: number): string => `${status} ${STATUS_CODES[status] ?? ''}`.trim();

/** Where a redirect leads: undefined if the answer is none, and null if it names no http or https URL. */
export function redirectTarget({ status, headers }: Answer, from: URL): URL | null | undefined {
  if (![301, 302, 303, 307, 308].includes(status)) return undefined;
  // Servers put raw UTF-8 there, which arrives one byte to a character.
  const location = headers.location?.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return location === undefined ? null : (parseWebUrl(location, from.href) ?? null);
}

export class Client {
  tap: Tap | undefined;
  /** Those that are sent before the run. */
  forms: SignInForm[] = [];
  readonly credentials: Credentials;
  readonly trust: Trust;
  readonly connector: Connector;
  readonly proxyFor: (url: URL) => Proxy | undefined;
  readonly #origins = new Map<string, Origin>();
  readonly #common: Record<string, string>;
  readonly #extra: ExtraHeaders;
  readonly #systemProxies: SystemProxies | undefined;
  /** By server. A site may tie a session to the browser that signed in. */
  readonly #userAgents = new Map<string, string>();
  #cookies: Promise<Cookies> | undefined;

  /** `starts` are the URLs as the user gave them, with any login. */
  constructor(
    starts: URL[],
    private readonly options: Options,
    network: Network,
    private readonly log: Log,
    readonly sessions: SiteSession[] = [],
    private readonly compatibility: Compatibility = {},
  ) {
    this.trust = new Trust(starts);
    const logins = sessions.flatMap(({ origin, login }) => (login ? [{ baseUrl: origin, ...login }] : []));
    this.credentials = new Credentials(
      { ...options, servers: [...logins, ...options.servers] },
      this.trust,
      compatibility,
    );
    for (const { origin, userAgent } of sessions)
      if (!options.userAgent) this.#userAgents.set(serverOf(new URL(origin)), userAgent);
    this.connector = new Connector(options, this.trust, network, !compatibility.isSerial);
    this.proxyFor = proxyChooser(options, compatibility.proxies);
    const find = followsSystem(options) ? network.findProxies?.bind(network) : undefined;
    this.#systemProxies = find && new SystemProxies(find, this.connector, options);
    if (!compatibility.isSerial) this.connector.authorities.fetchIssuer = (url) => this.#fetchIssuer(url);
    this.#common = {
      'user-agent': options.userAgent || `${PRODUCT.name}/${PRODUCT.version}`,
      accept: '*/*',
      'accept-encoding': options.compression ? 'gzip, deflate, br, zstd' : 'identity',
      ...(options.from && { from: options.from }),
      ...(!options.cache && { 'cache-control': 'no-cache', pragma: 'no-cache' }),
    };
    this.#extra = new ExtraHeaders(options, this.trust);
  }

  /** The jar is loaded on first use, since many sites set no cookie. */
  cookies(): Promise<Cookies> {
    return (this.#cookies ??= import('./auth/cookies').then(
      ({ Cookies }) => new Cookies(this.trust, this.compatibility),
    ));
  }

  /** Takes one more URL as named by the user. */
  addStart(url: URL): void {
    if (!this.trust.covers(url)) this.trust.starts.push(url);
    this.trust.add(url);
  }

  /** Whether a request for this URL says who the user is, or would once the server has asked. */
  isSignedInAt(url: URL): boolean {
    const { clientCertificate } = this.options;
    const hasIdentity =
      this.hasSession || clientCertificate !== '' || Object.keys(this.#extra.for(url) ?? {}).some(isIdentityHeader);
    return hasIdentity || this.credentials.isInUse || this.credentials.loginFor(url) !== undefined;
  }

  /** Whether a request for this very URL may carry something of the user's. */
  async sendsIdentityTo(url: URL): Promise<boolean> {
    if (!this.isSignedInAt(url)) return false;
    const isNamed =
      this.trust.covers(url) || this.options.clientCertificate !== '' || this.#extra.for(url) !== undefined;
    return isNamed || this.credentials.loginFor(url) !== undefined || (await this.cookies()).listFor(url).length > 0;
  }

  /** Whether the user is signed in by something that can run out. */
  get hasSession(): boolean {
    if (this.options.loadCookies || this.forms.length > 0 || this.sessions.length > 0) return true;
    return this.#extra.names.has('cookie') && this.trust.starts.some((url) => this.#extra.for(url)?.cookie);
  }

  speaksHttp2(url: URL): boolean {
    return this.#origins.get(url.origin)?.isHttp2 === true;
  }

  async request(request: Request): Promise<Answer> {
    const { url, signal } = request;
    const shown = request.isSecret ? url.origin + url.pathname : url.href;
    if (this.#systemProxies && !this.#origins.has(url.origin)) this.#origin(url, await this.wayTo(url));
    for (let round = 1; ; round++) {
      if (this.compatibility.isSerial) await this.hangUp(url.origin);
      const jar = this.options.useCookies ? this.#cookies : undefined;
      const wire = this.#wireRequest(request, jar && (await jar).headerFor(url));
      if (this.options.logDebug)
        this.log('debug', `${wire.method} ${shown} with ${Object.keys(wire.headers).join(', ')}`);
      const heard = await this.#origin(url)
        .send(wire, signal)
        .catch((error: unknown) => Promise.reject(networkFailure(error)));
      const answer = this.tap && !request.isSecret ? this.tap.listen(wire, heard) : heard;
      if (this.options.logReplies) this.#logReply(shown, answer);
      if (answer.setCookies.length > 0 && !request.isAnonymous && this.options.useCookies)
        (await this.cookies()).take(
          url,
          answer.setCookies.filter((each) => !request.ignoresCookie?.(url, each)),
        );
      const challenge = answer.headers['www-authenticate'] ?? '';
      const asksAgain =
        answer.status === 401 &&
        !request.isAnonymous &&
        round < (this.compatibility.isSerial ? 2 : LOGIN_ROUNDS) &&
        this.credentials.learn(url, challenge, wire.headers.authorization);
      if (!asksAgain) return answer;
      request.onChallenge?.(answer);
      answer.discard();
    }
  }

  /** The proxy that a URL goes through, with the system's settings where those hold. */
  async wayTo(url: URL): Promise<Proxy | undefined> {
    return this.#systemProxies ? this.#systemProxies.for(url) : this.proxyFor(url);
  }

  /** Says what a bad status means and, for a login, what to do about it. */
  explain(url: URL, status: number): string {
    if (status !== 401) return statusText(status);
    const remedy = this.credentials.loginFor(url)
      ? 'the user name or password is wrong'
      : 'a login is needed; give --user and --password, or add it to the server list';
    // Some proxies answer a wrong password as a server would.
    const { proxy } = this.#origin(url);
    const doubt = isForwarded(url, proxy) && proxy.user ? '; or else the proxy refused the user name or password' : '';
    return `${statusText(status)}: ${remedy}${doubt}`;
  }

  /** Closes the connections to every origin but `kept`. */
  async hangUp(kept?: string): Promise<void> {
    await this.tap?.caughtUp();
    for (const [name, origin] of this.#origins) {
      if (name === kept) continue;
      this.#origins.delete(name);
      await origin.close();
    }
  }

  async close(): Promise<void> {
    const closing = [...this.#origins.values()].map((origin) => origin.close());
    this.connector.close();
    await Promise.allSettled(closing);
  }

  /** A certificate names this address before anybody has vouched for it, so it gets nothing of the user's. */
  async #fetchIssuer(url: URL): Promise<Buffer | undefined> {
    try {
      const [signal, headers] = [AbortSignal.timeout(ISSUER.timeoutMs), { 'accept-encoding': 'identity' }];
      const answer = await this.request({ url, signal, headers, isAnonymous: true });
      let bytes = Buffer.alloc(0);
      for await (const chunk of answer.body)
        if ((bytes = Buffer.concat([bytes, chunk])).length > ISSUER.mostBytes) break;
      answer.discard();
      return answer.status === 200 && bytes.length <= ISSUER.mostBytes ? bytes : undefined;
    } catch {
      // The certificate's own fault is the one to report.
      return undefined;
    }
  }

  #wireRequest(
    { url, headers: own, referrer, tellsWholeReferrer, method, body, bodyFile, isAnonymous }: Request,
    jarCookies: string | undefined,
  ): WireRequest {
    const referer = referrer && this.options.sendReferer ? refererFor(url, referrer, tellsWholeReferrer) : undefined;
    const userAgent = this.#userAgents.size > 0 && this.#userAgents.get(serverOf(url));
    const headers = Object.assign({}, this.#common);
    if (userAgent) headers['user-agent'] = userAgent;
    if (referer) headers.referer = referer;
    Object.assign(headers, !isAnonymous && this.#extra.for(url), own);
    if (headers['user-agent'] === '') delete headers['user-agent'];
    const isOverridden = this.compatibility.hasPlainCookies && headers.cookie;
    if (jarCookies && !isAnonymous && !isOverridden)
      headers.cookie = headers.cookie ? `${headers.cookie}; ${jarCookies}` : jarCookies;
    const wire: WireRequest = {
      origin: url.origin,
      path: url.pathname + url.search,
      method: method ?? (body ? 'POST' : 'GET'),
      headers,
      body,
    };
    if (bodyFile) wire.bodyFile = bodyFile;
    const authorization = !isAnonymous && this.credentials.authorization(url, wire);
    if (authorization) headers.authorization = authorization;
    return wire;
  }

  #origin(url: URL, systemProxy?: Proxy): Origin {
    let origin = this.#origins.get(url.origin);
    if (!origin)
      this.#origins.set(
        url.origin,
        (origin = new Origin(url, systemProxy ?? this.proxyFor(url), this.connector, this.options, this.compatibility)),
      );
    return origin;
  }

  #logReply(url: string, { status, headers, setCookies }: Answer): void {
    this.log('reply', `${statusText(status)} from ${url}`);
    for (const [name, value = ''] of Object.entries(headers)) {
      // Servers echo tokens in headers such as these.
      this.log(
        'reply',
        `  ${name}: ${/token|cookie|secret|key|authoriz/.test(name) || this.#extra.names.has(name) ? '(hidden)' : value.slice(0, 1000)}`,
      );
    }
    if (setCookies.length > 0) this.log('reply', '  set-cookie: (hidden)');
  }
}
