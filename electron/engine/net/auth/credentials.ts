// Chooses the login for a URL, and answers a server's challenge with it.
import { unescape } from 'node:querystring';
import type { Options } from '../../../../shared/options/schema';
import { percentDecode, serverOf } from '../../base/url-facts';
import type { Compatibility } from '../compatibility';
import { basicAuthorization } from '../connect/proxy';
import type { WireRequest } from '../transfer/exchange';
import { Digest, parseChallenges } from './digest';
import { loadNetrc, type NetrcEntry } from './netrc';
import type { Trust } from './trust';

export interface Login {
  user: string;
  password: string;
}

const longestFirst = (a: { base: URL }, b: { base: URL }) => b.base.pathname.length - a.base.pathname.length;

export function isAtOrBelow(url: URL, base: URL): boolean {
  if (serverOf(url) !== serverOf(base) || (base.protocol === 'https:' && url.protocol === 'http:')) return false;
  return `${percentDecode(url.pathname)}/`.startsWith(percentDecode(base.pathname).replace(/\/?$/, '/'));
}

export class Credentials {
  /** Longest base first. */
  readonly #listed: (Login & { base: URL })[];
  #typed: (Login & { base: URL })[] = [];
  /** How each origin asked for a login. No password is sent before it has, since Digest is there to avoid that. */
  readonly #schemes = new Map<string, Digest | 'basic'>();
  #netrc: NetrcEntry[] | undefined;

  constructor(
    private readonly options: Options,
    private readonly trust: Trust,
    private readonly compatibility: Compatibility = {},
  ) {
    this.#listed = options.servers
      .filter(({ user, password }) => user || password)
      .map((entry) => ({ ...entry, base: new URL(entry.baseUrl) }))
      .sort(longestFirst);
    for (const url of trust.starts.toReversed()) this.addTyped(url);
  }

  /** Takes the login, if any, that is written into a URL. Of two for one folder, the later counts. */
  addTyped(url: URL): void {
    if (url.username === '') return;
    const password = unescape(url.password) || (this.trust.covers(url) ? this.options.password : '');
    const base = new URL('.', url);
    // It may be another user's than the one that the server last took.
    this.#schemes.delete(url.origin);
    const others = this.#typed.filter((each) => each.base.href !== base.href);
    this.#typed = [{ base, user: unescape(url.username), password }, ...others].sort(longestFirst);
  }

  get isInUse(): boolean {
    return this.#schemes.size > 0 || this.options.sendLoginUnasked;
  }

  /** What was given for this run comes before what is stored. */
  loginFor(url: URL): Login | undefined {
    if (this.trust.isDowngrade(url)) return undefined;
    const typed = this.#typed.filter(({ base }) => serverOf(base) === serverOf(url));
    const given = this.options.user && this.trust.covers(url) ? this.options : undefined;
    const nearest = (logins: (Login & { base: URL })[]) => logins.find(({ base }) => isAtOrBelow(url, base));
    const login = nearest(typed) ?? typed[0] ?? given ?? nearest(this.#listed);
    if (login?.password) return login;
    // .netrc supplies whichever half is missing.
    const stored = this.storedLoginFor(url);
    if (login) return stored && [login.user, ''].includes(stored.user) ? { ...stored, user: login.user } : login;
    if (!stored?.user) return undefined;
    return { user: stored.user, password: stored.password || (this.trust.covers(url) ? this.options.password : '') };
  }

  authorization(url: URL, request: WireRequest): string | undefined {
    const scheme = this.#schemes.get(url.origin) ?? (this.options.sendLoginUnasked ? 'basic' : undefined);
    const login = scheme && this.loginFor(url);
    if (!scheme || !login) return undefined;
    if (scheme === 'basic') return basicAuthorization(login.user, login.password);
    if (this.compatibility.isSerial) this.#schemes.delete(url.origin);
    return scheme.authorization(login.user, login.password, request.method, request.path, request.body);
  }

  /** Takes a 401 to a request that carried `sent`, and says whether asking again could do better. */
  learn(url: URL, header: string, sent: string | undefined): boolean {
    if (!this.loginFor(url)) return false;
    const challenges = parseChallenges(header);
    const takesBasic = challenges.length === 0 || challenges.some(({ scheme }) => scheme === 'basic');
    const scheme = Digest.from(challenges) ?? (takesBasic ? 'basic' : undefined);
    if (scheme) this.#schemes.set(url.origin, scheme);
    return scheme !== undefined && !(scheme === 'basic' && sent?.startsWith('Basic '));
  }

  /** From .netrc. Either half may be empty. */
  storedLoginFor(url: URL): Login | undefined {
    // An entry names a host and no port, so it holds on the usual ports and on those that the user named.
    if (!this.options.netrc || (url.port !== '' && !this.trust.covers(url))) return undefined;
    this.#netrc ??= loadNetrc();
    const named = this.#netrc.find(({ host }) => host === url.hostname || host === url.host);
    return named ?? (this.trust.covers(url) ? this.#netrc.find(({ host }) => host === undefined) : undefined);
  }
}
