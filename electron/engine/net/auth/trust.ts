import { serverOf } from '../../base/url-facts';

/** The servers that the user named. Passwords, custom headers and the client certificate go to these alone. */
export class Trust {
  /** Whether each server was named with http. One named only with https is not trusted without it. */
  readonly #allowsHttp = new Map<string, boolean>();

  constructor(readonly starts: URL[]) {
    for (const url of starts) this.add(url);
  }

  add(url: URL): void {
    this.#allowsHttp.set(serverOf(url), url.protocol === 'http:' || this.#allowsHttp.get(serverOf(url)) === true);
  }

  covers(url: URL): boolean {
    return this.#allowsHttp.has(serverOf(url)) && !this.isDowngrade(url);
  }

  isDowngrade(url: URL): boolean {
    return url.protocol === 'http:' && this.#allowsHttp.get(serverOf(url)) === false;
  }
}
