// Follows the user through signing in, and makes a session of what that leaves behind.
import type { Cookie, Session, WebContents } from 'electron';
import { isCookieOf, placeOf, sessionKey, type SiteSession } from '../../../shared/site-session';
import { parseWebUrl } from '../../engine/base/url-facts';

/** Any world but the page's own, where it could have redefined what the script calls. */
const OWN_WORLD = 1000;
const COUNT_PASSWORDS = "document.querySelectorAll('input[type=password]').length";
const MOST_PAGES = 10;

export class Trail {
  readonly #signInPages = new Set<string>();
  /** Whether the site's start page had no password field when it was last seen. */
  #isStartPlain = false;
  /** The last page of the site itself. */
  #last: URL;

  constructor(private readonly site: URL) {
    this.#last = site;
  }

  watch(contents: WebContents): void {
    contents.on('did-navigate', (_event, address) => {
      const url = parseWebUrl(address);
      if (url && sessionKey(url) === sessionKey(this.site)) this.#last = url;
    });
    // A script may draw the form long after the page has loaded, but it is there once the user types.
    const look = () => void this.#look(contents).catch(() => undefined);
    contents.on('dom-ready', look);
    contents.on('before-input-event', look);
  }

  /** The identity provider's cookies would open other sites too, so only the site's own are kept. */
  async session(profile: Session, login: SiteSession['login']): Promise<SiteSession> {
    const ownPages = [this.site, this.#last].map(placeOf);
    const cookies = (await profile.cookies.get({})).map((cookie) => this.#stored(cookie));
    return {
      origin: this.#last.origin,
      signedInMs: Date.now(),
      userAgent: profile.getUserAgent(),
      cookies: cookies.filter((cookie) => isCookieOf(this.site, cookie)),
      signInPages: [...this.#signInPages].filter((page) => !ownPages.includes(page)).slice(0, MOST_PAGES),
      plainPages: this.#isStartPlain ? [this.site.href] : [],
      login,
      isUnused: true,
    };
  }

  async #look(contents: WebContents): Promise<void> {
    const url = parseWebUrl(contents.getURL());
    if (!url) return;
    const count: unknown = await contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [{ code: COUNT_PASSWORDS }]);
    if (contents.getURL() !== url.href) return;
    if (url.href === this.site.href) this.#isStartPlain = count === 0;
    if (count === 1) this.#signInPages.add(placeOf(url));
  }

  #stored({ domain = '', hostOnly, path = '/', secure, expirationDate, name, value, httpOnly }: Cookie) {
    return {
      domain: domain.replace(/^\.|^\[|\]$/g, ''),
      includesSubdomains: !hostOnly,
      path,
      // As in a run, what came by https never goes by http.
      secure: this.#last.protocol === 'https:' || (secure === true && !isLoopback(this.site)),
      expiresMs: expirationDate === undefined ? null : Math.round(expirationDate * 1000),
      name,
      // Headers are written one byte to a character.
      value: Buffer.from(value).toString('latin1'),
      httpOnly: httpOnly === true,
    };
  }
}

/** Browsers send secure cookies there even by http. */
const isLoopback = ({ hostname }: URL) => /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
