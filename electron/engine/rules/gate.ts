// The one gate: every URL but a start URL passes here, and is either admitted or given a reason.
import { parsePatternRule, takesListedOnly, type PatternRule } from '../../../shared/options/pattern-rule';
import type { Options } from '../../../shared/options/schema';
import type { Reason } from '../../../shared/reasons';
import { LIMITS } from '../base/limits';
import { NOTE, hasNote } from '../base/link-notes';
import { ListedScopes } from '../base/listed-scopes';
import type { Role } from '../base/role';
import { extensionOf, formsOf, percentDecode, serverOf } from '../base/url-facts';
import type { ActionGuard, Subject } from './actions/action-guard';
import { fileKindOf } from './linked-files';
import type { Robots } from './robots';
import type { Scope } from './scope';
import { repeatsItself } from './traps';

export interface Candidate extends Omit<Subject, 'isRedirect'> {
  level: number;
  /** The server of the document that links to it, or of the URL that redirects to it. */
  fromServer: string;
  /** How it was come by. A sitemap's links count as the site's own, wherever the sitemap lies. */
  via: 'link' | 'nofollow-link' | 'sitemap' | 'playlist' | 'redirect' | 'start-redirect';
  /** Bits of `NOTE`. */
  notes?: number;
}

/** What the gate needs to know of the run so far. */
export interface GateFacts {
  /** Undefined until that origin's robots.txt is in; the URL is then checked again before it is fetched. */
  robotsOf(url: URL): Robots | undefined;
  guard: ActionGuard;
}

export const subjectOf = ({ url, role, via, isMarked, script }: Candidate): Subject => ({
  url,
  role,
  isRedirect: via.endsWith('redirect'),
  isMarked,
  script,
});

type Part = Exclude<Role, 'page' | 'frame' | 'sitemap'>;
const PARTS = {
  image: ['images', 'image'],
  object: ['objects', 'object'],
  style: ['assets', 'asset'],
  script: ['assets', 'asset'],
  asset: ['assets', 'asset'],
} as const satisfies Record<Part, [keyof Options, Reason]>;

export class Gate {
  #patterns: PatternRule[] = [];
  #takesListedOnly = false;
  #widens = false;
  readonly #allowedServers: Set<string>;
  readonly #listed: ListedScopes;

  constructor(
    private readonly options: Options,
    private readonly scope: Scope,
    private readonly facts: GateFacts,
  ) {
    this.setPatterns(options.patterns);
    this.#allowedServers = new Set(options.allowedServers.map((host) => serverOf(new URL(`http://${host}`))));
    this.#listed = new ListedScopes(options);
    for (const { base } of this.#listed.all) scope.add(base);
  }

  setPatterns(patterns: string[]): void {
    this.#patterns = patterns.map(parsePatternRule);
    this.#takesListedOnly = takesListedOnly(this.#patterns);
    this.#widens = this.#patterns.some(({ widens }) => widens);
  }

  /** Why the URL is left out, or undefined if it is admitted. */
  check(candidate: Candidate): Reason | undefined {
    const { url, via } = candidate;
    if (url.href.length > LIMITS.urlLength) return 'limit';
    if (this.options.scopesOnly && this.#isOutside(candidate) && !this.#isTaken(url)) return 'out-of-scope';
    if (via !== 'start-redirect' && this.#isExcluded(candidate)) return 'pattern';
    const reason =
      (via.endsWith('redirect') ? this.#checkRedirect(candidate) : this.#checkReach(candidate)) ??
      this.facts.guard.check(subjectOf(candidate))?.reason;
    if (reason ?? via === 'start-redirect') return reason;
    if (this.facts.robotsOf(url)?.allows(url) === false) return 'robots';
    return this.#checkType(candidate) ?? this.#checkTraps(candidate);
  }

  /** Whether an admitted link lies beyond the links' reach, and so was admitted only as a linked file. */
  isLinkedFile(candidate: Candidate): boolean {
    const { role, via } = candidate;
    if (role !== 'page' || this.options.linkedFiles === 'none' || via.endsWith('redirect')) return false;
    return this.#checkScope(candidate) !== undefined;
  }

  /** Whether the user has asked for it by an include rule. One for everything only undoes other rules. */
  isIncluded(url: URL): boolean {
    const rules = this.#widens ? this.#patterns.filter(({ widens }) => !widens) : this.#patterns;
    const rule = this.#ruleFor(url, rules);
    return rule?.include === true && rule !== this.#ruleFor(new URL('/', url), rules);
  }

  /** Whether a "++" rule puts it within reach, wherever it lies. */
  #isTaken(url: URL): boolean {
    return this.#widens && this.#ruleFor(url)?.widens === true;
  }

  #isOutside({ url, role, via }: Candidate): boolean {
    if (role === 'sitemap' || (via.endsWith('redirect') && this.options.followRedirects === 'any')) return false;
    if (this.#listed.all.length > 0) return !this.#listed.find(url);
    return via !== 'start-redirect' && !this.scope.isBelow(url);
  }

  #ruleFor(url: URL, rules = this.#patterns): PatternRule | undefined {
    if (rules.length === 0) return undefined;
    const forms = formsOf(url.href);
    return rules.find((each) => each.matches(forms));
  }

  #isExcluded({ url, role }: Candidate): boolean {
    const rule = this.#ruleFor(url);
    return rule ? !rule.include : role === 'page' && this.#takesListedOnly;
  }

  #checkReach(candidate: Candidate): Reason | undefined {
    const { role } = candidate;
    if (role === 'sitemap') return candidate.via === 'sitemap' ? undefined : 'other-server';
    if (role === 'page') return this.#checkLink(candidate);
    if (role === 'frame' && !this.options.frames) return 'frame';
    if (role === 'frame') return this.options.links === 'all' || this.#isHome(candidate) ? undefined : 'other-server';
    // A playlist is of no use without its segments.
    if (
      candidate.via === 'playlist' &&
      serverOf(candidate.url) === candidate.fromServer &&
      this.options.objects !== 'none'
    )
      return undefined;
    const [option, reason] = PARTS[role];
    const reach = this.options[option];
    return reach === 'any' || (reach === 'same-server' && this.#isHome(candidate)) ? undefined : reason;
  }

  /** On a start URL's server, on an allowed one or, when pages of all servers are copied, on that of the page that shows it. */
  #isHome({ url, fromServer }: Candidate): boolean {
    const server = serverOf(url);
    if (this.#allowedServers.has(server) || this.#isTaken(url)) return true;
    return this.scope.hasServer(server) || (this.options.links === 'all' && server === fromServer);
  }

  #checkLink(candidate: Candidate): Reason | undefined {
    const { level, via } = candidate;
    const { links, maxDepth, robots } = this.options;
    if (links === 'none' && via !== 'sitemap' && !this.#isTaken(candidate.url)) return 'no-links';
    const beyond = this.#checkScope(candidate);
    const reason = beyond && this.#checkLinkedFile(candidate, beyond);
    if (reason) return reason;
    if (maxDepth !== null && level > maxDepth) return 'depth';
    return via === 'nofollow-link' && robots ? 'nofollow' : undefined;
  }

  #checkScope({ url, fromServer, via }: Candidate): Reason | undefined {
    const { links } = this.options;
    if (links === 'all') return undefined;
    const server = serverOf(url);
    const isOwn = this.scope.hasServer(server);
    if (!isOwn && !this.#allowedServers.has(server) && !this.#isTaken(url)) return 'other-server';
    if (!this.scope.hasServer(fromServer) && via !== 'sitemap') return 'foreign-page';
    const isAbove = isOwn && links !== 'same-server' && !this.scope.isBelow(url) && !this.#listed.find(url);
    return isAbove && !this.#isTaken(url) ? 'above-start' : undefined;
  }

  /** For a link that is beyond reach for the reason `beyond`. */
  #checkLinkedFile({ url, fromServer, via, notes }: Candidate, beyond: Reason): Reason | undefined {
    const { linkedFiles, images } = this.options;
    const isWeighed = linkedFiles !== 'none' && via !== 'sitemap' && this.scope.hasServer(fromServer);
    const kind = isWeighed ? fileKindOf(url, notes) : undefined;
    const isOwn = beyond === 'above-start';
    if (!kind || (kind === 'picture' && images !== 'any' && !(isOwn && images === 'same-server'))) return beyond;
    return isOwn || this.#suppliesFiles(url) ? undefined : 'file';
  }

  #suppliesFiles(url: URL): boolean {
    return this.options.linkedFiles === 'any' || this.scope.suppliers.has(serverOf(url));
  }

  #checkRedirect(candidate: Candidate): Reason | undefined {
    const { url, role, fromServer } = candidate;
    const server = serverOf(url);
    const { followRedirects, links } = this.options;
    if (server === fromServer || this.scope.hasServer(server) || followRedirects === 'any') return undefined;
    if (this.#allowedServers.has(server) || this.#isTaken(url)) return undefined;
    if (hasNote(candidate, NOTE.outside) && this.#suppliesFiles(url)) return undefined;
    const isPage = role === 'page' || role === 'frame' || role === 'sitemap';
    return (isPage ? links === 'all' : this.options[PARTS[role][0]] === 'any') ? undefined : 'redirect';
  }

  #checkType({ url, role }: Candidate): Reason | undefined {
    const { extensionFilter, extensions } = this.options;
    if (role !== 'page' || extensionFilter === 'off') return undefined;
    const path = percentDecode(url.pathname)
      .toLowerCase()
      .replace(/;[^/]*$/, '');
    const name = extensionOf(path) ? path : `${path}.html`;
    const isListed = extensions.some((extension) => name.endsWith(`.${extension}`));
    return isListed === (extensionFilter === 'accept') ? undefined : 'extension';
  }

  #checkTraps({ url, role }: Candidate): Reason | undefined {
    const { maxRepeats } = this.options;
    // An image leads no further, and map tiles do lie at paths such as /1/1/1/1/.
    const isTrap = role !== 'image' && maxRepeats !== null && repeatsItself(url.pathname, maxRepeats);
    return isTrap ? 'repeating-path' : undefined;
  }
}
