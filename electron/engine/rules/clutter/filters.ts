// Ends filters that multiply. Folders lie one within another, while filters can be chosen in any order.
import { percentDecode } from '../../base/url-facts';
import type { Omission } from './omission';
import { contentOf, wordsIn } from './page-content';
import { isPaging, isWayBack } from './parameters';

interface Family {
  seen: Set<string>;
  /** Its latest pages in a row that had nothing new. */
  emptyStreak: number;
}

const EMPTY_PAGES = 24;
/** Bounds memory. Forgetting only makes pages look new again. */
const MOST_REMEMBERED = 100_000;
/** Fewer do not multiply, and two words may come in both orders by chance. */
const LEAST_FILTERS = 5;
const MOST_TERMS = 32;
/** A link may add a filter's name along with its value. */
const MOST_ADDED = 3;
/** How many were found, or how long that took. */
const COUNT = /^(\d{1,4}|\d+[.,:][\d.,:]+)$/;

const partsOf = (text: string) => text.split(/[^\p{L}\p{N}]+/u).filter((part) => part !== '');

/** The words of the path and of the query's values, in no order. Paging is no choice. */
function termsOf(url: string): Set<string> {
  const [path = '', query] = url.slice(url.indexOf('/', 'https://'.length)).split('?');
  const terms = partsOf(percentDecode(path).replace(/\/page\/\d+/, ''));
  for (const pair of query?.split('&').filter((each) => !isPaging(each)) ?? []) {
    const [name = '', values = ''] = percentDecode(pair).split(/=(.*)/s);
    for (const value of partsOf(values)) terms.push(`${name.replace(/\[\d*\]$/, '')}=${value}`);
  }
  return new Set(terms);
}

/** Numbered or lettered folders come in any order too. */
const mayBeFilter = (term: string) => /=|\p{L}{3}/u.test(term);

export class Filters {
  readonly #families = new Map<string, Family>();
  #remembered = 0;
  /** "a b" says that a link added the term a to an address that had b. */
  readonly #addedTo = new Set<string>();
  /** The terms that have been seen in both orders with another. */
  readonly #filters = new Set<string>();

  /** `page` is asked for only if the address is a combination. */
  note(url: URL, page: () => Buffer | undefined, links: string[]): void {
    const { href, search } = url;
    const opening = search ? href.slice(0, -search.length) : href.replace(/(\.\w+|\/)$/, '');
    // Spares most pages the rest: one with filters offers some to add to its own address.
    if (links.some((link) => link.length > href.length && link.startsWith(opening))) {
      const own = termsOf(href);
      const stem = opening.slice(0, opening.lastIndexOf('/'));
      for (const link of links)
        if (link.length > href.length && link.startsWith(stem)) this.#noteLink(own, termsOf(link));
    }
    const key = this.#familyOf(url);
    const bytes = key === undefined ? undefined : page();
    if (key === undefined || !bytes) return;
    const { text, unshown, sources } = contentOf(bytes, true);
    const words = [...wordsIn(text), ...unshown].filter((word) => !COUNT.test(word));
    this.#noteContent(key, [
      ...words,
      ...sources,
      ...links.filter((link) => !isWayBack(link)).map((link) => this.#restOf(termsOf(link)).join()),
    ]);
  }

  /** A combination that was left out before stays out, so that updates do not grow the copy. */
  check(url: URL, isNofollow: boolean, wasLeftOut: () => boolean): Omission | undefined {
    const key = this.#familyOf(url);
    if (key === undefined) return undefined;
    if (isNofollow && url.search)
      return { reason: 'filter', detail: 'a combination of filters that is marked nofollow' };
    const isSpent = (this.#families.get(key)?.emptyStreak ?? 0) >= EMPTY_PAGES;
    const detail = `the last ${EMPTY_PAGES} combinations of these filters had nothing new`;
    return isSpent || wasLeftOut() ? { reason: 'filter', detail } : undefined;
  }

  #noteLink(from: Set<string>, to: Set<string>): void {
    const added = [...to].filter((term) => !from.has(term));
    if (to.size !== from.size + added.length || added.length > MOST_ADDED || to.size > MOST_TERMS) return;
    if (this.#addedTo.size > MOST_REMEMBERED) this.#addedTo.clear();
    for (const term of added.filter(mayBeFilter)) {
      for (const other of from) {
        this.#addedTo.add([term, other].join(' '));
        if (this.#addedTo.has(`${other} ${term}`) && this.#filters.size < MOST_REMEMBERED)
          this.#filters.add(term).add(other);
      }
    }
  }

  #noteContent(key: string, content: string[]): void {
    if (this.#remembered > MOST_REMEMBERED) {
      for (const [each, { emptyStreak }] of this.#families) if (emptyStreak < EMPTY_PAGES) this.#families.delete(each);
      this.#remembered = 0;
    }
    const family = this.#families.get(key) ?? { seen: new Set(), emptyStreak: 0 };
    const added = content.filter((each) => !family.seen.has(each));
    // A copy, since a slice of the page would keep all of it in memory.
    for (const each of added) family.seen.add(` ${each}`.slice(1));
    this.#remembered += added.length + 1;
    family.emptyStreak = added.length > 0 ? 0 : family.emptyStreak + 1;
    this.#families.set(key, family);
  }

  #restOf(terms: Set<string>): string[] {
    return [...terms].filter((term) => !this.#filters.has(term)).sort();
  }

  /** What is left of a combination's address without its filters. Undefined for any other address. */
  #familyOf({ host, href }: URL): string | undefined {
    if (this.#filters.size < LEAST_FILTERS) return undefined;
    const terms = termsOf(href);
    const rest = this.#restOf(terms);
    return terms.size - rest.length < 2 ? undefined : [host, ...rest].join(' ');
  }
}
