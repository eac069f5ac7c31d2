// Settles which folder a start URL stands for, once its page is in.
import { extensionOf } from '../../base/url-facts';
import type { Item } from '../../mirror/catalog/items';
import { forwardsOf } from '../../rules/forwarding';
import { softwareOf } from '../../rules/clutter/software';
import { withoutNoise } from '../../rules/traps';
import type { Run, Visited } from '../run';
import type { PageView } from './page-view';

/** A page with this many more neighbours than pages below it is one page of its folder. */
const NEIGHBOURS_TO_EACH = 4;
const LEAST_NEIGHBOURS = 8;

const folderOf = (url: URL) => new URL('.', url).href;

/** Where a start page sends its reader at once. */
export function forwardsFrom({ options, mirror }: Run, { url, visit }: Visited, page: Buffer | undefined): Item[] {
  if (!visit.isStart || !options.fitScope || !page || visit.hops >= options.maxRedirects) return [];
  return forwardsOf(page, url).map((to) => mirror.items.ensure(options.keepParameters ? to : withoutNoise(to)));
}

/** `/docs` means `/docs/` where its page links below that. */
function sectionOf({ parsed: url }: Item, page: PageView): URL {
  if (url.pathname.endsWith('/') || /^[a-z]/.test(extensionOf(url.pathname))) return url;
  const [section, parent] = [`${url.origin}${url.pathname}/`, folderOf(url)];
  const links = page.links().filter((link) => link !== url.href && link !== section && link.startsWith(parent));
  const below = links.filter((link) => link.startsWith(section)).length;
  const bytes = below > 0 ? page.bytes() : undefined;
  if (below === 0 || (bytes && softwareOf(bytes).some(({ isWiki }) => isWiki))) return url;
  const isOneOfMany = links.length - below >= Math.max(LEAST_NEIGHBOURS, below * NEIGHBOURS_TO_EACH);
  return isOneOfMany && parent !== `${url.origin}/` ? url : new URL(section);
}

export class StartScope {
  readonly #settled = new Set<number>();

  /** `forward` queues the target of a start page as a start, if the gate lets it. */
  constructor(
    private readonly run: Run,
    private readonly forward: (from: Visited, to: Item) => void,
  ) {}

  settle(start: Visited, page: PageView | undefined): void {
    const { options, scope } = this.run;
    if (this.#settled.has(start.id)) return;
    this.#settled.add(start.id);
    if (!options.fitScope || !page) {
      scope.add(start.parsed);
      return;
    }
    const targets = forwardsFrom(this.run, start, page.bytes());
    for (const target of targets) this.forward(start, target);
    // Pages that forward in a circle have nowhere to move the scope to.
    const hasMoved = targets.some(
      ({ visit }) => visit?.isStart && visit.state !== 'left-out' && visit.hops > start.visit.hops,
    );
    const own = folderOf(start.parsed);
    // A front page that forwards to /home/ still stands for the whole site.
    const isOwn = (link: string) => link !== start.url && link.startsWith(own);
    if (!hasMoved || [...page.links(), ...targets.map(({ url }) => url)].some(isOwn)) scope.add(sectionOf(start, page));
  }
}
