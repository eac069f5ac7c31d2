// Opens a copied page in the user's browser: the file where that is enough, and otherwise the served site.
import fs from 'node:fs';
import path from 'node:path';
import { elsewherePath } from '../../engine/replay/local-addresses';
import type { TaskThreads } from '../threads/task-threads';
import { openAddress, openCopy } from '../window/open-with-system';
import { pageToOpen, type Copy } from '../window/safe-paths';

/** Each is served by a thread of its own. */
const MOST_EARLIER_RUNS = 8;

interface Server {
  folder: string;
  /** None for the copy as it is. */
  run: number | undefined;
  url: Promise<string>;
  stop: AbortController;
}

export class Opener {
  /** The oldest first. That of a present copy lasts until the program ends. */
  readonly #servers = new Set<Server>();

  constructor(private readonly threads: TaskThreads) {}

  /** `isStart` says that the page stands for its whole site. */
  async open(what: 'page' | 'folder', copy: Copy | null, isStart = true): Promise<void> {
    const page = what === 'page' && copy && pageToOpen(copy);
    if (!page) return openCopy(what, copy);
    const { folder } = copy;
    const file = path.relative(fs.realpathSync(folder), page).split(path.sep).join('/');
    // A catalog that can't be read keeps nobody from the file.
    const live = await this.threads.run('opening', { folder, file, isStart }).catch(() => null);
    if (!live) return openCopy(what, copy);
    await openAddress(new URL(elsewherePath(new URL(live)), await this.#serve(folder)).href);
  }

  /** An earlier version is no file of the copy, so it is always served, within the site as that run left it. */
  async openVersion(folder: string, live: string, run: number): Promise<void> {
    await openAddress(new URL(elsewherePath(new URL(live)), await this.#serve(folder, run)).href);
  }

  /** Lets go of a folder that has left the library. */
  close(folder: string): void {
    for (const server of this.#servers) if (server.folder === folder) server.stop.abort();
  }

  #serve(folder: string, run?: number): Promise<string> {
    const known = [...this.#servers].find((server) => server.folder === folder && server.run === run);
    if (known) return known.url;
    const earlier = [...this.#servers].filter((server) => server.run !== undefined && !server.stop.signal.aborted);
    if (run !== undefined && earlier.length >= MOST_EARLIER_RUNS) earlier[0]?.stop.abort();
    const stop = new AbortController();
    const url = new Promise<string>((resolve, reject) => {
      this.threads
        .run('serve', { folder, run }, stop.signal, resolve)
        .catch(reject)
        .finally(() => this.#servers.delete(server));
    });
    const server: Server = { folder, run, url, stop };
    this.#servers.add(server);
    return url;
  }
}
