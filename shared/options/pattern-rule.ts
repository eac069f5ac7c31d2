export interface PatternRule {
  include: boolean;
  /** Whether the rule covers this URL. `path` has the query too; both come percent-encoded and then decoded. */
  matches(forms: { urls: string[]; paths: string[] }): boolean;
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

/** Reads "+ pattern" or "- pattern". Throws if it is neither, or if its regular expression is invalid. */
export function parsePatternRule(rule: string): PatternRule {
  const [, sign, pattern] = /^([+-])\s*(\S.*)$/.exec(rule) ?? [];
  if (!pattern) throw new Error('not a rule');
  const include = sign === '+';
  if (pattern.startsWith('re:')) {
    const expression = new RegExp(pattern.slice(3));
    return { include, matches: ({ urls, paths }) => [...urls, ...paths].some((form) => expression.test(form)) };
  }
  if (pattern.startsWith('url:/')) {
    const [, source, flags] = /^url:\/(.+)\/(i?)$/.exec(pattern) ?? [];
    if (!source) throw new Error('not a rule');
    const expression = new RegExp(source, flags);
    return { include, matches: ({ urls: [url = ''] }) => expression.test(url) };
  }
  const anchored = /^(\/|\*|https?:\/\/)/.test(pattern) ? pattern : `*/${pattern}`;
  const wildcard = anchored.endsWith('/') ? `${anchored}*` : anchored;
  return {
    include,
    matches: ({ urls, paths }) =>
      (wildcard.startsWith('/') ? paths : urls).some(
        (form) => wildcardMatches(wildcard, form) || wildcardMatches(wildcard, form.replace(/\?.*/, '')),
      ),
  };
}

export function isPatternRule(rule: string): boolean {
  try {
    parsePatternRule(rule);
    return true;
  } catch {
    return false;
  }
}
