// Brings URLs into the run: asks the gate, queues what it admits, and records why it turned the rest away.
import type { Reason } from '../../../../shared/reasons';
import { LIMITS } from '../../base/limits';
import { showsDocument, type Role } from '../../base/role';
import { FLAG, type DocumentLinks } from '../../mirror/catalog/copies';
import type { Item, Visit } from '../../mirror/catalog/items';
import { likelyType } from '../../mirror/naming/extensions';
import { Layout } from '../../mirror/naming/layout';
import { subjectOf, type Candidate, type Gate } from '../../rules/gate';
import { settle, type Result, type Run, type Visited } from '../run';
import { isMarkedBy, storedLinks } from '../saving/stored-links';
import type { Frontier } from './frontier';

type Arrival = Pick<Visit, 'role' | 'level' | 'isStart' | 'hops' | 'referrer'> &
  Pick<Candidate, 'fromServer' | 'via' | 'isMarked'>;

interface LeftOut {
  reason: Reason;
  detail?: string;
}

/** These were found out by asking the server, and no other link to the URL would change them. */
const FINAL_REASONS: (Reason | null | undefined)[] = ['size', 'limit', 'redirect-loop', 'private-address'];
/** A wider scope may lift these. */
// prettier-ignore
const SCOPE_REASONS: Reason[] =
  ['above-start', 'out-of-scope', 'other-server', 'foreign-page', 'image', 'object', 'asset', 'redirect'];

export class Admission {
  /** Finished items that have since been reached by a better path, and whose links must be weighed again. */
  readonly #revisit: Visited[] = [];
  #checkedScopeVersion: number | undefined;
  readonly #layout: Layout;

  constructor(
    private readonly run: Run,
    private readonly gate: Gate,
    private readonly frontier: Frontier,
  ) {
    this.#layout = new Layout(run.options);
  }

  /** Queues a URL that the user named, which no rule can leave out. */
  addStart(url: string, role: 'page' | 'sitemap'): void {
    const item = this.run.mirror.items.ensure(url);
    if (!item.visit) this.#queue(item, { role, level: 1, isStart: role === 'page', hops: 0, referrer: null });
    item.isUnlinked = false;
  }

  /** Why a page that is being rendered may not load a URL, if it may not. */
  checkRequest(request: Pick<Candidate, 'url' | 'role' | 'script'>, page: Visited): LeftOut | undefined {
    const candidate = { ...request, level: page.visit.level, fromServer: page.server, via: 'link' } as const;
    const reason = this.gate.check(candidate);
    return reason && this.#explain(reason, candidate);
  }

  /** Whether a plain link of this page to the URL would be followed. */
  wouldFollow(page: Visited, url: URL): boolean {
    return !this.gate.check({ url, role: 'page', level: page.visit.level + 1, fromServer: page.server, via: 'link' });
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
  expand(from: Visited, links?: DocumentLinks): void {
    this.#expand(from, links);
    for (let next; (next = this.#revisit.pop());) this.#expand(next);
  }

  /**
   * With several start URLs, one's links may be turned away before another has answered and widened the scope.
   * Looking at those again at the end makes the result independent of the order of answers.
   */
  reconsider(): void {
    const { scope, mirror } = this.run;
    if (this.#checkedScopeVersion === scope.version || scope.version < 2) return;
    this.#checkedScopeVersion = scope.version;
    const { items, visits } = mirror;
    for (const id of visits.leftOutFor(SCOPE_REASONS)) {
      const item = items.get(id) as Visited;
      if (!scope.hasServer(item.server) || item.visit.referrer === null) continue;
      const via = item.visit.hops > 0 ? 'redirect' : 'link';
      const arrival = { ...item.visit, fromServer: items.get(item.visit.referrer).server, via } as const;
      if (!this.gate.check({ ...arrival, url: item.parsed }))
        this.#admit(item, { ...arrival, isMarked: isMarkedBy(this.run, item.visit.referrer, id) });
      items.trim();
    }
  }

  #expand(from: Visited, given?: DocumentLinks): void {
    const { items } = this.run.mirror;
    const { role, level, isStart, hops, referrer, state } = from.visit;
    const fromServer = from.server;
    if (!given && from.leadsTo !== null) {
      const via = isStart ? 'start-redirect' : 'redirect';
      this.#admit(items.get(from.leadsTo), {
        role,
        level,
        isStart,
        hops: hops + 1,
        referrer: referrer ?? from.id,
        fromServer,
        via,
      });
      return;
    }
    if (isStart) this.run.scope.add(from.parsed);
    const links = given ?? (state === 'gone' ? undefined : storedLinks(this.run, from));
    const isShown = showsDocument(role) || role === 'sitemap';
    // An image or script that turned out to be a page is kept, and leads nowhere.
    if (!links || (!isShown && (links.kind === 'html' || links.kind === 'xhtml'))) return;
    const via = links.kind === 'sitemap' ? 'sitemap' : links.flags & FLAG.nofollow ? 'nofollow-link' : 'link';
    for (const target of links.targets) {
      const isPage = target.role === 'page';
      if (isPage && !isShown) continue;
      const arrival = {
        role: target.role,
        level: level + Number(isPage),
        isStart: false,
        hops: 0,
        referrer: from.id,
        fromServer,
        via,
        isMarked: target.isMarked,
      } as const;
      this.#admit(items.get(target.id), arrival);
    }
  }

  #admit(item: Item, arrival: Arrival): void {
    const { visit } = item;
    const isIn = visit !== undefined && visit.state !== 'left-out';
    if (isIn ? !this.#improves(arrival, visit) : FINAL_REASONS.includes(visit?.reason)) return;
    const { role, level, isStart, hops, referrer, fromServer, via, isMarked } = arrival;
    const candidate = { url: item.parsed, role, level, fromServer, via, isMarked };
    const reason = this.gate.check(candidate);
    if (isIn) {
      if (reason) return;
      this.run.mirror.items.setVisit(item, { ...visit, role, level, isStart: isStart || visit.isStart });
      if (visit.state !== 'queued') this.#revisit.push(item as Visited);
    } else if (!reason) {
      this.#queue(item, { role, level, isStart, hops, referrer });
    } else if (!visit || isStart || (reason === 'action' && visit.reason !== reason)) {
      settle(
        this.run,
        item,
        { state: 'left-out', role, level, isStart, hops, referrer },
        { outcome: 'left-out', ...this.#explain(reason, candidate) },
      );
    } else if (level < visit.level && role === visit.role) {
      this.run.mirror.items.setVisit(item, {
        ...visit,
        level,
        referrer,
        reason,
        detail: this.#explain(reason, candidate).detail,
      });
    }
  }

  #explain(reason: Reason, candidate: Candidate): LeftOut {
    if (reason === 'action') return { reason, detail: this.run.guard.check(subjectOf(candidate))?.detail };
    return { reason, detail: reason === 'limit' ? 'its URL is longer than the limit' : undefined };
  }

  /** A level is that of the shortest path, whichever path was found first. */
  #improves(arrival: Arrival, visit: Visit): boolean {
    if (!showsDocument(arrival.role) || visit.role === 'sitemap') return false;
    const isNearer = this.run.options.maxDepth !== null && arrival.level < visit.level;
    return isNearer || !showsDocument(visit.role) || (arrival.isStart && !visit.isStart);
  }

  #queue(item: Item, { role, level, isStart, hops, referrer }: Omit<Visit, 'state'>): void {
    const { items } = this.run.mirror;
    items.setVisit(item, { state: 'queued', role, level, isStart, hops, referrer });
    // Pages can link to this name at once. If the guess proves wrong, they are relinked at the end.
    if (item.isUnlinked && !this.run.isSpider) {
      items.setPlace(item, { file: this.#layout.fileOf(item.parsed, likelyType(item.parsed.pathname, role)) });
    }
    this.frontier.add(item);
  }
}
