// Decides which file a download goes into.
import { splice } from '../links/splice';
import type { Copy } from './catalog/copies';
import type { Item } from './catalog/items';
import { checksumOf } from './files/checksum';
import { isGoodState, isOwnState, type FileState } from './files/disk';
import type { Mirror } from './mirror';
import { fitsType } from './naming/extensions';
import type { Claim } from './naming/names';

export interface Placement extends Claim {
  /** Set when the file is another item's, with the same content, so nothing needs writing. */
  twinOf: number | null;
  /** Items that shared the file's old content, and now have none. */
  evicted: Item[];
}

export type Content = Pick<Copy, 'type' | 'size' | 'checksum'>;

export const isSameContent = (a: Content | undefined, b: Content): boolean =>
  a?.size === b.size && a.checksum === b.checksum && a.type === b.type;

/** What the server sent for an item. For a page that was found to need drawing, its file holds something else. */
export function sentContentOf({ faces, copies }: Mirror, item: Item): Copy | undefined {
  const [copy, face] = [copies.get(item.id), faces.get(item.twinOf ?? item.id)];
  if (!copy || face?.kind !== 'drawn') return copy;
  const { type, charset, size, checksum } = face;
  return { ...copy, type, charset, size, checksum };
}

/** The state of a saved item's file, judged by the record of whichever item wrote it. */
export const fileStateOf = ({ disk, copies }: Mirror, item: Item): FileState =>
  item.saved && item.file ? disk.stateOf(item.file, copies.get(item.twinOf ?? item.id)) : 'missing';

/** The bytes that an item's file was converted from, or undefined if its file is no longer as it was written. */
export function readOriginal(mirror: Mirror, item: Item): Buffer | undefined {
  const { disk, copies } = mirror;
  const writer = item.twinOf ?? item.id;
  const copy = copies.get(writer);
  if (!copy || !item.file || fileStateOf(mirror, item) !== 'intact') return undefined;
  const { bytes } = splice(disk.read(item.file), copies.undoOf(writer));
  return bytes.length === copy.size && checksumOf(bytes) === copy.checksum ? bytes : undefined;
}

/** For comparing an answer with what it would replace. Of a stale file, only the converted bytes can be had. */
export function readGoodFile(mirror: Mirror, item: Item): Buffer | undefined {
  const [writer, state] = [item.twinOf ?? item.id, fileStateOf(mirror, item)];
  if (isGoodState(state) && mirror.faces.get(writer)?.kind === 'drawn') return mirror.faces.sourceOf(writer);
  return item.file && state === 'stale' ? mirror.disk.read(item.file) : readOriginal(mirror, item);
}

export function evictTwins({ items }: Mirror, owner: Item): Item[] {
  const twins = items.twinsOf(owner);
  for (const twin of twins) items.setPlace(twin, { file: null, saved: false, twinOf: null });
  return twins;
}

/** A page that moved to https, or from /index.html to /, is still the same page and keeps its file. */
function hasMovedTo({ items }: Mirror, holder: Item, item: Item): boolean {
  const differsInScheme = holder.url.replace(/^https?/, '') === item.url.replace(/^https?/, '');
  return items.chain(holder).includes(item) || (differsInScheme && holder.visit === undefined);
}

/** Both are named after one start URL, which used to redirect to the holder. */
const hasSucceeded = ({ visits }: Mirror, holder: Item, namesake: Item): boolean =>
  holder.visit === undefined && visits.wasTargetOfStart(holder.id, namesake.id);

/** `namesake` is the item that `preferred` names the file after. */
export function placeDownload(
  mirror: Mirror,
  item: Item,
  content: Content,
  preferred: () => string,
  namesake: Item,
): Placement {
  const { items, copies, names, disk } = mirror;
  let evicted: Item[] = [];
  if (item.saved && item.file && item.twinOf === null) {
    const state = fileStateOf(mirror, item);
    const keepsFile = state !== 'foreign' && fitsType(item.file, content.type);
    if (!keepsFile || !isSameContent(copies.get(item.id), content)) evicted = evictTwins(mirror, item);
    if (keepsFile) return { file: item.file, state, twinOf: null, evicted };
    // Under its old extension, a browser would mistake the new type.
    names.release(item.file);
    if (isOwnState(state)) disk.removeOnPublish(item.file);
  }

  const wanted = names.locate(preferred());
  const claim = names.tryClaim(wanted, item.id);
  if (claim) return { file: wanted, state: claim.state, twinOf: null, evicted };
  const holderId = names.holderOf(wanted);
  const holder = holderId === undefined ? undefined : items.get(holderId);
  if (holder?.file && fitsType(holder.file, content.type)) {
    const { file } = holder;
    const state = fileStateOf(mirror, holder);
    const isSame = isSameContent(sentContentOf(mirror, holder), content);
    const isHeir = hasMovedTo(mirror, holder, item) || (namesake !== item && hasSucceeded(mirror, holder, namesake));
    if (state !== 'foreign' && (isHeir || (isSame && (state === 'missing' || state === 'emptied')))) {
      evicted.push(...evictTwins(mirror, holder).filter((twin) => twin !== item));
      items.setPlace(holder, { file: null, saved: false, leadsTo: holder.leadsTo ?? item.id });
      copies.remove(holder.id);
      names.assign(file, item.id, item.url);
      return { file, state, twinOf: null, evicted };
    }
    if (isSame && state === 'intact') return { file, state, twinOf: holder.id, evicted };
  }
  return { ...names.claim(wanted, item.id, item.url), twinOf: null, evicted };
}
