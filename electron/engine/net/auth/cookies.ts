import fs from 'node:fs';
import { Cookie, CookieJar, domainMatch } from 'tough-cookie';
import { decodeTextFile } from '../../../../shared/decode-text';
import { UserError, fileFault } from '../../../../shared/errors';
import { isCookieOf } from '../../../../shared/site-session';
import { bareHost } from '../../base/url-facts';
import type { Compatibility } from '../compatibility';
import { readUserFile } from '../user-file';
import { formatCookieFile, parseCookieFile, type FileCookie } from './cookie-file';
import type { Trust } from './trust';

function toFileCookie(cookie: Cookie): FileCookie {
  const expiresMs = cookie.expiryTime() ?? Infinity;
  return {
    domain: cookie.domain ?? '',
    includesSubdomains: !cookie.hostOnly,
    path: cookie.path ?? '/',
    secure: cookie.secure,
    expiresMs: expiresMs === Infinity ? null : Math.max(expiresMs, 1),
    name: cookie.key,
    value: cookie.value,
    httpOnly: cookie.httpOnly,
  };
}

const isFresh = ({ expiresMs }: FileCookie) => expiresMs === null || expiresMs > Date.now();

const byPathThenName = (a: Cookie, b: Cookie) =>
  (b.path?.length ?? 0) - (a.path?.length ?? 0) || Number(a.key > b.key) - Number(a.key < b.key);

const contentsOf = (jar: CookieJar): FileCookie[] =>
  jar
    .serializeSync()
    .cookies.flatMap((json) => Cookie.fromJSON(json) ?? [])
    .map(toFileCookie)
    .filter(isFresh);

/** Stricter than a browser in two ways: another port is another server, and what came by https never goes by http. */
export class Cookies {
  readonly #jarsByPort = new Map<string, CookieJar>();

  constructor(
    private readonly trust: Trust,
    private readonly compatibility: Compatibility = {},
  ) {}

  headerFor(url: URL): string {
    if (this.trust.isDowngrade(url)) return '';
    const cookies = this.#jarsByPort.get(url.port)?.getCookiesSync(url.href, { sort: true }) ?? [];
    if (this.compatibility.hasPlainCookies) cookies.sort(byPathThenName);
    return cookies.map((cookie) => cookie.cookieString()).join('; ');
  }

  /** The cookies for a URL, each with what a browser must know of it. */
  listFor(url: URL): FileCookie[] {
    return this.trust.isDowngrade(url)
      ? []
      : (this.#jarsByPort.get(url.port)?.getCookiesSync(url.href) ?? []).map(toFileCookie);
  }

  take(url: URL, setCookies: string[]): void {
    for (const text of setCookies) {
      const cookie = text.length <= 8192 ? Cookie.parse(text, { loose: true }) : undefined;
      if (!cookie) continue;
      cookie.secure ||= url.protocol === 'https:' && !this.compatibility.hasPlainCookies;
      this.#jar(url.port).setCookieSync(cookie, url.href, { ignoreError: true });
    }
  }

  /** Returns a warning if the file has nothing, or not all that it once had, for the start URLs. */
  async load(file: string): Promise<string | undefined> {
    const cookies = parseCookieFile(decodeTextFile(readUserFile(file, 'cookie file')), file);
    const starts = [...new Map(this.trust.starts.map((url) => [url.host, url])).values()];
    const forSite: FileCookie[] = [];
    for (const entry of cookies) {
      const [, domain = entry.domain, port] = /^([^:]+):(\d+)$/.exec(entry.domain) ?? [];
      const named = starts.filter((url) => domainMatch(bareHost(url), domain) ?? false);
      if (named.length > 0) forSite.push(entry);
      if (!isFresh(entry)) continue;
      // The format has no ports, so a cookie goes to the usual ones and to those that the user named.
      const value = Buffer.from(entry.value).toString('latin1');
      for (const each of new Set(port ? [port] : ['', ...named.map((url) => url.port)]))
        await this.#put(each, { ...entry, domain, value });
    }
    const expired = forSite.filter((entry) => !isFresh(entry)).length;
    const remedy = 'sign in with your browser and export the cookies again';
    if (forSite.length === 0) return `The cookie file ${file} has no cookies for this site; ${remedy}.`;
    if (expired > 0)
      return `${expired} of this site's ${forSite.length} cookies in ${file} have expired; if pages are refused, ${remedy}.`;
    return undefined;
  }

  /** Takes the cookies of a stored session. */
  async adopt(site: URL, cookies: FileCookie[]): Promise<void> {
    for (const cookie of cookies.filter(isFresh)) await this.#put(site.port, cookie);
  }

  /** Those that any page of the site would be sent. */
  ofSite(site: URL): FileCookie[] {
    return contentsOf(this.#jar(site.port)).filter((cookie) => isCookieOf(site, cookie));
  }

  save(file: string, keepsSession = true): void {
    const { hasPlainCookies } = this.compatibility;
    const cookies = [...this.#jarsByPort]
      .flatMap(([port, jar]) =>
        contentsOf(jar).map((cookie) => {
          if (!hasPlainCookies) return cookie;
          const namesPort = port !== '' && !cookie.includesSubdomains;
          return { ...cookie, httpOnly: false, domain: namesPort ? `${cookie.domain}:${port}` : cookie.domain };
        }),
      )
      .filter(({ expiresMs }) => keepsSession || expiresMs !== null);
    try {
      // A rename would replace a device, such as /dev/null, or a link to one.
      const isDevice = fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false;
      const isInPlace = isDevice || fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
      const temporary = isInPlace ? file : `${file}.${process.pid}.tmp`;
      fs.writeFileSync(temporary, formatCookieFile(cookies), { encoding: 'latin1', mode: 0o600 });
      if (!isInPlace) fs.renameSync(temporary, file);
    } catch (error) {
      throw new UserError(`Cannot write the cookie file ${file}: ${fileFault(error)}.`);
    }
  }

  async #put(port: string, { name: key, includesSubdomains, expiresMs, ...same }: FileCookie): Promise<void> {
    const expires = expiresMs === null ? 'Infinity' : new Date(expiresMs);
    await this.#jar(port).store.putCookie(new Cookie({ ...same, key, expires, hostOnly: !includesSubdomains }));
  }

  #jar(port: string): CookieJar {
    let jar = this.#jarsByPort.get(port);
    if (!jar)
      this.#jarsByPort.set(port, (jar = new CookieJar(undefined, { looseMode: true, allowSecureOnLocal: false })));
    return jar;
  }
}
