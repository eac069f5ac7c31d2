// What would become of each entry if there were no pattern rules.
import { parsePatternRule, type PatternRule } from '../../../../shared/options/pattern-rule';
import type { Options } from '../../../../shared/options/schema';
import { PLACE_REASONS, type Reason } from '../../../../shared/reasons';
import { extensionOf, formsOf, serverOf } from '../../base/url-facts';
import { ActionGuard } from '../../rules/actions/action-guard';
import { Gate } from '../../rules/gate';
import { Scope } from '../../rules/scope';
import { MARK, type Entry } from './entries';

const PART_OPTIONS = { image: 'images', object: 'objects', asset: 'assets' } as const;

export class Reach {
  readonly #gate: Gate;
  readonly #scope: Scope;
  readonly #home: string;
  /** Whatever a run has admitted below these is within reach, which spares most entries the gate. */
  readonly #sections: string[];
  readonly #widening: PatternRule[];

  /** `patterns` are those that the entries were admitted under. */
  constructor(
    entries: Entry[],
    private readonly options: Options,
    patterns: string[],
  ) {
    this.#widening = patterns.map(parsePatternRule).filter(({ widens }) => widens);
    const starts = entries.filter(({ marks }) => marks & MARK.start).map(({ url }) => new URL(url));
    const scope = (this.#scope = new Scope(starts));
    const above = entries.filter(({ reason }) => reason === 'above-start');
    const folders = starts.slice(0, 100).map((start) => {
      const folder = new URL('.', start).href;
      // A run may have taken /docs for /docs/.
      const isBare = folder !== start.href && !/^[a-z]/.test(extensionOf(start.pathname));
      return isBare && above.some(({ url }) => url.startsWith(folder)) ? `${start.origin}${start.pathname}/` : folder;
    });
    for (const url of [...folders.map((folder) => new URL(folder)), ...starts.slice(100)]) scope.add(url);
    this.#sections =
      options.links === 'none'
        ? []
        : options.links === 'below'
          ? folders
          : starts.slice(0, 100).map(({ origin }) => `${origin}/`);
    const suppliers = entries.filter(({ role, marks }) => marks & MARK.had && (role === 'image' || role === 'style'));
    for (const origin of new Set(suppliers.map(({ url }) => url.slice(0, url.indexOf('/', 8)))))
      scope.suppliers.add(serverOf(new URL(origin)));
    this.#home = starts[0] ? serverOf(starts[0]) : '';
    const guard = new ActionGuard(options, starts, () => false);
    this.#gate = new Gate({ ...options, patterns: [] }, scope, { robotsOf: () => undefined, guard });
  }

  isOwnServer(url: string): boolean {
    return this.#scope.hasServer(serverOf(new URL(url)));
  }

  /** Whether a rule can take what was left out for this reason. */
  isLiftable(reason: Reason): boolean {
    if (reason === 'image' || reason === 'object' || reason === 'asset')
      return this.options[PART_OPTIONS[reason]] !== 'none';
    return PLACE_REASONS.includes(reason);
  }

  reasonFor({ url, role, level, reason, marks }: Entry): Reason | undefined {
    // The options may have changed since the run, but only the server could have told the other reasons.
    if (reason && !PLACE_REASONS.includes(reason) && reason !== 'depth' && reason !== 'extension') return reason;
    if (reason && marks & MARK.answered) return reason;
    const { maxDepth, extensionFilter } = this.options;
    const isPlain = role === 'page' ? maxDepth === null && extensionFilter === 'off' : reason === null;
    if (isPlain && this.#sections.some((section) => url.startsWith(section))) return undefined;
    const isAdmitted = reason === null && !(marks & MARK.unlinked);
    // A file may have been admitted for how it was linked, which is not known here, and must not be offered for trimming.
    const isPage = role === 'page' && marks & MARK.page;
    if (isAdmitted && !isPage && !this.#widening.some((rule) => rule.matches(formsOf(url)))) return undefined;
    const mayBeListed = isAdmitted && (this.options.sitemap || this.options.sitemapUrls.length > 0);
    const via = marks & MARK.redirectTarget ? 'redirect' : mayBeListed ? 'sitemap' : 'link';
    const found = this.#gate.check({ url: new URL(url), role, level, fromServer: this.#home, via });
    return found === 'action' && isAdmitted ? undefined : found;
  }
}
