// A kept document whose new version names its parts under new cache-busting addresses. Those are fetched, and if one proves to
// be another file, the document is saved after all.
import { parseWebUrl } from '../../base/url-facts';
import type { Media } from '../../links/media-type';
import type { Copy, Target } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { isCounter } from '../../rules/beacons';
import { withoutBusting } from '../../rules/changes/cache-busting';
import { noiseFilter } from '../../rules/traps';
import type { Admission } from '../queue/admission';
import type { Run, Visited } from '../run';
import type { Recipe } from './recipe';

export class RenamedParts {
  /** The documents that must be saved after all. */
  readonly disproved = new Set<number>();
  /** By a part's new address and its old one: the documents that were kept on the chance that the two are the same. */
  readonly #doubts = new Map<string, { fresh: number; old: number; documents: number[] }>();

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly recipe: Recipe,
  ) {}

  /** Once the queue is empty: asks again for the documents whose renamed parts have proved to be other files. */
  reconsider(): void {
    const { items } = this.run.mirror;
    for (const [key, { fresh, old, documents }] of this.#doubts) {
      if (!this.#differ(items.get(fresh), items.get(old))) continue;
      this.#doubts.delete(key);
      for (const id of documents) {
        this.disproved.add(id);
        this.admission.requeue(items.get(id));
        items.trim();
      }
    }
  }

  /** The stored targets, with each renamed part under its new address. Undefined if one is known to be another file. */
  targetsOf(item: Visited, bytes: Buffer, { kind, charset }: Media, old: Copy, stored: Target[]): Target[] | undefined {
    const { mirror, options } = this.run;
    const { items } = mirror;
    const links = kind
      ? this.recipe.prepare(this.recipe.scan(bytes, kind, charset, item.url, old.encoding), kind).links
      : [];
    const clean = options.keepParameters ? String : noiseFilter(links);
    const urls = new Set(
      links.filter(({ link }) => link.use !== 'live' && link.use !== 'folder').map(({ url }) => clean(url)),
    );
    for (const { id } of stored) urls.delete(items.get(id).url);
    const targets = [...stored];
    for (const url of urls) {
      const parsed = parseWebUrl(url);
      const at = stored.findIndex(
        ({ id }, i) => targets[i] === stored[i] && withoutBusting(items.get(id).url) === withoutBusting(url),
      );
      const target = stored[at];
      if (!target || !parsed || target.role === 'page' || isCounter(parsed, item.parsed)) continue;
      const [fresh, former] = [items.ensure(url), items.get(target.id)];
      if (this.#differ(fresh, former)) return undefined;
      targets[at] = { ...target, id: fresh.id };
      const key = `${fresh.id} ${former.id}`;
      const doubt = this.#doubts.get(key) ?? { fresh: fresh.id, old: former.id, documents: [] };
      this.#doubts.set(key, doubt).get(key)?.documents.push(item.id);
    }
    return targets.some((target, at) => target !== stored[at]) ? targets : stored;
  }

  /** While the new address has given no file, the old one is the best there is. */
  #differ(fresh: Item, old: Item): boolean {
    const fileOf = (item: Item) => this.run.mirror.items.chain(item).findLast(({ saved }) => saved)?.file;
    const file = fileOf(fresh);
    return file !== undefined && file !== fileOf(old);
  }
}
