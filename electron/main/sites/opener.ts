// Opens a copied page in the user's browser: the file where that is enough, and otherwise the served site.
import fs from 'node:fs';
import path from 'node:path';
import { elsewherePath } from '../../engine/replay/local-addresses';
import type { TaskThreads } from '../threads/task-threads';
import { openAddress, openCopy } from '../window/open-with-system';
import { pageToOpen, type Copy } from '../window/safe-paths';

export class Opener {
  /** By folder, the address of its server, which lasts until the program ends. */
  readonly #servers = new Map<string, { url: Promise<string>; stop: AbortController }>();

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

  /** Lets go of a folder that has left the library. */
  close(folder: string): void {
    this.#servers.get(folder)?.stop.abort();
  }

  #serve(folder: string): Promise<string> {
    const known = this.#servers.get(folder);
    if (known) return known.url;
    const stop = new AbortController();
    const url = new Promise<string>((resolve, reject) => {
      this.threads
        .run('serve', folder, stop.signal, resolve)
        .catch(reject)
        .finally(() => this.#servers.delete(folder));
    });
    this.#servers.set(folder, { url, stop });
    return url;
  }
}
