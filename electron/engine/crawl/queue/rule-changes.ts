// Brings a running copy into line with new pattern rules: drops what they leave out, and queues what they now take.
import { parsePatternRule } from '../../../../shared/options/pattern-rule';
import { PLACE_REASONS } from '../../../../shared/reasons';
import { formsOf } from '../../base/url-facts';
import { editSiteRules } from '../../mirror/catalog/sites';
import type { Gate } from '../../rules/gate';
import type { Transfers } from '../pacing/transfers';
import { settle, type Run, type Visited } from '../run';
import type { Admission } from './admission';
import type { Frontier } from './frontier';

export class RuleChanges {
  patterns: string[];
  /** Transfers that were cut off, and are settled once they have ended. */
  readonly #cutOff = new Set<number>();
  #hasNews = false;

  constructor(
    private readonly run: Run,
    private readonly gate: Gate,
    private readonly admission: Admission,
    private readonly frontier: Frontier,
    private readonly transfers: Transfers,
  ) {
    this.patterns = run.options.patterns;
  }

  /** For the gate alone; the caller sees to the queue. */
  putFirst(rule: string): void {
    this.gate.setPatterns((this.patterns = [rule, ...this.patterns]));
  }

  /** Whether the rules have changed since this was last asked. */
  takeNews(): boolean {
    const hasNews = this.#hasNews;
    this.#hasNews = false;
    return hasNews;
  }

  /** The `downloaded` items only wait to be judged, and stay. Returns those that were taken off the queue. */
  apply(patterns: string[], downloaded: Set<Visited>): number[] {
    const { db, items, visits } = this.run.mirror;
    const before = this.patterns;
    // A rule that has moved to the front may now win.
    const changed = [...new Set([...before, ...patterns])]
      .filter(
        (rule) => before.includes(rule) !== patterns.includes(rule) || (rule === patterns[0] && rule !== before[0]),
      )
      .map(parsePatternRule);
    this.gate.setPatterns((this.patterns = patterns));
    this.#hasNews = true;
    editSiteRules(db, items.site, items.run, () => patterns);
    const withdrawn: number[] = [];
    const linkers = new Set<number>();
    for (const id of visits.openToRules((url) => changed.some((rule) => rule.matches(formsOf(url))))) {
      items.trim();
      const item = items.get(id) as Visited;
      if (item.visit.state !== 'queued') this.#reopen(item, linkers);
      else if (!downloaded.has(item) && this.#withdraw(item)) withdrawn.push(id);
    }
    // Only the page knows whether its link was a guess, was marked as an action, or was not to be followed.
    for (const id of linkers) {
      const linker = items.get(id);
      if (linker.visit) this.admission.expand(linker as Visited);
      items.trim();
    }
    return withdrawn;
  }

  /** The rules may have changed back by the time that a transfer has ended. */
  afterTransfer(item: Visited): void {
    if (!this.#cutOff.delete(item.id) || !['skipped', 'queued'].includes(item.visit.state)) return;
    const reason = this.#reasonAgainst(item);
    this.run.reporter.withdraw(item.url);
    if (reason) settle(this.run, item, item.visit, { outcome: 'left-out', reason });
    else this.admission.requeue(item);
  }

  #reasonAgainst(item: Visited) {
    const reason = this.admission.objectionTo(item)?.reason;
    return reason && PLACE_REASONS.includes(reason) ? reason : undefined;
  }

  #withdraw(item: Visited): boolean {
    const reason = this.#reasonAgainst(item);
    if (!reason) return false;
    if (this.frontier.withdraw(item)) {
      settle(this.run, item, item.visit, { outcome: 'left-out', reason });
      return true;
    }
    this.#cutOff.add(item.id);
    this.transfers.skip(item.id);
    return false;
  }

  #reopen(item: Visited, linkers: Set<number>): void {
    const { visit } = item;
    if (visit.state === 'removed')
      this.run.mirror.items.setVisit(item, { ...visit, state: 'left-out', reason: 'pattern' });
    else if (!visit.reason || !PLACE_REASONS.includes(visit.reason)) return;
    if (visit.hops > 0) this.admission.readmit(item);
    else if (visit.referrer !== null) linkers.add(visit.referrer);
  }
}
