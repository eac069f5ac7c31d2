// Searches the library, and indexes copies ahead of that while nothing is being downloaded.
import { UserError } from '../../../shared/errors';
import type { Payload } from '../../../shared/ipc';
import type { SearchResult } from '../../../shared/library';
import type { TaskThreads } from '../threads/task-threads';
import type { StateStore } from '../window/state-store';
import type { Library } from './library';

const LISTED_HITS = 50;
/** Lets the summary be drawn, and the next run of a queue begin, first. */
const INDEX_AFTER_MS = 2000;

export class Searcher {
  readonly #stale = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #searching = new AbortController();
  #indexing = new AbortController();
  /** One task at a time writes to an index. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: StateStore,
    private readonly library: Library,
    private readonly threads: TaskThreads,
  ) {
    store.subscribe(({ changes }) => {
      if (changes.phase === 'running') this.#indexing.abort();
    });
  }

  indexLater(folder: string): void {
    this.#stale.add(folder);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#inTurn(() => this.#indexStale()), INDEX_AFTER_MS);
  }

  /** A search ends the one before it, whose answer the window no longer wants. */
  search({ words, site }: Payload<'search:run'>): Promise<SearchResult> {
    const sites = site ? [this.library.site(site)] : this.library.sites;
    this.#searching.abort();
    // The search finishes the index itself, and at full priority.
    this.#indexing.abort();
    const { signal } = (this.#searching = new AbortController());
    return this.#inTurn(async () => {
      const found: SearchResult = { hits: [], total: 0 };
      for (const folder of new Set(sites.map((each) => each.folder))) {
        if (signal.aborted) throw new UserError('A newer search has taken its place.');
        const search = { folder, words, limit: LISTED_HITS, siteId: site?.id };
        const { hits, total } = await this.threads.run('search', search, signal);
        found.hits = [...found.hits, ...hits].sort((a, b) => a.rank - b.rank).slice(0, LISTED_HITS);
        found.total += total;
      }
      return found;
    });
  }

  async #indexStale(): Promise<void> {
    const { signal } = (this.#indexing = new AbortController());
    for (const folder of this.#stale) {
      if (this.store.state.phase !== 'idle') return;
      // A fault here is met again, and shown, by the search that needs this index.
      await this.threads.run('index', folder, signal).catch(() => undefined);
      if (signal.aborted) return;
      this.#stale.delete(folder);
    }
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const done = this.#turn.then(task);
    this.#turn = done.catch(() => undefined);
    return done;
  }
}
