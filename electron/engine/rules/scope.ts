import { percentDecode, serverOf } from '../base/url-facts';

/** The servers and folders of a run's start URLs. */
export class Scope {
  readonly #folders = new Map<string, Set<string>>();
  /** Other servers that the site has pictures or styles from. */
  readonly suppliers = new Set<string>();
  /** Rises whenever the scope does, so that URLs turned away earlier can be looked at again. */
  version = 0;

  constructor(starts: URL[]) {
    for (const url of starts) this.#foldersOf(url);
  }

  /** Called when a start URL has answered, and not before, since a redirect would move its folder. */
  add(start: URL): void {
    const folders = this.#foldersOf(start);
    const folder = percentDecode(start.pathname.slice(0, start.pathname.lastIndexOf('/') + 1));
    if (!folders.has(folder)) this.version++;
    folders.add(folder);
  }

  hasServer(server: string): boolean {
    return this.#folders.has(server);
  }

  /** At or below a start URL's folder. `/a` counts as being at `/a/`, to which it usually redirects. */
  isBelow(url: URL): boolean {
    const folders = this.#folders.get(serverOf(url));
    const path = `${percentDecode(url.pathname)}/`;
    for (let end = 1; folders && end > 0; end = path.indexOf('/', end) + 1) {
      if (folders.has(path.slice(0, end))) return true;
    }
    return false;
  }

  #foldersOf(url: URL): Set<string> {
    let folders = this.#folders.get(serverOf(url));
    if (!folders) this.#folders.set(serverOf(url), (folders = new Set()));
    return folders;
  }
}
