// The files of pages that are empty without their scripts, and so hold what a browser drew.
import { giveBack } from '../../base/buffer-pool';
import { LIMITS } from '../../base/limits';
import type { Media } from '../../links/media-type';
import { FLAG, packTarget, type Target } from '../../mirror/catalog/copies';
import { checksumOf } from '../../mirror/files/checksum';
import { linkPlaces } from '../../mirror/link-places';
import { fileStateOf, isSameContent, sentContentOf } from '../../mirror/placement';
import type { Download } from '../fetching/download';
import type { Admission } from '../queue/admission';
import type { Result, Run, Visited } from '../run';
import { targetsOf } from './link-targets';
import type { Recipe } from './recipe';

const together = (...lists: Target[][]) => [...new Map(lists.flat().map((each) => [packTarget(each), each])).values()];

/** Puts a drawing in the place of a page's file. `source` is what the server sent for it. */
export function saveDrawnFace(
  run: Run,
  admission: Admission,
  recipe: Recipe,
  item: Visited,
  drawing: Buffer,
  source: Buffer,
): void {
  const { mirror } = run;
  const { copies, faces, items, disk } = mirror;
  const [old, sent, { file }] = [copies.get(item.id), sentContentOf(mirror, item), item];
  if (!old || !sent?.kind || !file || drawing.length > LIMITS.documentBytes || fileStateOf(mirror, item) !== 'intact')
    return;
  const scan = recipe.prepare(recipe.scan(drawing, 'html', 'utf-8', item.url), 'html');
  const own = targetsOf(run, scan, { url: item.parsed });
  const sourceScan = recipe.prepare(recipe.scan(source, sent.kind, sent.charset, item.url), sent.kind);
  const targets = together(targetsOf(run, sourceScan, { url: item.parsed }).targets, own.targets);
  const embeds = scan.links.some(({ link }) => link.use === 'embedded');
  const flags = (old.flags & ~FLAG.embeds) | (embeds ? FLAG.embeds : 0) | FLAG.marksActions;
  admission.expand(item, { kind: 'html', flags, targets });
  own.itemsByUrl.forEach((target) => (target.isUnlinked = false));
  const { bytes, undo } = recipe.write(
    drawing,
    scan,
    file,
    linkPlaces(mirror, recipe.layout, (url) => own.itemsByUrl.get(url)),
  );
  const content = { charset: 'utf-8', encoding: 'utf-8', size: drawing.length, checksum: checksumOf(drawing), flags };
  const copy = { ...old, ...content, diskSize: bytes.length, diskChecksum: checksumOf(bytes) };
  if (copy.diskChecksum !== old.diskChecksum) disk.stage(item, file, bytes, copy, 'good');
  copies.put(item.id, copy, items.clock, targets, undo);
  faces.setSource(item.id, 'drawn', sent, source);
  giveBack(bytes);
}

/**
 * Takes a new download of such a page. Its file stays until a browser has drawn the new one, so that a run which ends
 * before that leaves no empty shell. Returns nothing if the download is to be saved as any other.
 */
export function keepDrawnFace(
  run: Run,
  admission: Admission,
  recipe: Recipe,
  item: Visited,
  { body, headers, truncated }: Download,
  { type, charset, kind }: Media,
): Result | undefined {
  const { mirror, options } = run;
  const { copies, faces, items } = mirror;
  const stored = copies.linksOf(item.id);
  const isWanted = options.runScripts && stored && recipe.hasMade(stored.flags) && kind === 'html' && !truncated;
  if (!isWanted || !item.file || fileStateOf(mirror, item) !== 'intact') return undefined;
  const sent = { type, charset, size: body.size, checksum: body.checksum };
  const isSame = isSameContent(sentContentOf(mirror, item), sent);
  let followed = stored.targets;
  if (!isSame) {
    const scan = recipe.prepare(recipe.scan(body.bytes(), kind, charset, item.url), kind);
    if (!scan.found.hasScripts) return undefined;
    // The old scripts and styles are probably gone from the site, but the drawing still needs the styles.
    const lasting = stored.targets.filter(({ role }) => role !== 'script' && role !== 'style');
    followed = together(
      targetsOf(run, scan, { url: item.parsed, policy: headers['referrer-policy'] }).targets,
      lasting,
    );
    copies.setLinks(
      item.id,
      stored.flags,
      together(
        followed,
        stored.targets.filter(({ role }) => role === 'style'),
      ),
    );
    faces.setSource(item.id, 'drawn', sent, body.bytes());
  }
  copies.setValidators(item.id, headers.etag ?? null, headers['last-modified'] ?? null);
  items.setPlace(item, { leadsTo: null, fragment: null });
  admission.expand(item, { ...stored, targets: followed });
  return { outcome: isSame ? 'unchanged' : 'changed', file: item.file, bytes: body.size };
}
