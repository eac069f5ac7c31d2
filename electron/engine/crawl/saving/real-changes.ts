// Keeps the saved file where a new download differs from it only in noise. The file and its record stay as one, so its
// links still lead to the parts that it was saved with.
import { parseWebUrl } from '../../base/url-facts';
import type { Media } from '../../links/media-type';
import { FLAG, type Copy, type Target } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { ifReadable } from '../../mirror/files/file-in-use';
import { fileStateOf, isSameContent, readGoodFile, sentContentOf, type Content } from '../../mirror/placement';
import { isCounter } from '../../rules/beacons';
import { withoutBusting } from '../../rules/changes/cache-busting';
import { isSameCode } from '../../rules/changes/code-changes';
import { withoutChurn } from '../../rules/changes/known-churn';
import { isSamePage } from '../../rules/changes/page-changes';
import { noiseFilter } from '../../rules/traps';
import type { Download } from '../fetching/download';
import type { Admission } from '../queue/admission';
import type { Result, Run, Visited } from '../run';
import type { Recipe } from './recipe';
import { storedLinks } from './stored-links';

const MOST_BYTES = 8 * 1024 * 1024;
const MOST_NAMESAKES = 200;

/** The saved part that has this content under the same address but for its cache-busting parameters. */
export function earlierNameOf({ mirror }: Run, item: Visited, content: Content): Item | undefined {
  const { url, parsed, visit } = item;
  const plain = parsed.search && visit.role !== 'page' && visit.role !== 'frame' ? withoutBusting(url) : url;
  if (plain === url) return undefined;
  const same = mirror.items
    .withAnyQuery(parsed.origin + parsed.pathname, MOST_NAMESAKES)
    .find(
      (each) =>
        each !== item &&
        each.saved &&
        withoutBusting(each.url) === plain &&
        isSameContent(mirror.copies.get(each.id), content),
    );
  return same && mirror.items.get(same.twinOf ?? same.id);
}

export class RealChanges {
  /** By a part's new address and its old one: the kept documents that must be saved after all if the two differ. */
  readonly #doubts = new Map<string, { fresh: number; old: number; documents: number[] }>();
  readonly #disproved = new Set<number>();

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly recipe: Recipe,
  ) {}

  /** Returns nothing if the download is to be saved. */
  keep(item: Visited, download: Download, media: Media, old: Copy): Result | undefined {
    const { copies, items } = this.run.mirror;
    const { body, headers, rendered } = download;
    const before = this.#comparable(item, download, media, old);
    const stored = before && storedLinks(this.run, item);
    if (!before || !stored || !item.file) return undefined;
    const bytes = body.bytes();
    const how = { nowMs: Date.parse(headers.date ?? '') || Date.now(), hasRenamedParts: false };
    const isPage = media.type.includes('html');
    if (
      !(isPage
        ? isSamePage(before, bytes, item.parsed, how)
        : isSameCode(withoutChurn(before), withoutChurn(bytes), how))
    )
      return undefined;
    const isKnown = ({ url }: { url: string }) => stored.targets.some(({ id }) => id === items.find(url)?.id);
    if (rendered && !rendered.loads.every(isKnown)) return undefined;
    const targets = how.hasRenamedParts ? this.#renamed(item, bytes, media, old, stored.targets) : stored.targets;
    if (!targets) return undefined;
    // Only the whole page tells its parts' new addresses, so it must come whole the next time too.
    if (targets === stored.targets)
      copies.setValidators(item.id, headers.etag ?? null, headers['last-modified'] ?? null);
    items.setPlace(item, { leadsTo: null, fragment: null });
    this.admission.expand(item, { ...stored, targets, bytes });
    return { outcome: 'unchanged', file: item.file, bytes: body.size };
  }

  /** Once the queue is empty: asks again for the documents whose renamed parts have proved to be other files. */
  reconsider(): void {
    const { items } = this.run.mirror;
    for (const { fresh, old, documents } of this.#doubts.values()) {
      if (!this.#differ(items.get(fresh), items.get(old))) continue;
      for (const id of documents) {
        this.#disproved.add(id);
        this.admission.requeue(items.get(id));
        items.trim();
      }
    }
    this.#doubts.clear();
  }

  /** The saved version as the server sent it, if the two are worth comparing. */
  #comparable(item: Visited, { body, truncated }: Download, { type, charset }: Media, old: Copy): Buffer | undefined {
    const { mirror, options } = this.run;
    const sent = sentContentOf(mirror, item);
    const isText = /html|css|javascript|json/.test(type) && sent?.type === type && sent.charset === charset;
    if (
      !isText ||
      truncated ||
      body.size > MOST_BYTES ||
      isSameContent(sent, { type, size: body.size, checksum: body.checksum })
    )
      return undefined;
    const isWanted =
      options.acceptChanges || mirror.findsMoreNow || this.#disproved.has(item.id) || item.twinOf !== null;
    const isAsMade = !(old.flags & FLAG.truncated) && (old.kind === null || this.recipe.hasMade(old.flags));
    if (isWanted || !isAsMade || fileStateOf(mirror, item) !== 'intact') return undefined;
    return ifReadable(() => readGoodFile(mirror, item));
  }

  /** The stored targets, with each renamed part under its new address. Undefined if one is known to be another file. */
  #renamed(item: Visited, bytes: Buffer, { kind, charset }: Media, old: Copy, stored: Target[]): Target[] | undefined {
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
