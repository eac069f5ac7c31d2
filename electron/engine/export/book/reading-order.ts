// Puts pages in the order of the site's own navigation, as they are read one by one. Next and Previous count most, then
// the menus, and last the order in which pages mention each other.
import type { MenuEntry, PageLinks } from './page-links';

/** How firmly a page has its place. A firmer reason moves it. */
const [MENTIONED, BELOW, IN_MENU, START] = [1, 2, 3, 4];
const MAX_DEPTH = 6;

interface Place {
  page: number;
  before: Place | undefined;
  after: Place | undefined;
  firmness: number;
  upper: number | undefined;
  next: number | undefined;
  prev: number | undefined;
}

export interface Chapter {
  page: number;
  /** 0 at the top of the contents. */
  depth: number;
}

const newPlace = (page: number): Place => ({
  page,
  before: undefined,
  after: undefined,
  firmness: 0,
  upper: undefined,
  next: undefined,
  prev: undefined,
});

export class ReadingOrder {
  readonly #places = new Map<number, Place>();
  readonly #head = newPlace(0);
  #tail = this.#head;

  /** `liesBelow` says whether one page's address is within another's. */
  constructor(
    private readonly starts: number[],
    private readonly liesBelow: (page: number, upper: number) => boolean,
  ) {
    for (const page of starts) this.#put(page, this.#tail, START);
  }

  /** Those that have a place, and then the rest. It goes on to the pages that are placed meanwhile. */
  *toRead(all: number[]): Generator<number> {
    // An iterator that has ended stays so, and must never be asked past the last.
    const placed = this.#places.keys();
    for (let read = 0, rest = 0; ; read++) {
      while (read === this.#places.size) {
        const page = all[rest++];
        if (page === undefined) return;
        this.#put(page, this.#tail, MENTIONED);
      }
      yield placed.next().value ?? 0;
    }
  }

  add(page: number, { menus, others, next, prev, up }: PageLinks): void {
    const own = this.#places.get(page) ?? this.#put(page, this.#tail, MENTIONED);
    let cursor = own;
    for (const menu of menus) cursor = this.#addMenu(own, menu, cursor);
    // Its own entries in a menu come before what it only mentions.
    while (cursor.after?.upper === page && cursor.after.firmness === IN_MENU) cursor = cursor.after;
    for (const entry of others) {
      const firmness =
        this.#firmnessOf(entry.page) < BELOW && !this.starts.includes(page) && this.liesBelow(entry.page, page)
          ? BELOW
          : MENTIONED;
      if (entry.page === page || this.#firmnessOf(entry.page) >= firmness) continue;
      cursor = this.#put(entry.page, cursor, firmness);
      cursor.upper = entry.under ?? (firmness === BELOW ? page : undefined);
    }
    const [following, preceding] = [next, prev].map((other) =>
      other === undefined || other === page ? undefined : (this.#places.get(other) ?? this.#put(other, own, MENTIONED)),
    );
    if (following) [own.next, following.prev] = [following.page, following.prev ?? page];
    if (preceding) [own.prev, preceding.next] = [preceding.page, preceding.next ?? page];
    own.upper = up ?? own.upper;
  }

  chapters(isKept: (page: number) => boolean): Chapter[] {
    const ordered = new Set<Place>();
    const at = (page: number | undefined) => {
      const place = page === undefined ? page : this.#places.get(page);
      return place && !ordered.has(place) ? place : undefined;
    };
    const nextOf = ({ page, next }: Place) => (at(next)?.prev === page ? at(next) : undefined);
    for (let place = this.#head.after; place; place = place.after) {
      const earlier = new Set([place]);
      // A run of pages is entered at its first.
      for (const each of earlier) {
        const before = each.firmness === START || ordered.has(each) ? undefined : at(each.prev);
        if (before) earlier.add(before);
      }
      for (const first of [...earlier].reverse())
        for (let each = at(first.page); each; each = nextOf(each)) ordered.add(each);
    }
    const open: number[] = [];
    return [...ordered]
      .filter(({ page }) => isKept(page))
      .map(({ page, upper, firmness }) => {
        const above =
          upper !== undefined && open.includes(upper) ? upper : open.findLast((each) => this.liesBelow(page, each));
        open.length = Math.min(above === undefined ? 0 : open.indexOf(above) + 1, MAX_DEPTH - 1);
        const depth = open.length;
        // All else would stand under it.
        if (firmness !== START) open.push(page);
        return { page, depth };
      });
  }

  #firmnessOf(page: number): number {
    return this.#places.get(page)?.firmness ?? 0;
  }

  /** New entries go beside those of the menu that have their place. Returns the last that was put after `start`. */
  #addMenu(own: Place, menu: MenuEntry[], start: Place): Place {
    const isFixed = (page: number) => page === own.page || this.#firmnessOf(page) >= IN_MENU;
    const isAnchor = (page: number) => isFixed(page) && this.#firmnessOf(page) !== START;
    const anchor = menu.find(({ page }) => isAnchor(page));
    const first = anchor && this.#places.get(anchor.page);
    let cursor = first ? undefined : start;
    let last = start;
    for (const { page, under } of menu) {
      if (!isFixed(page)) {
        const place = this.#put(page, cursor ?? first?.before ?? start, IN_MENU);
        if (cursor === last) last = place;
        cursor &&= place;
      } else if (isAnchor(page)) cursor = this.#places.get(page);
      const place = this.#places.get(page);
      if (place && under !== page) place.upper ??= under;
      if (place === own) own.firmness = Math.max(own.firmness, IN_MENU);
    }
    return last;
  }

  #put(page: number, after: Place, firmness: number): Place {
    const place = this.#places.get(page) ?? newPlace(page);
    if (place.firmness >= firmness) return place;
    this.#places.set(page, place);
    Object.assign(place, { firmness, upper: undefined });
    if (place === after) return place;
    if (place.before) this.#join(place.before, place.after);
    this.#join(place, after.after);
    this.#join(after, place);
    return place;
  }

  #join(one: Place, other: Place | undefined): void {
    one.after = other;
    if (other) other.before = one;
    else this.#tail = one;
  }
}
