// Whether a list of pattern rules takes or leaves each entry.
import { parsePatternRule, takesListedOnly, type PatternRule } from '../../../../shared/options/pattern-rule';
import { REASONS, type Reason } from '../../../../shared/reasons';
import { formsOf } from '../../base/url-facts';
import { LAST, MARK, placeOf, type Entry } from './entries';
import type { Reach } from './reach';

/** No rule can take what is `barred`, nor leave a `start`. What is `unlinked` only a sitemap names, and no link leads to. */
export const VERDICT = { taken: 0, start: 1, excluded: 2, beyond: 3, barred: 4, unlinked: 5 } as const;

const ALL_REASONS = Object.keys(REASONS) as Reason[];
const MOST_KEPT_RULES = 64;

export class Verdicts {
  /** Those of the entries, which are far quicker to run through here than in a million objects. */
  readonly marks: Uint16Array;
  /** One more than the index of the reason that holds without any rule, or 0. */
  readonly #reasons: Uint8Array;
  readonly #matches = new Map<string, Uint8Array>();
  #last: { patterns: string; verdicts: Uint8Array } | undefined;

  /** With `isWhole`, every link within reach has been followed. */
  constructor(
    private readonly entries: Entry[],
    private readonly reach: Reach,
    private readonly isWhole = false,
  ) {
    this.#reasons = new Uint8Array(entries.length);
    this.marks = new Uint16Array(entries.length);
    entries.forEach((entry, at) => {
      this.marks[at] = entry.marks;
      const reason = reach.reasonFor(entry);
      if (reason) this.#reasons[at] = ALL_REASONS.indexOf(reason) + 1;
    });
  }

  reasonAt(at: number): Reason | undefined {
    return ALL_REASONS[(this.#reasons[at] ?? 0) - 1];
  }

  under(patterns: string[]): Uint8Array {
    if (this.#last?.patterns === patterns.join('\n')) return this.#last.verdicts;
    const rules = patterns.map(parsePatternRule);
    const isListedOnly = takesListedOnly(rules);
    const winners = new Int32Array(this.entries.length);
    for (const [index, rule] of [...rules.entries()].reverse()) {
      const matches = this.#matchesOf(rule);
      for (let at = 0; at < matches.length; at++) if (matches[at]) winners[at] = index + 1;
    }
    const ruleOf = [undefined, ...rules];
    const isBarring = [false, ...ALL_REASONS.map((reason) => !this.reach.isLiftable(reason))];
    const verdicts = new Uint8Array(this.entries.length);
    for (let at = 0; at < verdicts.length; at++) {
      const marks = this.marks[at] ?? 0;
      const rule = ruleOf[winners[at] ?? 0];
      const reason = this.#reasons[at] ?? 0;
      if (marks & MARK.start) verdicts[at] = VERDICT.start;
      else if (isBarring[reason] && !(marks & MARK.saved && rule?.include === false)) verdicts[at] = VERDICT.barred;
      else if (this.isWhole && marks & MARK.unlinked && !reason) verdicts[at] = VERDICT.unlinked;
      else if (rule ? !rule.include : isListedOnly && this.entries[at]?.role === 'page')
        verdicts[at] = VERDICT.excluded;
      else if (reason && !rule?.widens) verdicts[at] = VERDICT.beyond;
    }
    this.#last = { patterns: patterns.join('\n'), verdicts };
    return verdicts;
  }

  #matchesOf({ pattern, matches: test }: PatternRule): Uint8Array {
    const known = this.#matches.get(pattern);
    if (known) return known;
    // The map's own rules begin with a whole address, and most entries can be told by that alone.
    const head = /^https?:\/\/[^*?%]*/.exec(pattern)?.[0] ?? '';
    const isPrefix = head !== '' && (pattern === `${head}*` || (pattern === head && head.endsWith('/')));
    const pieces = head ? pattern.split(/[*?]/).filter((piece) => !/[%\p{Cc}]/u.test(piece)) : [];
    const matches = new Uint8Array(this.entries.length);
    const [from, to] = [head, head + LAST].map((key) => placeOf(this.entries, key));
    if (isPrefix) matches.fill(1, from, to);
    else {
      this.entries.slice(from, to).forEach(({ key, url }, at) => {
        const mayMatch = key !== url || pieces.every((piece) => key.includes(piece));
        if (mayMatch && test(formsOf(url))) matches[(from ?? 0) + at] = 1;
      });
    }
    if (this.#matches.size >= MOST_KEPT_RULES) this.#matches.clear();
    this.#matches.set(pattern, matches);
    return matches;
  }
}
