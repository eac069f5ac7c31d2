// Turns a tick into the fewest pattern rules that have its effect.
import { parsePatternRule, takesListedOnly } from '../../../../shared/options/pattern-rule';
import { formsOf } from '../../base/url-facts';
import { patternsOf, type Branch } from './branches';
import { VERDICT, type Verdicts } from './verdicts';

export function rulesAfterTick(patterns: string[], branch: Branch, isTicked: boolean, verdicts: Verdicts): string[] {
  const own = patternsOf(branch);
  const covers = own.map((pattern) => parsePatternRule(`- ${pattern}`).matches);
  // A plain include is the user's own, and means more than a tick does.
  const isWithin = (rule: string) => {
    const { include, widens, pattern } = parsePatternRule(rule);
    return (!include || widens) && /^https?:\/\/[^/]+\//.test(pattern) && covers.some((test) => test(formsOf(pattern)));
  };
  const rest = patterns.filter((rule) => !isWithin(rule));
  // Dropping the last exclude must not turn the list into "these links alone".
  const [was, is] = [patterns, rest].map((list) => takesListedOnly(list.map(parsePatternRule)));
  if (is && !was) rest.push('+ *');
  const left = verdicts.under(rest);
  const has = (verdict: number) => branch.spans.some(([from, to]) => left.subarray(from, to).includes(verdict));
  if (!isTicked) return has(VERDICT.taken) ? [...own.map((pattern) => `- ${pattern}`), ...rest] : rest;
  // A branch that was taken in part before it was unticked goes back to that.
  const isRestored = own.every((pattern) => patterns.includes(`- ${pattern}`)) && has(VERDICT.taken);
  const lacksSome = has(VERDICT.excluded) || has(VERDICT.beyond);
  return lacksSome && !isRestored ? [...own.map((pattern) => `++ ${pattern}`), ...rest] : rest;
}
