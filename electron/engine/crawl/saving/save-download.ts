// Turns a finished download into a file of the copy: finds its links, admits them, converts them, writes and records.
import { messageOf } from '../../../../shared/errors';
import { formatBytes } from '../../../../shared/text';
import { giveBack } from '../../base/buffer-pool';
import { showsDocument, type Role } from '../../base/role';
import { saysNofollow } from '../../links/html-elements';
import { identify, isStream, type Media } from '../../links/media-type';
import { sizeLimitOf, type Scan } from '../../links/scan-document';
import { FLAG, type Copy, type DiskFacts } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { checksumOf } from '../../mirror/files/checksum';
import { isGoodState } from '../../mirror/files/disk';
import { ifReadable } from '../../mirror/files/file-in-use';
import { linkPlaces } from '../../mirror/link-places';
import { segmentName } from '../../mirror/naming/segment-names';
import { isSameContent, placeDownload, sentContentOf, type Content, type Placement } from '../../mirror/placement';
import { dispositionOf } from '../../net/transfer/disposition';
import type { Download } from '../fetching/download';
import type { Admission } from '../queue/admission';
import { viewOf } from '../queue/page-view';
import { forwardsFrom } from '../queue/start-scope';
import type { Result, Run, Visited } from '../run';
import type { StandInWatch } from '../stand-ins/stand-in-watch';
import { keepDrawnFace } from './drawn-faces';
import { protectGoodCopy } from './good-copy';
import { ImportPrefixes } from './import-prefixes';
import { targetsOf, type LinkTargets } from './link-targets';
import { RealChanges } from './real-changes';
import type { Prepared, Recipe } from './recipe';
import { asPageBeyondReach, asTwin } from './unwanted';

/** A directive for one named robot, such as "googlebot: nofollow", is not for us. */
const headerSaysNofollow = (header: string | undefined) =>
  header !== undefined && !/^\s*(?!sitesip|unavailable_after|max-)[\w-]+\s*:/i.test(header) && saysNofollow(header);

const NEEDS_SERVER =
  'Some pages use script modules, which browsers do not load from disk; use "sitesip serve" for those.';

interface Document {
  bytes: Buffer;
  scan: Prepared;
  isPage: boolean;
}

export class Saver {
  readonly changes: RealChanges;
  readonly #importPrefixes: ImportPrefixes;

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly recipe: Recipe,
    private readonly standIns: StandInWatch,
  ) {
    this.changes = new RealChanges(run, admission, recipe);
    this.#importPrefixes = new ImportPrefixes(run.mirror);
  }

  /** Returns nothing if the download has to wait, since it may be a stand-in. */
  save(item: Visited, download: Download, old: Copy | undefined): Result | undefined {
    const { mirror, options, isSpider } = this.run;
    const { body, headers, truncated } = download;
    const { media, offeredName } = this.#identify(item, download);
    const face = old && item.twinOf === null && !options.render ? mirror.faces.get(item.id) : undefined;
    protectGoodCopy(this.run, item, face ? sentContentOf(mirror, item) : old, download, media);
    const beyond = asPageBeyondReach(this.run, item, media);
    if (beyond) return beyond;
    if (!this.standIns.admits(item, download)) return undefined;
    const unchanged = old && this.changes.keep(item, download, media);
    if (unchanged) return unchanged;
    const kept = face?.kind === 'drawn' && keepDrawnFace(this.run, this.admission, this.recipe, item, download, media);
    if (kept) return kept;
    const isStill = face?.kind === 'still' && options.runScripts && options.convertLinks && media.kind === 'html';
    // Objects are spelt out here, since spreading them is slow in code that has not been optimised yet.
    const { type, charset, kind } = media;
    const { size, checksum } = body;
    const document = this.#scan(item, download, media, isStill);
    const flags = this.#flagsOf(download, document?.scan);
    const { targets, itemsByUrl } = this.#targetsOf(item, download, document);
    const links = { kind, flags, targets, bytes: document?.bytes };
    const page = item.parsed.search ? viewOf(this.run, item, links) : undefined;
    const twin = page && asTwin(this.run, this.admission.clutter, item, page);
    if (twin) return twin;
    if (document?.isPage) this.run.survey?.notePage(item, document.bytes, charset);

    const earlier = isSpider ? undefined : this.changes.earlierNameOf(item, download, media);
    const sharedBefore = item.twinOf;
    const placement = this.#place(item, earlier?.content ?? { type, size, checksum }, offeredName, earlier?.owner.file);
    const file = placement?.file;
    this.admission.expand(item, links);
    itemsByUrl.forEach((target) => (target.isUnlinked = false));

    const places = options.convertLinks
      ? linkPlaces(mirror, this.recipe.layout, (url) => itemsByUrl.get(url))
      : undefined;
    const converted = document && file ? this.recipe.write(document.bytes, document.scan, file, places) : undefined;
    const rewritten = converted?.undo.length ? converted.bytes : undefined;
    const copy: Copy = {
      type,
      charset,
      kind,
      encoding: document?.scan.decoding?.source.encoding ?? null,
      // A truncated item gets no validators, or the server would call it unchanged for ever.
      etag: (!truncated && headers.etag) || null,
      lastModified: (!truncated && headers['last-modified']) || null,
      size,
      checksum,
      flags,
      diskSize: rewritten?.length ?? size,
      diskChecksum: rewritten ? checksumOf(rewritten) : checksum,
      diskTimeMs: Math.max(0, Date.parse(headers['last-modified'] ?? '') || 0) || Math.floor(Date.now() / 1000) * 1000,
    };
    if (placement?.twinOf === null)
      this.#write(item, placement, rewritten ?? document?.bytes ?? body.content(), copy, old);
    if (rewritten) giveBack(rewritten);
    mirror.copies.put(item.id, copy, mirror.items.clock, targets, converted?.undo ?? []);
    const source = download.rendered?.source;
    if (source) mirror.faces.setSource(item.id, 'rendered', source, source.bytes);
    else if (old && !isStill) mirror.faces.remove(item.id);
    // Whatever was known of how it shows from disk was of a file that is gone.
    if (face && !isStill) mirror.checks.forget(item.id);

    const isUnchanged = isSameContent(old, copy) && placement?.state === 'intact';
    const isShared = earlier !== undefined && earlier.owner.id === placement?.twinOf;
    const isRenamed = isShared && (old ? sharedBefore === earlier.owner.id : earlier.owner.visit?.state !== 'new');
    const outcome = isSpider ? 'checked' : isUnchanged || isRenamed ? 'unchanged' : old ? 'changed' : 'new';
    return truncated
      ? { outcome, file, bytes: size, truncated, detail: `cut at the size limit of ${formatBytes(size)}` }
      : { outcome, file, bytes: size };
  }

  /** Its links, and what else it leads to. */
  #targetsOf(item: Visited, { headers, rendered }: Download, document: Document | undefined): LinkTargets {
    const scripts = document && this.#importPrefixes.resolve(document.scan);
    const found = targetsOf(this.run, document?.scan, {
      url: item.parsed,
      policy: headers['referrer-policy'],
      scripts,
    });
    const add = ({ id }: Item, role: Role) =>
      found.targets.some((target) => target.id === id) || found.targets.push({ id, role, isMarked: false });
    for (const { url, role } of rendered?.loads ?? []) add(this.run.mirror.items.ensure(url), role);
    if (document?.isPage) for (const target of forwardsFrom(this.run, item, document.bytes)) add(target, 'page');
    return found;
  }

  #flagsOf({ headers, truncated }: Download, scan: Scan | undefined): number {
    const nofollow = scan?.found.nofollow || headerSaysNofollow(headers['x-robots-tag']);
    const embeds = scan?.links.some(({ link }) => link.use === 'embedded');
    const found = (truncated ? FLAG.truncated : 0) | (nofollow ? FLAG.nofollow : 0) | (embeds ? FLAG.embeds : 0);
    return this.recipe.flags | FLAG.marksActions | found | (scan?.found.hasScripts ? 0 : FLAG.scriptless);
  }

  #identify(
    { visit: { role, referrer }, parsed }: Visited,
    { body, headers }: Download,
  ): { media: Media; offeredName?: string } {
    const { isAttachment, name } = dispositionOf(headers['content-disposition']);
    const media = identify(
      headers['content-type'],
      role,
      parsed.pathname,
      body.head,
      isAttachment,
      this.run.options.scriptLinks,
    );
    if (
      media.kind === 'xml' &&
      this.run.options.sitemap &&
      /<(\w+:)?(urlset|sitemapindex)\b/.test(body.head.toString('latin1'))
    )
      media.kind = 'sitemap';
    const from =
      role === 'object' && parsed.search && referrer !== null ? this.run.mirror.copies.get(referrer) : undefined;
    if (from && isStream(from.kind)) return { media, offeredName: segmentName(parsed) };
    return { media, offeredName: role === 'page' && (isAttachment || media.type !== 'text/html') ? name : undefined };
  }

  #place(item: Visited, content: Content, offeredName?: string, sharedFile?: string | null): Placement | undefined {
    const { mirror, isSpider } = this.run;
    const namesake = this.#namesake(item);
    const preferred = () => sharedFile ?? this.recipe.layout.fileOf(namesake.parsed, content.type, offeredName);
    const placement = isSpider ? undefined : placeDownload(mirror, item, content, preferred, namesake);
    const { file = null, twinOf = null } = placement ?? {};
    mirror.items.setPlace(item, { file, saved: file !== null, twinOf, leadsTo: null, fragment: null });
    for (const twin of placement?.evicted ?? []) if (twin.visit?.state !== 'left-out') this.admission.requeue(twin);
    return placement;
  }

  /** The item that the file is named after. */
  #namesake(item: Visited): Item {
    const { isStart, hops, referrer } = item.visit;
    const keepsName = !this.run.options.trustServerNames && isStart && hops > 0 && referrer !== null;
    const start = keepsName ? this.run.mirror.items.get(referrer) : undefined;
    // A start page that forwards has a file of its own.
    return start && start.leadsTo !== null ? start : item;
  }

  #scan(item: Visited, { body }: Download, { kind, charset }: Media, isStill: boolean): Document | undefined {
    if (!kind) return undefined;
    const warn = (message: string) => this.run.reporter.log('warning', `${item.url}: ${message}.`);
    if (body.size > sizeLimitOf(kind)) {
      warn(
        `it is larger than ${formatBytes(sizeLimitOf(kind))}, so it was saved as it came and not searched for links`,
      );
      return undefined;
    }
    const bytes = body.bytes();
    const { referrer } = item.visit;
    const inherited = kind === 'css' && referrer !== null ? this.run.mirror.copies.get(referrer)?.encoding : undefined;
    const user = kind === 'script' && referrer !== null ? this.run.mirror.items.get(referrer) : undefined;
    const pageUrl = user?.visit && showsDocument(user.visit.role) ? user.url : undefined;
    try {
      const found = this.recipe.scan(bytes, kind, charset, item.url, inherited, pageUrl);
      const scan = this.recipe.prepare(found, kind, isStill);
      if (scan.found.hasModules && !this.run.options.runScripts) this.run.reporter.notes.add(NEEDS_SERVER);
      if (scan.found.warnings.length > 0) new Set(scan.found.warnings).forEach(warn);
      return { bytes, scan, isPage: kind.endsWith('html') };
    } catch (error) {
      warn(`it cannot be parsed (${messageOf(error).slice(0, 100)}), so it was saved as it came`);
      return undefined;
    }
  }

  #write(
    item: Item,
    { file, state }: Placement,
    content: Buffer | string,
    disk: DiskFacts,
    old: Copy | undefined,
  ): void {
    const { mirror } = this.run;
    const isAsBefore = state === 'intact' && old?.diskSize === disk.diskSize && old.diskChecksum === disk.diskChecksum;
    if (isAsBefore && mirror.disk.retime(file, disk.diskTimeMs)) return;
    const isEdited = state === 'altered' && !this.#isCutShort(file, content);
    mirror.disk.stage(item, file, content, disk, isEdited ? 'edited' : isGoodState(state) ? 'good' : 'nothing');
  }

  /** What the user changed in a file is theirs. A file that was merely cut short holds nothing worth keeping. */
  #isCutShort(file: string, content: Buffer | string): boolean {
    const { disk } = this.run.mirror;
    const size = disk.stat(file)?.size ?? 0;
    if (typeof content === 'string' || size > content.length) return false;
    return ifReadable(() => disk.read(file))?.equals(content.subarray(0, size)) ?? false;
  }
}
