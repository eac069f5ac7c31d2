// Reads robots.txt (RFC 9309), with Crawl-delay and Sitemap.

interface Rule {
  allow: boolean;
  /** The pattern's literal pieces, between its stars. */
  pieces: string[];
  isAnchored: boolean;
  length: number;
}

const LINE = /^[ \t]*([a-z-]+)[ \t]*:[ \t]*([^#]*)/i;

/** One spelling for each path: non-ASCII bytes escaped, hex digits in upper case and, if asked, unreserved characters plain. */
const normalise = (path: string, unescapes: boolean): string =>
  path.replace(/%([\da-f]{2})|[^!-~]|["<>`{}]/gi, (char, hex?: string) => {
    const code = hex ? parseInt(hex, 16) : char.charCodeAt(0);
    const plain = String.fromCharCode(code);
    return unescapes && /[\w.~-]/.test(plain) ? plain : `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
  });

function ruleOf(allow: boolean, value: string): Rule {
  // Crawlers disagree on whether "%62" in a pattern means "b". Each doubt is settled for staying out.
  const pattern = normalise(value, !allow);
  const isAnchored = pattern.endsWith('$');
  const pieces = (isAnchored ? pattern.slice(0, -1) : pattern).replaceAll('$', '%24').split('*');
  return { allow, pieces, isAnchored, length: pattern.length };
}

function matches({ pieces, isAnchored }: Rule, path: string): boolean {
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    const mustEnd = isAnchored && index === pieces.length - 1;
    const found = index === 0 ? 0 : mustEnd ? path.length - piece.length : path.indexOf(piece, at);
    if (found < at || !path.startsWith(piece, found)) return false;
    at = found + piece.length;
  }
  return !isAnchored || at === path.length;
}

export class Robots {
  readonly sitemaps: string[] = [];
  readonly delaySeconds: number;
  /** The most specific first, and Allow before an equal Disallow. */
  readonly #rules: Rule[];

  /** `agent` is the product token. The groups that name it apply, or else those for `*`. */
  constructor(bytes: Buffer, agent: string) {
    const [own, general] = [
      { rules: [] as Rule[], delay: 0, exists: false },
      { rules: [] as Rule[], delay: 0, exists: false },
    ];
    let groups = new Set<typeof own>();
    let hasRules = false;
    for (const line of bytes
      .toString('latin1')
      .replace(/^\xef(\xbb\xbf?)?/, '')
      .split(/[\r\n]+/)) {
      const [, name = '', written = ''] = LINE.exec(line.slice(0, 16_384)) ?? [];
      const key = name.toLowerCase();
      const value = written.replace(/(?<![ \t])[ \t]+$/, '');
      if (key === 'user-agent') {
        if (hasRules) [groups, hasRules] = [new Set(), false];
        const token = /^(\*(?=\s|$)|[a-z_-]+)/i.exec(value)?.[0].toLowerCase();
        const group = token === '*' ? general : token === agent.toLowerCase() ? own : undefined;
        if (group) groups.add(Object.assign(group, { exists: true }));
      } else if (key === 'allow' || key === 'disallow') {
        hasRules = true;
        for (const group of value ? groups : []) group.rules.push(ruleOf(key === 'allow', value));
      } else if (key === 'crawl-delay') {
        hasRules = true;
        for (const group of groups) group.delay ||= Math.max(0, parseFloat(value)) || 0;
      } else if (key === 'sitemap') this.sitemaps.push(Buffer.from(value, 'latin1').toString());
    }
    const { rules, delay } = own.exists ? own : general;
    this.#rules = rules.sort((a, b) => b.length - a.length || Number(b.allow) - Number(a.allow));
    this.delaySeconds = delay;
  }

  allows(url: URL): boolean {
    if (this.#rules.length === 0 || url.pathname === '/robots.txt') return true;
    const path = url.href.slice(url.origin.length).replaceAll('*', '%2A').replaceAll('$', '%24');
    const spellings = [...new Set([normalise(path, true), normalise(path, false)])];
    return this.#rules.find((rule) => spellings.some((each) => matches(rule, each)))?.allow ?? true;
  }
}
