// URL shapes that would multiply one page without end, or do harm when followed.
const TRACKING =
  /^(utm_\w+|fbclid|gclid|gclsrc|dclid|gbraid|wbraid|msclkid|yclid|igshid|twclid|mc_[ce]id|_hs(enc|mi)|_ga|_gl|mkt_tok)=/i;
const SESSION = /^(phpsessid|jsessionid|aspsessionid\w*|oscsid|zenid|cfid|cftoken)=/i;
const PATH_SESSION = /;jsessionid=[^/;]*/i;
/** These names also number real things, such as a conference's sessions, so more evidence is needed. */
const TOKEN = /[?&](s|sid|sess|sessid|session|session_?id)=((?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{16,})(?=&|$)/i;

/** The names that carry a session in these links: one token on several URLs or, for `sid`, never two tokens on one URL. */
function sessionNames(links: { url: string }[]): Set<string> {
  const [tokenOn, urlWith] = [new Map<string, string>(), new Map<string, string>()];
  const [suspects, cleared] = [new Set<string>(), new Set<string>()];
  for (const { url } of links) {
    const [pair, name, token] = TOKEN.exec(url) ?? [];
    if (!pair || !name || !token) continue;
    const rest = `${name} ${url.replace(pair, '')}`;
    if ((tokenOn.get(rest) ?? token) !== token) cleared.add(name);
    if (name.length > 1 || (urlWith.get(token) ?? rest) !== rest) suspects.add(name);
    tokenOn.set(rest, token);
    urlWith.set(token, rest);
  }
  return new Set([...suspects].filter((name) => !cleared.has(name)));
}

/**
 * Takes one document's links, and returns what strips their session and tracking parameters.
 * The names of those dropped are added to `dropped`.
 */
export function noiseFilter(links: { url: string }[], dropped?: Set<string>): (url: string) => string {
  let sessions: Set<string> | undefined;
  const isNoise = (pair: string) => {
    const suspect = TOKEN.exec(`?${pair}`)?.[1];
    const name =
      (TRACKING.exec(pair) ?? SESSION.exec(pair))?.[1] ??
      (suspect && (sessions ??= sessionNames(links)).has(suspect) ? suspect : undefined);
    if (name && dropped && dropped.size < 20) dropped.add(name.slice(0, 40));
    return name !== undefined;
  };
  return (url) => {
    const at = url.indexOf('?');
    if (at < 0 && !url.includes(';')) return url;
    const path = (at < 0 ? url : url.slice(0, at)).replace(PATH_SESSION, () => (dropped?.add('jsessionid'), ''));
    const kept =
      at < 0
        ? []
        : url
            .slice(at + 1)
            .split('&')
            .filter((pair) => !isNoise(pair));
    return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
  };
}

export const withoutNoise = (url: string): string => noiseFilter([{ url }])(url);

/** Whether one name comes up in the path more than `maxRepeats` times, as it does when a relative link feeds itself. */
export function repeatsItself(path: string, maxRepeats: number): boolean {
  const names = path.split('/').slice(1, -1);
  if (names.length <= maxRepeats) return false;
  const counts = new Map<string, number>();
  return names.some((name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > maxRepeats;
  });
}

export const isLogOut = (url: URL): boolean =>
  /(^|[/=?&:._-])(user|do)?(log|sign)[-_]?(out|off)(\.\w+)?($|[/?&=;])/i.test(url.pathname + url.search);

/** Where sites send a visitor whom they can't or won't serve just now. */
export const isDetour = (url: URL): boolean =>
  /(^|[/=._-])(log[-_]?[io]n|sign[-_]?in|sso|auth\w*|maintenance|unavailable|error|captcha|challenge|blocked|subscribe|paywall|consent)($|[/?&._-])/i.test(
    url.pathname + url.search,
  );
