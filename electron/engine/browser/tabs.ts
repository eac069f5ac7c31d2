// Lends out tabs, a few at a time, and starts a new browser when the old one has died or done its share.
import os from 'node:os';
import { unlessAborted } from '../base/aborting';
import { Semaphore } from '../base/semaphore';
import type { Browser, Tab } from './browser';
import { within } from './within';

export const TABS_AT_A_TIME = Math.min(6, Math.max(3, os.availableParallelism()));
/** A browser holds on to a little of every page, so this is what keeps memory flat. */
const TABS_A_BROWSER = 100;
/** Few sites need fewer at once, and each that waits unused takes memory. */
const WARM_TABS = 2;
const CLOSING_MS = 1500;

interface Generation {
  browser: Promise<Browser>;
  opened: number;
  inUse: number;
  /** Opened ahead, and not yet used. */
  spare: Promise<Tab>[];
}

const briefly = (closing: Promise<unknown>) => within(CLOSING_MS, closing).catch(() => undefined);

/** The desktop program uses its own Chromium, and the Node command an installed one. */
async function launchBrowser(program: string): Promise<Browser> {
  if (process.versions.electron) return (await import('./own-browser')).launchOwnBrowser();
  return (await import('./installed-browser')).launchInstalledBrowser(program);
}

export class Tabs {
  readonly #semaphore = new Semaphore(TABS_AT_A_TIME);
  readonly #alone = new Semaphore(1);
  readonly #generations = new Set<Generation>();
  #current: Generation;

  constructor(private readonly program: string) {
    this.#current = this.#launch();
  }

  /** Rejects with a UserError if there is no browser. */
  async ready(): Promise<void> {
    await this.#current.browser;
  }

  /** Opens the first tabs now, which take the longest. */
  warmUp(): void {
    const { browser, spare } = this.#current;
    while (spare.length < WARM_TABS) spare.push(browser.then((started) => started.openTab()));
    for (const tab of spare) tab.catch(() => undefined);
  }

  use<T>(signal: AbortSignal, work: (tab: Tab) => Promise<T>): Promise<T> {
    return this.#semaphore.take(signal, async () => {
      const last = this.#current;
      const isOpen = (await unlessAborted(last.browser, signal)).isOpen();
      if (last === this.#current && (!isOpen || last.opened >= TABS_A_BROWSER)) {
        this.#current = this.#launch();
        this.#retireIfIdle(last);
      }
      const generation = this.#current;
      generation.opened++;
      generation.inUse++;
      const opening = generation.spare.shift() ?? generation.browser.then((browser) => browser.openTab());
      try {
        return await unlessAborted(opening.then(work), signal);
      } finally {
        // Not waited for, since a tab that hangs is slow to go.
        void briefly(opening.then((tab) => tab.close())).then(() => {
          generation.inUse--;
          this.#retireIfIdle(generation);
        });
      }
    });
  }

  /** As `use`, once no other tab is open. */
  useAlone<T>(signal: AbortSignal, work: (tab: Tab) => Promise<T>): Promise<T> {
    const holding = (others: number): Promise<T> =>
      others > 0 ? this.#semaphore.take(signal, () => holding(others - 1)) : this.use(signal, work);
    return this.#alone.take(signal, () => holding(TABS_AT_A_TIME - 1));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#generations].map((generation) => this.#retire(generation)));
  }

  #launch(): Generation {
    const generation = { browser: launchBrowser(this.program), opened: 0, inUse: 0, spare: [] };
    generation.browser.catch(() => undefined);
    this.#generations.add(generation);
    return generation;
  }

  #retireIfIdle(generation: Generation): void {
    if (generation !== this.#current && generation.inUse === 0) void this.#retire(generation);
  }

  async #retire(generation: Generation): Promise<void> {
    await briefly(generation.browser.then((browser) => browser.close()));
    this.#generations.delete(generation);
  }
}
