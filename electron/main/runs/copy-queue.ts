// The copies that wait their turn. The queue is on disk at all times, so the next launch can offer what is left of it.
import { siteName } from '../../../shared/library';
import { queueFile, type QueuedCopy } from '../../setup/window-files';
import type { StateStore } from '../window/state-store';
import { keyOf } from './queued-copies';

/** The window lists no more than these. */
const LISTED = 100;

/** Resolves when the run is over, to whether the user stopped it. */
type Carry = (copy: QueuedCopy) => Promise<boolean>;

export class CopyQueue {
  readonly #file;
  readonly #ids = new WeakMap<QueuedCopy, number>();
  #lastId = 0;
  #current: QueuedCopy | undefined;
  #waiting: QueuedCopy[] = [];
  /** Left over from a Stop or from the last launch. These wait until the user says to go on. */
  #held: QueuedCopy[] = [];
  #isClosed = false;

  constructor(
    private readonly store: StateStore,
    private readonly carry: Carry,
  ) {
    this.#file = queueFile((warning) => store.notify([warning]));
    store.noticingFaults(() => (this.#held = this.#file.load().copies));
    this.#publish();
  }

  /** A site that is in the queue already keeps one place in it, with the newer options. The running one is not added. */
  add(added: QueuedCopy[]): void {
    if (this.#isClosed) return;
    const running = this.#current && !this.store.state.isReviewing && keyOf(this.#current);
    const copies = added.filter((copy) => keyOf(copy) !== running);
    const keys = new Set(copies.map(keyOf));
    const isOther = (copy: QueuedCopy) => !keys.has(keyOf(copy));
    this.#held = this.#held.filter(isOther);
    this.#waiting = [...this.#waiting.filter(isOther), ...copies];
    if (this.#current) this.#changed();
    else void this.#work();
  }

  /** A site's entry would otherwise bring back the options that it was queued with. */
  amend(key: string, changes: QueuedCopy['options']): void {
    const entries = [this.#current ?? [], this.#waiting, this.#held].flat().filter((copy) => keyOf(copy) === key);
    for (const copy of entries) copy.options = { ...copy.options, ...changes };
    if (entries.length > 0) this.#changed();
  }

  hold(): void {
    this.#held = [...this.#waiting.splice(0), ...this.#held];
    this.#changed();
  }

  /** `renew` brings a held entry up to date. */
  goOn(renew: (copy: QueuedCopy) => QueuedCopy): void {
    this.add(this.#held.splice(0).map(renew));
  }

  remove(isDoomed: (copy: QueuedCopy, id: number | undefined) => boolean): void {
    const stays = (copy: QueuedCopy) => !isDoomed(copy, this.#ids.get(copy));
    [this.#waiting, this.#held] = [this.#waiting.filter(stays), this.#held.filter(stays)];
    this.#changed();
  }

  /** Starts nothing more, and leaves the file as it is. */
  close(): void {
    this.#isClosed = true;
  }

  async #work(): Promise<void> {
    while (!this.#isClosed && (this.#current = this.#waiting.shift())) {
      const copy = this.#current;
      copy.hasBegun = true;
      this.#changed();
      const wasStopped = await this.carry(copy);
      // It keeps its place before the others that the Stop held back.
      if (wasStopped && this.#held.length > 0 && !this.#held.map(keyOf).includes(keyOf(copy))) this.#held.unshift(copy);
    }
    this.#changed();
  }

  #changed(): void {
    if (this.#isClosed) return;
    const copies = [...(this.#current ? [this.#current] : []), ...this.#waiting, ...this.#held];
    this.store.noticingFaults(() => this.#file.change(() => ({ copies })));
    this.#publish();
  }

  #publish(): void {
    const entryOf = (copy: QueuedCopy) => {
      const id = this.#ids.get(copy) ?? ++this.#lastId;
      this.#ids.set(copy, id);
      return { id, name: siteName(copy.urls), folder: copy.folder };
    };
    const all = [...this.#waiting, ...this.#held];
    const queue = {
      current: this.#current ? entryOf(this.#current) : null,
      entries: all.slice(0, LISTED).map(entryOf),
      waiting: this.#waiting.length,
      held: this.#held.length,
    };
    this.store.update({ queue });
  }
}
