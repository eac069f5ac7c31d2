// What follows a run: its site comes into the library, or is taken out again if nothing was saved.
import type { Summary } from '../../../shared/events';
import { siteName } from '../../../shared/library';
import type { QueuedCopy } from '../../setup/window-files';
import type { Library } from '../sites/library';
import type { StateStore } from '../window/state-store';

/** A start that was stopped may have half a file to go on with. */
const hasSavedNothing = ({ ending, starts }: Summary) =>
  ending !== 'stopped' && ending !== 'limit' && !starts.some(({ file }) => file);

const noticeOf = (names: string[]) => `Nothing was saved of ${siteName(names)}. The log says why.`;

export class Reviewer {
  /** The names of the queue's starts that saved nothing. */
  #blanks: string[] = [];

  constructor(
    private readonly store: StateStore,
    private readonly library: Library,
  ) {}

  /** Resolves when the next run may begin. Taking a site out needs the folder's lock, which that run would take. */
  async afterRun(copy: QueuedCopy, summary: Summary): Promise<void> {
    const reviewed = this.#review(copy, summary);
    if (hasSavedNothing(summary)) await reviewed;
  }

  /** Adds to the summary what only the catalog knows. A catalog that can't be read shows in the library. */
  async #review({ folder, urls }: QueuedCopy, summary: Summary): Promise<void> {
    const { store, library } = this;
    await library.read([folder]);
    if (store.state.summary !== summary) return;
    const site = library.siteWith(folder, urls);
    const listed = site ? { folder, id: site.id } : null;
    const isBlank = hasSavedNothing(summary) && site?.files === 0 && !site.startFile && !site.schedule;
    const lastSite = isBlank ? await library.discard(site).catch(() => listed) : listed;
    if (isBlank && store.state.queue.waiting > 0) this.#tellOfBlank(siteName(urls));
    store.update({ lastSite, isReviewing: false });
    const problems = lastSite && (await library.problemsOf(lastSite).catch(() => undefined));
    if (problems && store.state.summary === summary)
      store.update({ onePage: problems.onePage, standIns: problems.standIns ?? null });
  }

  /** The next run takes its summary away at once. */
  #tellOfBlank(name: string): void {
    const { store } = this;
    const earlier = noticeOf(this.#blanks);
    this.#blanks = store.state.notices.includes(earlier) ? [...this.#blanks, name] : [name];
    store.dismiss(earlier);
    store.notify([noticeOf(this.#blanks)]);
  }
}
