// Keeps the saved file where a new download differs from it only in noise. The file and its record stay as one, so its
// links still lead to the parts that it was saved with.
import type { Media } from '../../links/media-type';
import { FLAG, type Copy, type DocumentLinks } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { ifReadable } from '../../mirror/files/file-in-use';
import { fileStateOf, isSameContent, readGoodFile, sentContentOf, type Content } from '../../mirror/placement';
import { withoutBusting } from '../../rules/changes/cache-busting';
import { isSameCode } from '../../rules/changes/code-changes';
import { withoutChurn } from '../../rules/changes/known-churn';
import { isSamePage } from '../../rules/changes/page-changes';
import type { Download } from '../fetching/download';
import type { Admission } from '../queue/admission';
import type { Result, Run, Visited } from '../run';
import type { Recipe } from './recipe';
import { RenamedParts } from './renamed-parts';
import { storedLinks } from './stored-links';

const MOST_BYTES = 8 * 1024 * 1024;
const MOST_NAMESAKES = 200;
const MOST_COMPARED = 3;

const contentOf = ({ body: { size, checksum } }: Download, { type }: Media): Content => ({ type, size, checksum });

export class RealChanges {
  readonly parts: RenamedParts;

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly recipe: Recipe,
  ) {
    this.parts = new RenamedParts(run, admission, recipe);
  }

  /** Returns nothing if the download is to be saved. */
  keep(item: Visited, download: Download, media: Media): Result | undefined {
    const { mirror } = this.run;
    const { body, headers } = download;
    if (item.twinOf !== null || !item.file || isSameContent(sentContentOf(mirror, item), contentOf(download, media)))
      return undefined;
    const links = this.#linksIfAlike(item, item, download, media);
    if (!links) return undefined;
    // Only the whole page tells its parts' new addresses, so it must come whole the next time too.
    if (!links.areRenamed) mirror.copies.setValidators(item.id, headers.etag ?? null, headers['last-modified'] ?? null);
    mirror.items.setPlace(item, { leadsTo: null, fragment: null });
    this.admission.expand(item, { ...links, bytes: body.bytes() });
    return { outcome: 'unchanged', file: item.file, bytes: body.size };
  }

  /** The saved part that this one is, under the same address but for its cache-busting parameters. */
  earlierNameOf(item: Visited, download: Download, media: Media): { owner: Item; content: Content } | undefined {
    const { items, copies } = this.run.mirror;
    const { url, parsed, visit } = item;
    const plain = parsed.search && visit.role !== 'page' && visit.role !== 'frame' ? withoutBusting(url) : url;
    if (plain === url || (item.saved && item.twinOf === null)) return undefined;
    const namesakes = items
      .withAnyQuery(parsed.origin + parsed.pathname, MOST_NAMESAKES)
      .filter((each) => each.saved && withoutBusting(each.url) === plain);
    const owners = [...new Set(namesakes.map(({ id, twinOf }) => items.get(twinOf ?? id)))].reverse();
    const owner =
      owners.find(({ id }) => isSameContent(copies.get(id), contentOf(download, media))) ??
      owners.slice(0, MOST_COMPARED).find((each) => this.#linksIfAlike(item, each, download, media));
    const content = owner && copies.get(owner.id);
    return owner && content && { owner, content };
  }

  /** The links to follow, if the download for `item` differs from the file of `saved` only in noise. */
  #linksIfAlike(
    item: Visited,
    saved: Item,
    download: Download,
    media: Media,
  ): (DocumentLinks & { areRenamed: boolean }) | undefined {
    const { mirror } = this.run;
    const { body, headers, rendered } = download;
    const old = mirror.copies.get(saved.id);
    const isOpen = old && !this.parts.disproved.has(item.id) && this.#isComparable(saved, old, download, media);
    const before = isOpen ? ifReadable(() => readGoodFile(mirror, saved)) : undefined;
    if (!old || !before) return undefined;
    const bytes = body.bytes();
    const nowMs = Date.parse(headers.date ?? '') || Date.now();
    const how = { nowMs, isData: media.type.includes('json'), hasRenamedParts: false };
    const isAlike = media.type.includes('html')
      ? isSamePage(before, bytes, item.parsed, how)
      : isSameCode(withoutChurn(before), withoutChurn(bytes), how);
    const stored = isAlike ? storedLinks(this.run, saved) : undefined;
    const isKnown = ({ url }: { url: string }) => stored?.targets.some(({ id }) => id === mirror.items.find(url)?.id);
    if (!stored || rendered?.loads.every(isKnown) === false) return undefined;
    const targets = how.hasRenamedParts
      ? this.parts.targetsOf(item, bytes, media, old, stored.targets)
      : stored.targets;
    return targets && { ...stored, targets, areRenamed: targets !== stored.targets };
  }

  #isComparable(saved: Item, old: Copy, { body, truncated }: Download, { type, charset }: Media): boolean {
    const { mirror, options } = this.run;
    if (options.acceptChanges || mirror.findsMoreNow || truncated || body.size > MOST_BYTES) return false;
    const sent = sentContentOf(mirror, saved);
    const isText = /html|css|javascript|json/.test(type) && sent?.type === type && sent.charset === charset;
    const isAsMade = !(old.flags & FLAG.truncated) && (old.kind === null || this.recipe.hasMade(old.flags));
    return isText && isAsMade && fileStateOf(mirror, saved) === 'intact';
  }
}
