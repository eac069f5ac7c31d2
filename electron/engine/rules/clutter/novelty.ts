// Notices when a family of pages has stopped bringing anything new.
import { percentDecode } from '../../base/url-facts';
import { contentOf, wordsIn } from './page-content';

interface Family {
  seen: Set<string>;
  /** Its latest pages in a row that had nothing new. */
  emptyStreak: number;
}

/** Bounds memory. Forgetting only makes pages look new again. */
const MOST_REMEMBERED = 200_000;
/** Days, weeks and years, in which any two pages of a calendar differ. */
const DATE_PART = /^(\d{1,2}(st|nd|rd|th)?|\d{4})$/;
const DECIMAL = /^\d+[.,:]/;
/** A page may state the time, and how long it took to make. */
const SPARE_DECIMALS = 2;

export class Families {
  readonly #families = new Map<string, Family>();
  #remembered = 0;

  constructor(private readonly longestStreak: number) {}

  /** `links` are those that lead out of the family. Returns whether the page has anything new. */
  note(key: string, url: URL, page: Buffer, links: string[]): boolean {
    if (this.#remembered > MOST_REMEMBERED) this.#forget();
    const family = this.#families.get(key) ?? { seen: new Set(), emptyStreak: 0 };
    this.#families.set(key, family);
    const { words, sources } = contentOf(page, true);
    const ownNumbers = new Set(wordsIn(percentDecode(url.pathname + url.search)).filter((word) => /^\d/.test(word)));
    const telling = [...words.keys()].filter((word) => !DATE_PART.test(word) && !ownNumbers.has(word));
    const added = [...telling, ...sources, ...links].filter((each) => !family.seen.has(each));
    // A copy, since a slice of the page would keep all of it in memory.
    for (const each of added) family.seen.add(` ${each}`.slice(1));
    this.#remembered += added.length + 1;
    const isNew = added.length > SPARE_DECIMALS || added.some((each) => !DECIMAL.test(each));
    family.emptyStreak = isNew ? 0 : family.emptyStreak + 1;
    return isNew;
  }

  isSpent(key: string): boolean {
    return (this.#families.get(key)?.emptyStreak ?? 0) >= this.longestStreak;
  }

  #forget(): void {
    for (const key of this.#families.keys()) if (!this.isSpent(key)) this.#families.delete(key);
    this.#remembered = 0;
  }
}
