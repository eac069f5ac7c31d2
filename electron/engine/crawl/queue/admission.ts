// Brings URLs into the run: asks the gate, queues what it admits, and records why it turned the rest away.
import { CLUTTER_REASONS, type Reason } from '../../../../shared/reasons';
import { LIMITS } from '../../base/limits';
import { NOTE, WEAK_NOTES, hasNote } from '../../base/link-notes';
import { showsDocument, type Role } from '../../base/role';
import { isStream } from '../../links/media-type';
import { FLAG } from '../../mirror/catalog/copies';
import type { Item, Visit } from '../../mirror/catalog/items';
import { likelyType } from '../../mirror/naming/extensions';
import { Layout } from '../../mirror/naming/layout';
import type { Candidate, Gate } from '../../rules/gate';
import { fileKindOf } from '../../rules/linked-files';
import { ClutterWatch } from '../clutter/clutter-watch';
import { settle, type Result, type Run, type Visited } from '../run';
import { isMarkedBy, storedLinks } from '../saving/stored-links';
import type { Frontier } from './frontier';
import { viewOf, type FreshLinks } from './page-view';
import { StartScope } from './start-scope';
import { Weighing, type Arrival, type LeftOut } from './weighing';

/** These were found out by asking the server, and no other link to the URL would change them. */
const FINAL_REASONS: (Reason | null | undefined)[] = ['size', 'limit', 'redirect-loop', 'private-address'];
/** These take the place of the reason that an earlier link was given. */
const TELLING_REASONS: Reason[] = ['action', ...CLUTTER_REASONS];

/** Whether it was fetched for a link like this one, and proved to be a twin, or a page where a file was wanted. */
const wasTurnedDown = ({ status, reason }: Visit, { role, hops }: Arrival, notes: number) =>
  status === 200 && role === 'page' && hops === 0 && (reason === 'twin' || (notes & NOTE.outside) !== 0);

export class Admission {
  readonly clutter: ClutterWatch;
  readonly #weighing: Weighing;
  /** Finished items that have since been reached by a better path, and whose links must be weighed again. */
  readonly #revisit: Visited[] = [];
  readonly #layout: Layout;
  readonly #starts: StartScope;

  constructor(
    private readonly run: Run,
    gate: Gate,
    private readonly frontier: Frontier,
  ) {
    this.#layout = new Layout(run.options);
    this.clutter = new ClutterWatch(run);
    this.#weighing = new Weighing(run, gate, this.clutter);
    this.#starts = new StartScope(run, (from, to) => this.forward(from, to));
  }

  /** Queues a URL that the user named, which no rule can leave out. */
  addStart(url: string, role: 'page' | 'sitemap'): void {
    const item = this.run.mirror.items.ensure(url);
    if (!item.visit) this.#queue(item, { role, level: 1, isStart: role === 'page', hops: 0, referrer: null });
    item.isUnlinked = false;
  }

  /** Why a page that is being rendered may not load a URL, if it may not. */
  checkRequest(request: Pick<Candidate, 'url' | 'role' | 'script'>, page: Visited): LeftOut | undefined {
    return this.#weighing.askGate({ ...request, level: page.visit.level, fromServer: page.server, via: 'link' });
  }

  /** Whether a plain link of this page to the item would be followed. */
  wouldFollow(page: Visited, item: Item): boolean {
    const arrival = { role: 'page', level: page.visit.level + 1, isStart: false, hops: 0, referrer: page.id } as const;
    return !this.#weighing.weigh(item, { ...arrival, fromServer: page.server, via: 'link' }).reason;
  }

  /** A resumed run may have queued links before their pages had been searched for the marks of an action. */
  withdrawMarked(): void {
    const { items, visits } = this.run.mirror;
    for (const id of visits.unmarkedReferrers()) {
      for (const target of storedLinks(this.run, items.get(id))?.targets ?? []) {
        const item = items.get(target.id);
        if (!target.isMarked || item.visit?.state !== 'queued' || item.visit.referrer !== id) continue;
        const objection = this.run.guard.check({ url: item.parsed, role: 'page', isMarked: true });
        if (objection && this.frontier.withdraw(item))
          settle(this.run, item, item.visit, { outcome: 'left-out', ...objection });
      }
      items.trim();
    }
  }

  /** Records why such a request came to nothing, unless the crawl has its own word on that URL. */
  noteRequest(url: URL, role: Role, page: Visited, result: Result): void {
    const item = this.run.mirror.items.ensure(url.href.slice(0, LIMITS.urlLength));
    const visit = { state: result.outcome, role, level: page.visit.level, isStart: false, hops: 0, referrer: page.id };
    if (!item.visit) settle(this.run, item, visit, result);
  }

  requeue(item: Item, changes: Partial<Visit> = {}): void {
    if (!item.visit || item.visit.state === 'queued') return;
    this.#queue(item, { ...item.visit, ...changes });
  }

  /** Admits what an item leads to: the target of its redirect, or else its links, by default the stored ones. */
  expand(from: Visited, links?: FreshLinks): void {
    this.#expand(from, links);
    for (let next; (next = this.#revisit.pop());) this.#expand(next);
  }

  /** Takes the page that a start page sends its reader to for a start, as if it had redirected there. */
  forward(from: Visited, to: Item): void {
    const { role, level, hops, referrer } = from.visit;
    const arrival = { role, level, isStart: true, hops: hops + 1, referrer: referrer ?? from.id };
    this.#admit(to, { ...arrival, fromServer: from.server, via: 'start-redirect' });
  }

  /** For a resumed run: what its start pages and their parts have said of the scope. */
  restoreScope(): void {
    const { scope, mirror } = this.run;
    for (const server of mirror.visits.partServers()) scope.suppliers.add(server);
    for (const start of mirror.visits.settledStarts().map((id) => mirror.items.get(id) as Visited)) {
      const links = mirror.copies.linksOf(start.id);
      const page = links && viewOf(this.run, start, links);
      this.#starts.settle(start, page);
      if (page) this.clutter.study(start, page);
    }
  }

  /** Leaves a queued item out after all, if the run has since learnt that it is clutter. */
  turnsAway(item: Visited): boolean {
    const verdict = this.#weighing.weighAgain(item);
    if (verdict) this.#leaveOut(item, this.#weighing.arrivalOf(item), verdict);
    return verdict !== undefined;
  }

  /** Why the gate would now turn away the link that first led to an item, if it would. */
  objectionTo(item: Visited): LeftOut | undefined {
    return this.#weighing.askGate({ ...this.#weighing.arrivalOf(item), url: item.parsed });
  }

  /** Weighs an item that was left out once more, as the link that first led to it. */
  readmit(item: Visited, notes = 0): void {
    const arrival = { ...this.#weighing.arrivalOf(item), notes };
    if (this.#weighing.weigh(item, arrival).reason) return;
    this.#admit(item, { ...arrival, isMarked: isMarkedBy(this.run, item.visit.referrer, item.id) });
  }

  /** Weighs a page that the run has yet to meet, as the link that led to it in an earlier run. */
  admitAsBefore(item: Item, { level, referrer }: Pick<Visit, 'level' | 'referrer'>): void {
    const arrival = { role: 'page', level, isStart: false, hops: 0, referrer, fromServer: item.server } as const;
    const via = referrer !== null && this.run.mirror.copies.get(referrer)?.kind === 'sitemap' ? 'sitemap' : 'link';
    this.#admit(item, { ...arrival, via, isMarked: isMarkedBy(this.run, referrer, item.id) });
  }

  #expand(from: Visited, given?: FreshLinks): void {
    const { items } = this.run.mirror;
    const { role, level, isStart, hops, referrer, state, notes } = from.visit;
    const fromServer = from.server;
    if (!given && from.leadsTo !== null) {
      const via = isStart ? 'start-redirect' : 'redirect';
      const arrival = { role, level, isStart, hops: hops + 1, referrer: referrer ?? from.id, notes };
      this.#admit(items.get(from.leadsTo), { ...arrival, fromServer, via });
      return;
    }
    const links = given ?? (state === 'gone' ? undefined : storedLinks(this.run, from));
    const isShown = (showsDocument(role) || role === 'sitemap') && !hasNote(from.visit, NOTE.outside);
    const page = links && isShown ? viewOf(this.run, from, links) : undefined;
    if (isStart) this.#starts.settle(from, page);
    // An image or script that turned out to be a page is kept, and leads nowhere.
    if (!links || (!isShown && (links.kind === 'html' || links.kind === 'xhtml'))) return;
    const isEmpty = page !== undefined && this.clutter.study(from, page);
    const asLink = links.flags & FLAG.nofollow ? 'nofollow-link' : 'link';
    const via = links.kind === 'sitemap' ? 'sitemap' : isStream(links.kind) ? 'playlist' : asLink;
    const files: [Item, Arrival][] = [];
    for (const target of links.targets) {
      const isPage = target.role === 'page';
      if (isPage && !isShown) continue;
      const item = items.get(target.id);
      const arrival = {
        role: target.role,
        level: level + Number(isPage),
        isStart: false,
        hops: 0,
        referrer: from.id,
        notes: (target.notes ?? 0) | (isEmpty && isPage ? NOTE.afterEmpty : 0),
        fromServer,
        via,
        isMarked: target.isMarked,
      } as const;
      // The page's own pictures may yet show that this server is one of the site's.
      const isForeign = isPage && !item.visit && item.server !== fromServer;
      if (isForeign && fileKindOf(item.parsed, arrival.notes)) files.push([item, arrival]);
      else this.#admit(item, arrival);
    }
    for (const [item, arrival] of files) this.#admit(item, arrival);
  }

  #admit(item: Item, arrival: Arrival): void {
    const { visit } = item;
    if (visit && visit.state !== 'left-out') {
      this.#meetAgain(item as Visited, arrival);
      return;
    }
    const { missed } = this.run.mirror.needs;
    if (FINAL_REASONS.includes(visit?.reason) || (hasNote(arrival, NOTE.guess) && missed.has(item.id))) return;
    const verdict = this.#weighing.weigh(item, arrival);
    const { role, level, isStart, hops, referrer } = arrival;
    if (!verdict.reason) {
      if (visit && wasTurnedDown(visit, arrival, verdict.notes)) return;
      missed.delete(item.id);
      this.#queue(item, { role, level, isStart, hops, referrer, notes: verdict.notes });
    } else if (!visit || isStart || (verdict.reason !== visit.reason && TELLING_REASONS.includes(verdict.reason))) {
      this.#leaveOut(item, arrival, verdict);
    } else if (level < visit.level && role === visit.role && !visit.status) {
      const { reason, detail, original } = verdict;
      this.run.mirror.items.setVisit(item, { ...visit, level, referrer, reason, detail });
      if (original) this.#admit(original, arrival);
    }
  }

  /** Another link to an item that is in may be nearer, or may be a plain one where the first was doubtful. */
  #meetAgain(item: Visited, arrival: Arrival): void {
    const { visit } = item;
    const doubts = (visit.notes ?? 0) & (visit.state === 'queued' ? WEAK_NOTES : NOTE.outside);
    const isBetter = this.#improves(arrival, visit);
    if (!isBetter && !(doubts & ~(arrival.notes ?? 0))) return;
    const verdict = this.#weighing.weigh(item, arrival);
    if (verdict.reason) return;
    const lifted = doubts & ~verdict.notes;
    if (!isBetter && !lifted) return;
    const { role, level, isStart } = isBetter ? arrival : visit;
    const notes = (visit.notes ?? 0) & ~lifted;
    const referrer = lifted & NOTE.guess ? arrival.referrer : visit.referrer;
    const hops = isStart && !visit.isStart ? Math.max(visit.hops, arrival.hops) : visit.hops;
    this.run.mirror.items.setVisit(item, {
      ...visit,
      role,
      level,
      isStart: isStart || visit.isStart,
      hops,
      referrer,
      notes,
    });
    if (visit.state !== 'queued') this.#revisit.push(item);
  }

  #leaveOut(item: Item, arrival: Arrival, { reason, detail, original }: LeftOut): void {
    const { role, level, isStart, hops, referrer } = arrival;
    const visit = { state: 'left-out', role, level, isStart, hops, referrer } as const;
    settle(this.run, item, visit, { outcome: 'left-out', reason, detail });
    if (!original) return;
    this.run.mirror.items.setPlace(item, { leadsTo: original.id, fragment: null });
    this.#admit(original, { ...arrival, notes: (arrival.notes ?? 0) & ~NOTE.nofollow });
    original.isUnlinked = false;
  }

  /** A level is that of the shortest path, whichever path was found first. */
  #improves(arrival: Arrival, visit: Visit): boolean {
    if (!showsDocument(arrival.role) || visit.role === 'sitemap') return false;
    const isNearer = this.run.options.maxDepth !== null && arrival.level < visit.level;
    return isNearer || !showsDocument(visit.role) || (arrival.isStart && !visit.isStart);
  }

  #queue(item: Item, { role, level, isStart, hops, referrer, notes }: Omit<Visit, 'state'>): void {
    const { items } = this.run.mirror;
    items.setVisit(item, { state: 'queued', role, level, isStart, hops, referrer, notes });
    if ((role === 'image' || role === 'style') && !hasNote({ notes }, NOTE.guess))
      this.run.scope.suppliers.add(item.server);
    // Pages can link to this name at once. If the guess proves wrong, they are relinked at the end.
    if (item.isUnlinked && !this.run.isSpider) {
      items.setPlace(item, { file: this.#layout.fileOf(item.parsed, likelyType(item.parsed.pathname, role)) });
    }
    this.frontier.add(item);
  }
}
