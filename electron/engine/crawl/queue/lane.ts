// One server's items in memory, and which of them goes next.
import type { Item } from '../../mirror/catalog/items';
import type { Server } from '../pacing/server';

export class Lane {
  /** The catalog has queued items for this server that memory doesn't. */
  hasMore = false;
  held = 0;
  timer: NodeJS.Timeout | undefined;
  readonly #ready: Item[] = [];
  /** Those among the ready ones that are no pages. */
  readonly #parts = new Set<Item>();
  readonly #partsUnderWay = new Set<Item>();

  constructor(readonly server: Server) {}

  get length(): number {
    return this.#ready.length;
  }

  get #partsLeft(): number {
    return this.#parts.size + this.#partsUnderWay.size;
  }

  add(item: Item, place: 'first' | 'last'): void {
    if (place === 'first') this.#ready.unshift(item);
    else this.#ready.push(item);
    if (item.visit?.role !== 'page') this.#parts.add(item);
  }

  /**
   * In order of arrival, but for two things. Parts get half of the requests at once, as it is they that fill the line.
   * And a server that is ahead of the `others` keeps to its share: it would take the line from them, and leave it half
   * empty once it had finished.
   */
  next(others: Iterable<Lane>): Item | undefined {
    const [parts, underWay] = [this.#parts, this.#partsUnderWay.size];
    if (parts.size === 0) return this.#ready[0];
    if (underWay >= this.server.share && [...others].some((other) => other.#partsLeft > this.#partsLeft))
      return this.#ready.find((item) => !parts.has(item));
    return underWay < Math.floor(this.server.limit / 2) ? parts.values().next().value : this.#ready[0];
  }

  remove(item: Item): void {
    if (this.#ready[0] === item) this.#ready.shift();
    else this.#ready.splice(this.#ready.indexOf(item), 1);
    this.#parts.delete(item);
  }

  begin(item: Item): void {
    this.server.active++;
    if (item.visit?.role !== 'page') this.#partsUnderWay.add(item);
  }

  end(item: Item): void {
    this.server.active--;
    this.#partsUnderWay.delete(item);
  }
}
