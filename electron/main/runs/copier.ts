// Takes a copy from the user's request, through the queue and its run, into the library.
import { lacksScheme, parseAddress, publicAddress } from '../../../shared/address';
import { UserError, messageOf } from '../../../shared/errors';
import type { Summary } from '../../../shared/events';
import type { Payload } from '../../../shared/ipc';
import { siteAt } from '../../../shared/library';
import { unchosenIn } from '../../../shared/options/former-ways';
import { isSiteOption, pickOptions, type Options } from '../../../shared/options/schema';
import { optionsForUpdate } from '../../engine/mirror/catalog/sites';
import { addToHistory } from '../../setup/history';
import type { QueuedCopy } from '../../setup/window-files';
import type { LaunchSetup } from '../settings/launch-setup';
import type { Library } from '../sites/library';
import type { Previewed } from '../threads/preview';
import type { TaskThreads } from '../threads/task-threads';
import type { StateStore } from '../window/state-store';
import type { AccessQuestions } from './access-questions';
import { CopyQueue } from './copy-queue';
import { copiesOf, keyOf, siteOptionsIn } from './queued-copies';
import { Reviewer } from './reviewer';
import type { Runner } from './runner';

interface Services {
  store: StateStore;
  setup: LaunchSetup;
  access: AccessQuestions;
  runner: Runner;
  library: Library;
  threads: TaskThreads;
  onEnded: (copy: QueuedCopy, summary: Summary) => void;
}

export class Copier {
  readonly queue: CopyQueue;
  /** Addresses that were typed with a login or without a scheme, by their public form. They last until the program ends. */
  readonly #asTyped = new Map<string, string>();
  /** What imported configurations set that no file may hold, by the copy's key. It lasts as long. */
  readonly #imported = new Map<string, Partial<Options>>();
  /** Options that hold until a copy has finished once, by its key. */
  readonly #once = new Map<string, Partial<Options>>();
  /** The items that an entry of the queue is to remove. No later run of its site inherits them. */
  readonly #trims = new WeakMap<QueuedCopy, number[]>();
  /** Why runs could not begin. They are taken down when the user tries again. */
  readonly #refusals: string[] = [];
  readonly #reviewer: Reviewer;
  #previewing = new AbortController();

  constructor(private readonly services: Services) {
    this.#reviewer = new Reviewer(services.store, services.library);
    this.queue = new CopyQueue(services.store, (copy) => this.#carry(copy));
  }

  start(request: Payload<'run:start'>): void {
    const { addresses } = request;
    for (const typed of addresses) {
      const url = parseAddress(typed);
      const known = this.#asTyped.get(publicAddress(url));
      if (url.username || url.password) this.#asTyped.set(publicAddress(url), url.href);
      else if (known !== undefined && !lacksScheme(known)) continue;
      else if (lacksScheme(typed)) this.#asTyped.set(publicAddress(url), typed);
      else this.#asTyped.delete(publicAddress(url));
    }
    const urls = addresses.map(parseAddress);
    const copies = copiesOf(urls, { ...this.services.setup.current(), links: request.links, render: request.render });
    this.add(copies.map((copy) => ({ ...copy, options: { ...copy.options, ...this.#chosen(copy, request) } })));
    this.#remember(urls);
  }

  /** All its start URLs are one site, whatever their servers. */
  startImported(urls: string[], folder: string, changes: Partial<Options>): void {
    const copy = { urls, folder, options: pickOptions(changes, isSiteOption) };
    // A later update is meant to find what has changed.
    const { missingOnly = false, ...lasting } = pickOptions(changes, ({ secret, local }) => Boolean(secret ?? local));
    this.#imported.set(keyOf(copy), lasting);
    this.addWith(copy, { missingOnly });
  }

  addWith(copy: QueuedCopy, once: Partial<Options>): void {
    this.#once.set(keyOf(copy), once);
    this.add([copy]);
  }

  /** Removes the items' files in a run that asks only for what the copy lacks. */
  trim(copy: QueuedCopy, items: number[]): void {
    this.#trims.set(copy, items);
    this.add([copy]);
  }

  add(copies: QueuedCopy[]): void {
    for (const refusal of this.#refusals.splice(0)) this.services.store.dismiss(refusal);
    this.queue.add(copies);
  }

  async stop(): Promise<void> {
    this.queue.hold();
    await this.services.runner.stop();
  }

  async goOn(): Promise<void> {
    const { library } = this.services;
    await library.refresh();
    this.queue.goOn((copy) => {
      const site = copy.hasBegun ? library.siteWith(copy.folder, copy.urls) : undefined;
      return { ...copy, options: site?.options ?? copy.options };
    });
  }

  async preview(request: Payload<'preview:start'>): Promise<Previewed> {
    const { addresses, links, render } = request;
    const { access, threads } = this.services;
    const starts = addresses.map(parseAddress);
    const urls = addresses.map((typed) => {
      const known = this.#asTyped.get(parseAddress(typed).href);
      return known === undefined || lacksScheme(known) ? typed : known;
    });
    this.stopPreview();
    const { signal } = this.#previewing;
    const setup = await access.setupFor(starts);
    if (!setup) throw new UserError('The preview was cancelled.');
    const chosen = this.#chosen({ urls: starts.map(publicAddress), folder: setup.folder }, request, urls);
    return threads.run('preview', { urls, options: { ...setup, ...chosen, links, render } }, signal);
  }

  stopPreview(): void {
    this.#previewing.abort();
    this.#previewing = new AbortController();
  }

  /** A site that is in the library keeps its settings, under this launch's command line and what the user has just set. */
  #chosen(
    { urls, folder }: Omit<QueuedCopy, 'options'>,
    { links, render, own = {} }: Payload<'run:start'>,
    typed = urls.map((url) => this.#asTyped.get(url) ?? url),
  ): Partial<Options> {
    const { library, setup } = this.services;
    const known = siteAt(library.sites, folder, typed);
    return {
      ...(known && { ...known.options, ...siteOptionsIn(setup.overrides), links, render }),
      ...siteOptionsIn(own),
    };
  }

  async #carry(copy: QueuedCopy): Promise<boolean> {
    const { store, access, runner, library, onEnded } = this.services;
    try {
      const setup = await access.setupFor(copy.urls.map((url) => new URL(url)));
      if (!setup) return false;
      await library.settled();
      const key = keyOf(copy);
      const once = this.#once.get(key);
      const trim = this.#trims.get(copy);
      const options = optionsForUpdate(
        { id: 0, starts: copy.urls, options: { loginUrl: setup.loginUrl, ...copy.options } },
        { ...setup, ...this.#imported.get(key), ...once, ...(trim && { missingOnly: true }) },
        copy.folder,
      );
      const urls = copy.urls.map((url) => this.#asTyped.get(url) ?? url);
      const summary = await runner.run({ urls, options, trim, unchosen: unchosenIn(copy.options) });
      if (summary.ending === 'finished' && this.#once.get(key) === once) this.#once.delete(key);
      library.remember(copy.folder);
      const done = this.#asRun(copy, summary);
      onEnded(done, summary);
      await this.#reviewer.afterRun(done, summary);
      return summary.ending === 'stopped';
    } catch (error) {
      const refusal =
        error instanceof UserError ? error.message : `Sitesip met a fault of its own: ${messageOf(error)}`;
      this.#once.delete(keyOf(copy));
      this.#refusals.push(refusal);
      store.notify([refusal]);
      return false;
    }
  }

  #remember(urls: URL[]): void {
    const { store } = this.services;
    store.noticingFaults(() => {
      const { urls: history, warnings } = addToHistory(urls);
      store.update({ history });
      store.notify(warnings);
    });
  }

  /** The run may have chosen http for the addresses that had no scheme. */
  #asRun(copy: QueuedCopy, { starts }: Summary): QueuedCopy {
    const asHttp = (url: string) => (lacksScheme(this.#asTyped.get(url) ?? url) ? url.replace(/^https/, 'http') : url);
    const moved = copy.urls.filter((url) => asHttp(url) !== url && starts.some((start) => start.url === asHttp(url)));
    if (moved.length === 0) return copy;
    this.#remember(moved.map((url) => new URL(asHttp(url))));
    return { ...copy, urls: copy.urls.map(asHttp) };
  }
}
