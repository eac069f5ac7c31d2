// URL shapes that would multiply one page without end, or do harm when followed.
const TRACKING =
  /^(utm_\w+|fbclid|gclid|gclsrc|dclid|gbraid|wbraid|msclkid|yclid|igshid|twclid|mc_[ce]id|_hs(enc|mi)|_ga|_gl|mkt_tok)=/i;
const SESSION = /^(phpsessid|jsessionid|aspsessionid\w*|oscsid|zenid|cfid|cftoken)=/i;
/** These names also number real things, such as a conference's sessions, so the value must look like a token. */
const LIKELY_SESSION = /^(sid|sess|sessid|session|session_?id)=(?=[\w-]*\d)(?=[\w-]*[a-z])[a-z\d]{16,}$/i;
const PATH_SESSION = /;jsessionid=[^/;]*/i;

/** The URL without its session and tracking parameters. The names of those dropped are added to `dropped`. */
export function withoutNoise(url: string, dropped?: Set<string>): string {
  const at = url.indexOf('?');
  if (at < 0 && !url.includes(';')) return url;
  const path = (at < 0 ? url : url.slice(0, at)).replace(PATH_SESSION, () => (dropped?.add('jsessionid'), ''));
  if (at < 0) return path;
  const kept = url
    .slice(at + 1)
    .split('&')
    .filter((pair) => {
      const name = (TRACKING.exec(pair) ?? SESSION.exec(pair) ?? LIKELY_SESSION.exec(pair))?.[1];
      if (name && dropped && dropped.size < 20) dropped.add(name.slice(0, 40));
      return name === undefined;
    });
  return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
}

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
  /(^|[/=._-])(log[-_]?[io]n|sign[-_]?in|sso|auth\w*|maintenance|unavailable|error|captcha|challenge|blocked)($|[/?&._-])/i.test(
    url.pathname + url.search,
  );
