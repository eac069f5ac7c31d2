export interface PatternRule {
  include: boolean;
  /** An include that also takes what is outside the section or on another server, and that lifts nothing else. */
  widens?: true;
  /** Without its sign. */
  pattern: string;
  /** Whether the rule covers this URL. `path` has the query too; both come percent-encoded and then decoded. */
  matches: (forms: { urls: string[]; paths: string[] }) => boolean;
}

/** Matches `*` and `?` without backtracking, since the text is a server's and may be long. */
function wildcardMatches(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resume] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

function matcherOf(pattern: string): PatternRule['matches'] {
  if (pattern.startsWith('re:')) {
    const expression = new RegExp(pattern.slice(3));
    return ({ urls, paths }) => [...urls, ...paths].some((form) => expression.test(form));
  }
  if (pattern.startsWith('url:/')) {
    const [, source, flags] = /^url:\/(.+)\/(i?)$/.exec(pattern) ?? [];
    if (!source) throw new Error('not a rule');
    const expression = new RegExp(source, flags);
    return ({ urls: [url = ''] }) => expression.test(url);
  }
  const anchored = /^(\/|\*|https?:\/\/)/.test(pattern) ? pattern : `*/${pattern}`;
  const wildcard = anchored.endsWith('/') ? `${anchored}*` : anchored;
  return ({ urls, paths }) =>
    (wildcard.startsWith('/') ? paths : urls).some(
      (form) => wildcardMatches(wildcard, form) || wildcardMatches(wildcard, form.replace(/\?.*/, '')),
    );
}

/** Reads "+ pattern", "++ pattern" or "- pattern". Throws if it is none, or if its regular expression is invalid. */
export function parsePatternRule(rule: string): PatternRule {
  const [, sign, pattern] = /^(\+\+(?=\s)|[+-])\s*(\S.*)$/.exec(rule) ?? [];
  if (!pattern) throw new Error('not a rule');
  return { include: sign !== '-', ...(sign === '++' && { widens: true }), pattern, matches: matcherOf(pattern) };
}

/** An include with no exclude after it can only mean "these links alone". */
export const takesListedOnly = (rules: PatternRule[]): boolean =>
  rules.findLast(({ widens }) => !widens)?.include === true;

export function isPatternRule(rule: string): boolean {
  try {
    parsePatternRule(rule);
    return true;
  } catch {
    return false;
  }
}
