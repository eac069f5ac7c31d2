import type { Places } from '../links/convert-links';
import { MAX_EMBEDDED_BYTES, MAX_SOURCE_BYTES, type Embeddable } from '../links/embedding';
import type { Item } from './catalog/items';
import { ifReadable } from './files/file-in-use';
import type { Mirror } from './mirror';
import type { Layout } from './naming/layout';
import { fileStateOf, readOriginal } from './placement';

function contentOf(mirror: Mirror, item: Item | undefined, form: 'picture' | 'as-sent'): Embeddable | undefined {
  const saved = item && mirror.items.chain(item).findLast((each) => each.saved);
  const copy = saved && mirror.copies.get(saved.id);
  if (!saved?.file || !copy) return undefined;
  const { file } = saved;
  const { type, charset, checksum, size, diskSize } = copy;
  const isFit =
    form === 'picture' ? type.startsWith('image/') && diskSize <= MAX_EMBEDDED_BYTES : size <= MAX_SOURCE_BYTES;
  if (!isFit || fileStateOf(mirror, saved) !== 'intact') return undefined;
  const bytes = ifReadable(() => (form === 'picture' ? mirror.disk.read(file) : readOriginal(mirror, saved)));
  return bytes && { bytes, type, charset, checksum };
}

/** Tells link conversion where things are. `itemOf` finds the item that a link's URL stands for. */
export const linkPlaces = (mirror: Mirror, layout: Layout, itemOf: (url: string) => Item | undefined): Places => ({
  fileOf(url) {
    const item = itemOf(url);
    return item && mirror.items.destination(item);
  },
  folderOf: (url) => layout.folderOf(new URL(url)),
  contentOf: (url) => contentOf(mirror, itemOf(url), 'picture'),
  sourceOf: (url) => contentOf(mirror, itemOf(url), 'as-sent'),
});
