// Compares a page that may be a twin with its original. A canonical address or a nofollow is only a reason to look.
import { NOTE, hasNote } from '../../base/link-notes';
import { serverOf } from '../../base/url-facts';
import type { Item } from '../../mirror/catalog/items';
import type { Omission } from '../../rules/clutter/omission';
import { canonicalOf } from '../../rules/clutter/page-content';
import { addedPairs, choosesContent, leadsBack, pairsOf, withoutPairs } from '../../rules/clutter/parameters';
import { TwinLessons, showsNothingMore } from '../../rules/clutter/twins';
import { savedBytesOf, type PageView } from '../queue/page-view';
import type { Run, Visited } from '../run';

const MOST_DEPUTIES = 20_000;

export class TwinSamples {
  readonly #lessons = new TwinLessons();
  /** By canonical address that the copy lacks: the first saved page that named it. */
  readonly #deputies = new Map<string, number>();

  constructor(
    private readonly run: Run,
    private readonly isOn: boolean,
  ) {}

  /** The details of the omissions that have proved wrong since the last call. */
  takeRevoked(): Set<string> {
    const revoked = new Set(this.#lessons.revoked);
    this.#lessons.revoked.clear();
    return revoked;
  }

  check(url: URL, isNofollow: boolean): Omission | undefined {
    const omission = this.#lessons.check(url, isNofollow);
    const deputy = omission?.original ? this.#deputies.get(omission.original) : undefined;
    if (!omission || deputy === undefined) return omission;
    const original = this.run.mirror.items.get(deputy).url;
    return original === url.href ? undefined : { ...omission, original };
  }

  /** A page that an earlier run saved stays, and still teaches. */
  study(item: Visited, page: PageView): void {
    if (!item.isNew && item.visit.state === 'unchanged') this.compare(item, page);
  }

  /** Returns the saved page that this one adds nothing to. */
  compare(item: Visited, page: PageView): Item | undefined {
    const { parsed: url, visit } = item;
    const isVariant = this.isOn && url.search !== '' && visit.role === 'page' && !visit.isStart && visit.hops === 0;
    const bytes = isVariant ? page.bytes() : undefined;
    if (!bytes) return undefined;
    const isNofollow = hasNote(visit, NOTE.nofollow);
    const named = canonicalOf(bytes, item.url);
    if (named?.href === item.url) return undefined;
    const canonical =
      named && serverOf(named) === item.server ? new URL(url.origin + named.pathname + named.search) : undefined;
    const base = canonical ?? (isNofollow ? new URL(withoutPairs(url, (pair) => !choosesContent(pair))) : undefined);
    const original = base && this.#standingFor(base, item, canonical !== undefined);
    const before = original && savedBytesOf(this.run, original);
    if (!base || !before) return undefined;
    const added = addedPairs(url, base);
    const isTwin =
      showsNothingMore(bytes, before, added ?? pairsOf(url), isNofollow) &&
      !page.links().some((link) => this.#isNewPage(link, url));
    if (added) this.#lessons.note(url, added, isTwin, canonical !== undefined);
    return isTwin ? original : undefined;
  }

  #standingFor(base: URL, variant: Item, isCanonical: boolean): Item | undefined {
    const { items } = this.run.mirror;
    const known = items.find(base.href);
    const saved = known && items.chain(known).findLast((each) => each.saved);
    const deputy = saved ? undefined : this.#deputies.get(base.href);
    if (!saved && deputy === undefined && isCanonical && this.#deputies.size < MOST_DEPUTIES)
      this.#deputies.set(base.href, variant.id);
    const original = deputy === undefined ? saved : items.get(deputy);
    return original === variant ? undefined : original;
  }

  /** Whether a link leads somewhere that no other page has led to, and not merely to one more variant. */
  #isNewPage(link: string, page: URL): boolean {
    const url = new URL(link);
    const { items } = this.run.mirror;
    if (items.find(link)?.visit ?? (url.origin !== page.origin || pairsOf(url).some(leadsBack))) return false;
    const plain = items.find(withoutPairs(url, (pair) => !choosesContent(pair)));
    return url.search === ''
      ? url.pathname !== page.pathname
      : !plain?.visit && (url.pathname !== page.pathname || pairsOf(url).some(choosesContent));
  }
}
