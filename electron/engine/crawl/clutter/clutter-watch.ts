// Keeps what nobody reads out of a run, by what the site's pages say and by what the run has learnt from them.
import { CLUTTER_REASONS, type ClutterReason } from '../../../../shared/reasons';
import { NOTE, hasNote } from '../../base/link-notes';
import type { Item, Visit } from '../../mirror/catalog/items';
import { isCounter } from '../../rules/beacons';
import { Calendars } from '../../rules/clutter/calendars';
import { Filters } from '../../rules/clutter/filters';
import type { Omission } from '../../rules/clutter/omission';
import { leadsBack, onlyArranges, pairsOf, withoutPairs } from '../../rules/clutter/parameters';
import type { Profile } from '../../rules/clutter/profile';
import { profileVerdict, softwareOf } from '../../rules/clutter/software';
import type { PageView } from '../queue/page-view';
import type { Run, Visited } from '../run';
import { TwinSamples } from './twin-samples';

type Arrival = Pick<Visit, 'role' | 'isStart' | 'hops' | 'referrer' | 'notes'>;

/** A server may run one program in each of its top folders, and an error page may name none. */
const LOOKS_PER_FOLDER = 2;
const MOST_FOLDERS = 200;

/** What the address alone shows, where the site has marked the link nofollow. */
function markedVariant(url: URL): Omission | undefined {
  const pairs = pairsOf(url);
  if (!pairs.some(onlyArranges)) return undefined;
  const detail = 'a sorted, filtered or other view of a page, marked nofollow';
  return { reason: 'twin', detail, original: withoutPairs(url, onlyArranges) };
}

/** A sign-in form that links to itself would otherwise nest for ever. */
function nestedWayBack(url: URL): Omission | undefined {
  const isNested = (pair: string) =>
    leadsBack(pair) &&
    pair.split(/=|%(?:25)*3D/i).length > 2 &&
    pair.includes(url.pathname.replace(/\/$/, '').replace(/.*\//, ''));
  return pairsOf(url).some(isNested) ? { reason: 'tool', detail: 'a form that leads back to itself' } : undefined;
}

export class ClutterWatch {
  readonly twins: TwinSamples;
  readonly #leftOut: Set<ClutterReason>;
  readonly #software = new Map<string, Set<Profile>>();
  readonly #looks = new Map<string, number>();
  readonly #calendars = new Calendars();
  readonly #filters = new Filters();

  constructor(private readonly run: Run) {
    const { alsoTake } = run.options;
    this.#leftOut = new Set(
      CLUTTER_REASONS.filter((each) => !alsoTake.includes('all') && !alsoTake.includes(`${each}s`)),
    );
    this.twins = new TwinSamples(run, this.#leftOut.has('twin'));
  }

  /** Learns from a page before its links are weighed. Returns whether it is an empty page of a calendar. */
  study(item: Visited, page: PageView): boolean {
    if (this.#leftOut.size === 0) return false;
    this.#lookForSoftware(item, page);
    this.twins.study(item, page);
    if (this.#leftOut.has('filter')) this.#filters.note(item.parsed, page.bytes, page.links());
    return this.#leftOut.has('calendar') && this.#calendars.note(item.parsed, page.bytes, page.links);
  }

  /** The user's own word, and where the site redirects to, are never clutter. */
  check(item: Item, arrival: Arrival): Omission | undefined {
    const { role, isStart, hops, referrer } = arrival;
    if (this.#leftOut.size === 0 || isStart || hops > 0 || role === 'sitemap') return undefined;
    if (role === 'page') return this.#checkPage(item, arrival);
    const page = referrer === null || !this.#leftOut.has('beacon') ? undefined : this.run.mirror.items.get(referrer);
    return page && isCounter(item.parsed, page.parsed)
      ? { reason: 'beacon', detail: 'a counter of visitors' }
      : undefined;
  }

  #checkPage(item: Item, arrival: Arrival): Omission | undefined {
    const url = item.parsed;
    const isNofollow = hasNote(arrival, NOTE.nofollow);
    const found: (Omission | undefined)[] = [];
    for (const profile of this.#software.get(item.server) ?? []) {
      const verdict = profileVerdict(profile, url);
      if (verdict === 'kept') return undefined;
      // The user who takes a kind wants all of it.
      if (verdict) return this.#leftOut.has(verdict.reason) ? verdict : undefined;
    }
    if (url.search) found.push(isNofollow ? markedVariant(url) : undefined, nestedWayBack(url));
    // What was learnt depends on the order of answers, and must not keep a saved page from its update.
    if (!item.saved) {
      const was = (reason: ClutterReason) => () =>
        !item.isNew && this.run.mirror.visits.lastArrival(item.id)?.reason === reason;
      found.push(this.twins.check(url, isNofollow), this.#filters.check(url, isNofollow, was('filter')));
      if (hasNote(arrival, NOTE.afterEmpty)) found.push(this.#calendars.check(url, was('calendar')));
    }
    const omission = found.find((each) => each !== undefined);
    return omission && this.#leftOut.has(omission.reason) ? omission : undefined;
  }

  #lookForSoftware({ server, parsed }: Item, page: PageView): void {
    const folder = server + (/^\/[^/]*\//.exec(parsed.pathname)?.[0] ?? '');
    const looks = this.#looks.get(folder) ?? (this.#looks.size < MOST_FOLDERS ? 0 : Infinity);
    const bytes = looks < LOOKS_PER_FOLDER ? page.bytes() : undefined;
    if (!bytes) return;
    this.#looks.set(folder, looks + 1);
    for (const profile of softwareOf(bytes))
      this.#software.set(server, (this.#software.get(server) ?? new Set()).add(profile));
  }
}
