// The copied sites of every folder that the window has used, and their schedules.
import fs from 'node:fs';
import path from 'node:path';
import { UserError, messageOf } from '../../../shared/errors';
import type { Payload } from '../../../shared/ipc';
import { isSameSite, type Interval, type LibraryView } from '../../../shared/library';
import type { LibrarySite, Problems, SiteFacts, SiteRef } from '../../../shared/library';
import type { Options } from '../../../shared/options/schema';
import type { SiteEdit } from '../../engine/mirror/configure-site';
import { libraryFile, type Schedule, type StoredLibrary } from '../../setup/window-files';
import type { TaskThreads } from '../threads/task-threads';
import { pageToOpen } from '../window/safe-paths';
import type { StateStore } from '../window/state-store';

const HOUR_MS = 3_600_000;
const INTERVAL_MS: Record<Interval, number> = { hour: HOUR_MS, day: 24 * HOUR_MS, week: 7 * 24 * HOUR_MS };
/** No catalog gives it, so it can't be taken for a later site's. */
const UNSAVED_ID = -1;

const isFor = (site: SiteFacts) => (entry: Schedule | SiteEdit) =>
  isSameSite(site, entry) && site.starts.includes(entry.start);

export class Library {
  readonly #file;
  /** Each folder's sites, or why they can't be read. */
  readonly #folders = new Map<string, SiteFacts[] | string>();
  #schedules: Schedule[] = [];
  #edits: SiteEdit[] = [];
  #unsaved: { site: SiteFacts; problems: Problems } | undefined;
  #reading: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: StateStore,
    private readonly threads: TaskThreads,
  ) {
    this.#file = libraryFile((warning) => store.notify([warning]));
    store.subscribe(({ changes }) => {
      if (changes.phase !== 'running' || !this.#unsaved) return;
      this.#unsaved = undefined;
      this.#publish();
    });
  }

  get sites(): LibrarySite[] {
    return this.store.state.library?.sites ?? [];
  }

  /** The window may name only what is in the library. */
  site(ref: SiteRef): LibrarySite {
    const site = [...this.sites, this.store.state.library?.unsaved].find((each) => isSameSite(ref, each));
    if (!site) throw new UserError('That site is no longer in the library.');
    return site;
  }

  async problemsOf({ text, ...ref }: Payload<'site:problems'>): Promise<Problems> {
    const { folder, id } = this.site(ref);
    if (this.#unsaved && id === UNSAVED_ID) return this.#unsaved.problems;
    return this.threads.run('problems', { folder, id, text });
  }

  /** Takes a start that saved nothing out of its catalog, and returns what stands for it until the next run. */
  async discard(site: SiteFacts): Promise<SiteRef> {
    const { folder, id } = site;
    const problems = await this.threads.run('problems', { folder, id });
    await this.threads.run('remove', { site: { folder, id }, withFiles: false, withVersions: false });
    this.#unsaved = { site: { ...site, id: UNSAVED_ID }, problems };
    await this.read([folder]);
    return { folder, id: UNSAVED_ID };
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
      this.#edits = stored.edits ?? [];
      for (const folder of stored.folders) folders.add(folder);
    });
    if (fs.existsSync(path.join(store.state.folder, '.sitesip', 'catalog.sqlite'))) folders.add(store.state.folder);
    return this.read([...folders]);
  }

  /** One after the other, so that an older reading never replaces a newer one. */
  read(folders: string[]): Promise<void> {
    return (this.#reading = this.#reading.then(async () => {
      for (const folder of folders) {
        const stored = await this.#storeEdits(folder);
        this.#folders.set(folder, await this.threads.run('sites', folder).catch(messageOf));
        if (stored > 0) this.#dropEdits(folder, stored);
      }
      this.#publish();
    }));
  }

  /** Resolves once no edit is being stored, which takes the folder's lock for a moment. */
  settled(): Promise<void> {
    return this.#edits.length > 0 ? this.#reading : Promise.resolve();
  }

  /** The change holds at once. It goes into the catalog as soon as no run has that. */
  configure({ folder, id, starts: [start = ''] }: SiteFacts, changes: Partial<Options>): Promise<void> {
    this.#change((stored) => ({ ...stored, edits: [...(stored.edits ?? []), { folder, id, start, changes }] }));
    return this.read([folder]);
  }

  remember(folder: string): void {
    this.#change((stored) => ({ ...stored, folders: [...new Set([...stored.folders, folder])] }));
  }

  async forget(folder: string): Promise<void> {
    await this.#reading;
    this.#folders.delete(folder);
    this.#change(({ folders, schedules, edits }) => ({
      edits: edits?.filter((edit) => edit.folder !== folder),
      folders: folders.filter((other) => other !== folder),
      schedules: schedules.filter((schedule) => schedule.folder !== folder),
    }));
  }

  /** The next update is one interval from now. */
  schedule(site: SiteFacts, every: Interval | null): void {
    const { folder, id, starts } = site;
    const added = every ? [{ folder, id, start: starts[0] ?? '', every, dueMs: Date.now() + INTERVAL_MS[every] }] : [];
    this.#change(({ folders, schedules, edits }) => ({
      edits,
      folders: [...new Set([...folders, folder])],
      schedules: [...schedules.filter((other) => !isSameSite(site, other)), ...added],
    }));
  }

  /** Returns how many went into the catalog, oldest first. */
  async #storeEdits(folder: string): Promise<number> {
    let stored = 0;
    try {
      for (const edit of this.#edits.filter((each) => each.folder === folder)) {
        if (this.store.state.phase !== 'idle') break;
        await this.threads.run('configure', edit);
        stored++;
      }
    } catch {
      // The command has the folder, or its drive is away. The next reading tries again.
    }
    return stored;
  }

  #dropEdits(folder: string, count: number): void {
    this.#change(({ edits = [], ...rest }) => {
      const done = edits.filter((edit) => edit.folder === folder).slice(0, count);
      return { ...rest, edits: edits.filter((edit) => !done.includes(edit)) };
    });
  }

  /** A file that can't be written is reported, and the change still holds for this launch. */
  #change(edit: (stored: StoredLibrary) => StoredLibrary): void {
    const { schedules, edits = [] } = edit({ folders: [], schedules: this.#schedules, edits: this.#edits });
    [this.#schedules, this.#edits] = [schedules, edits];
    this.store.noticingFaults(() => this.#file.change(edit));
    if (this.store.state.library) this.#publish();
  }

  #publish(): void {
    const library: LibraryView = {
      sites: [],
      unreadable: [],
      unsaved: this.#unsaved && this.#shown(this.#unsaved.site),
    };
    for (const [folder, found] of this.#folders) {
      if (typeof found === 'string') library.unreadable.push({ folder, fault: found });
      else library.sites.push(...found.map((site) => this.#shown(site)));
    }
    library.sites.sort((a, b) => b.timeMs - a.timeMs);
    this.store.update({ library });
  }

  #shown(site: SiteFacts): LibrarySite {
    const hasPage = pageToOpen({ folder: site.folder, starts: [{ file: site.startFile }] }) !== undefined;
    const options = this.#edits
      .filter(isFor(site))
      .reduce((all, { changes }) => ({ ...all, ...changes }), site.options);
    return { ...site, options, hasPage, schedule: this.#schedules.find(isFor(site)) ?? null };
  }
}
