// The copied sites of every folder that the window has used, and their schedules.
import fs from 'node:fs';
import path from 'node:path';
import { UserError, messageOf } from '../../../shared/errors';
import { isSameSite, type Interval, type LibraryView } from '../../../shared/library';
import type { LibrarySite, SiteFacts, SiteRef } from '../../../shared/library';
import { libraryFile, type Schedule, type StoredLibrary } from '../../setup/window-files';
import type { TaskThreads } from '../threads/task-threads';
import { pageToOpen } from '../window/safe-paths';
import type { StateStore } from '../window/state-store';

const HOUR_MS = 3_600_000;
const INTERVAL_MS: Record<Interval, number> = { hour: HOUR_MS, day: 24 * HOUR_MS, week: 7 * 24 * HOUR_MS };

const isFor = (site: SiteFacts) => (schedule: Schedule) =>
  isSameSite(site, schedule) && site.starts.includes(schedule.start);

export class Library {
  readonly #file;
  /** Each folder's sites, or why they can't be read. */
  readonly #folders = new Map<string, SiteFacts[] | string>();
  #schedules: Schedule[] = [];
  #reading: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: StateStore,
    private readonly threads: TaskThreads,
  ) {
    this.#file = libraryFile((warning) => store.notify([warning]));
  }

  get sites(): LibrarySite[] {
    return this.store.state.library?.sites ?? [];
  }

  /** The window may name only what is in the library. */
  site(ref: SiteRef): LibrarySite {
    const site = this.sites.find((each) => isSameSite(each, ref));
    if (!site) throw new UserError('That site is no longer in the library.');
    return site;
  }

  siteWith(folder: string, urls: string[]): LibrarySite | undefined {
    const wanted = new Set(urls);
    const isSame = ({ starts }: SiteFacts) => starts.length === wanted.size && starts.every((url) => wanted.has(url));
    return this.sites.find((site) => site.folder === folder && isSame(site));
  }

  /** Reads every folder. The one for new copies counts too, since the command may have filled it. */
  refresh(): Promise<void> {
    const { store } = this;
    const folders = new Set(this.#folders.keys());
    store.noticingFaults(() => {
      const stored = this.#file.load();
      this.#schedules = stored.schedules;
      for (const folder of stored.folders) folders.add(folder);
    });
    if (fs.existsSync(path.join(store.state.folder, '.sitesip', 'catalog.sqlite'))) folders.add(store.state.folder);
    return this.read([...folders]);
  }

  /** One after the other, so that an older reading never replaces a newer one. */
  read(folders: string[]): Promise<void> {
    return (this.#reading = this.#reading.then(async () => {
      for (const folder of folders) this.#folders.set(folder, await this.threads.run('sites', folder).catch(messageOf));
      this.#publish();
    }));
  }

  remember(folder: string): void {
    this.#change((stored) => ({ ...stored, folders: [...new Set([...stored.folders, folder])] }));
  }

  async forget(folder: string): Promise<void> {
    await this.#reading;
    this.#folders.delete(folder);
    this.#change(({ folders, schedules }) => ({
      folders: folders.filter((other) => other !== folder),
      schedules: schedules.filter((schedule) => schedule.folder !== folder),
    }));
  }

  /** The next update is one interval from now. */
  schedule(site: SiteFacts, every: Interval | null): void {
    const { folder, id, starts } = site;
    const added = every ? [{ folder, id, start: starts[0] ?? '', every, dueMs: Date.now() + INTERVAL_MS[every] }] : [];
    this.#change(({ folders, schedules }) => ({
      folders: [...new Set([...folders, folder])],
      schedules: [...schedules.filter((other) => !isSameSite(site, other)), ...added],
    }));
  }

  /** A file that can't be written is reported, and the change still holds for this launch. */
  #change(edit: (stored: StoredLibrary) => StoredLibrary): void {
    this.#schedules = edit({ folders: [], schedules: this.#schedules }).schedules;
    this.store.noticingFaults(() => this.#file.change(edit));
    if (this.store.state.library) this.#publish();
  }

  #publish(): void {
    const library: LibraryView = { sites: [], unreadable: [] };
    for (const [folder, found] of this.#folders) {
      if (typeof found === 'string') library.unreadable.push({ folder, fault: found });
      else library.sites.push(...found.map((site) => this.#shown(site)));
    }
    library.sites.sort((a, b) => b.timeMs - a.timeMs);
    this.store.update({ library });
  }

  #shown(site: SiteFacts): LibrarySite {
    const hasPage = pageToOpen({ folder: site.folder, starts: [{ file: site.startFile }] }) !== undefined;
    return { ...site, hasPage, schedule: this.#schedules.find(isFor(site)) ?? null };
  }
}
