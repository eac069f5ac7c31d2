// Ends filters that multiply. Folders lie one within another, while filters can be chosen in any order.
import { percentDecode } from '../../base/url-facts';
import { Families } from './novelty';
import type { Omission } from './omission';
import { isPaging } from './parameters';

const EMPTY_PAGES = 24;
const MOST_PAIRS = 100_000;
const MOST_TERMS = 24;
const SEPARATES_VALUES = /[,+|~ ]/;

/** The path's names and the query's values, in no order. Paging is no choice. */
function termsOf(url: string): Set<string> {
  const [path = '', query] = url.slice(url.indexOf('/', 'https://'.length)).split('?');
  const terms = percentDecode(path)
    .replace(/\/page\/\d+/, '')
    .split(/[/,+;]/);
  for (const pair of query?.split('&').filter((each) => !isPaging(each)) ?? []) {
    const [name = '', values = ''] = percentDecode(pair).split(/=(.*)/s);
    for (const value of values.split(SEPARATES_VALUES)) terms.push(`${name.replace(/\[\d*\]$/, '')}=${value}`);
  }
  return new Set(terms.filter((term) => term !== ''));
}

export class Filters {
  readonly #families = new Families(EMPTY_PAGES);
  /** "a b" says that a link added the term a to an address that had b. */
  readonly #addedTo = new Set<string>();
  /** The terms that have been seen in both orders with another. */
  readonly #filters = new Set<string>();

  /** `page` is asked for only if the address is a combination. */
  note(url: URL, page: () => Buffer | undefined, links: string[]): void {
    const { href } = url;
    // A link that adds a term is longer, and begins like the page's own address.
    const stem = href.slice(0, href.lastIndexOf('/', href.search(/\/?(\?|$)/) - 1) + 1);
    const longer = links.filter((link) => link.length > href.length && link.startsWith(stem));
    const mayAdd = (link: string) => link.startsWith(href) || /[?,+;]/.test(link) || link.endsWith('/');
    let own: Set<string> | undefined;
    for (const link of longer) if (mayAdd(link)) this.#noteLink((own ??= termsOf(href)), termsOf(link));
    const family = this.#familyOf(url);
    const bytes = family === undefined ? undefined : page();
    if (family === undefined || !bytes) return;
    const outward = links.filter((link) => ![...termsOf(link)].some((term) => this.#filters.has(term)));
    this.#families.note(family, url, bytes, outward);
  }

  /** A combination that was left out before stays out, so that updates do not grow the copy. */
  check(url: URL, isNofollow: boolean, wasLeftOut: () => boolean): Omission | undefined {
    const family = this.#familyOf(url);
    if (family === undefined) return undefined;
    if (isNofollow) return { reason: 'filter', detail: 'a combination of filters that is marked nofollow' };
    const detail = `the last ${EMPTY_PAGES} combinations of these filters had nothing new`;
    return this.#families.isSpent(family) || wasLeftOut() ? { reason: 'filter', detail } : undefined;
  }

  #noteLink(from: Set<string>, to: Set<string>): void {
    if (to.size !== from.size + 1 || to.size > MOST_TERMS) return;
    const [added, more] = [...to].filter((term) => !from.has(term));
    if (added === undefined || more !== undefined) return;
    if (this.#addedTo.size > MOST_PAIRS) this.#addedTo.clear();
    for (const term of from) {
      this.#addedTo.add([added, term].join(' '));
      if (this.#addedTo.has(`${term} ${added}`) && this.#filters.size < MOST_PAIRS) this.#filters.add(added).add(term);
    }
  }

  /** What is left of a combination's address without its filters. Undefined for any other address. */
  #familyOf({ host, href }: URL): string | undefined {
    if (this.#filters.size === 0) return undefined;
    const terms = [...termsOf(href)];
    const rest = terms.filter((term) => !this.#filters.has(term));
    return terms.length - rest.length < 2 ? undefined : [host, ...rest.sort()].join(' ');
  }
}
