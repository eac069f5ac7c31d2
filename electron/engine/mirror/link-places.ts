import type { Places } from '../links/convert-links';
import { MAX_EMBEDDED_BYTES } from '../links/embedding';
import type { Item } from './catalog/items';
import { ifReadable } from './files/file-in-use';
import type { Mirror } from './mirror';
import type { Layout } from './naming/layout';
import { fileStateOf } from './placement';

/** Tells link conversion where things are. `itemOf` finds the item that a link's URL stands for. */
export const linkPlaces = (mirror: Mirror, layout: Layout, itemOf: (url: string) => Item | undefined): Places => ({
  fileOf(url) {
    const item = itemOf(url);
    return item && mirror.items.destination(item);
  },
  folderOf: (url) => layout.folderOf(new URL(url)),
  contentOf(url) {
    const item = itemOf(url);
    const saved = item && mirror.items.chain(item).findLast((each) => each.saved);
    const copy = saved && mirror.copies.get(saved.id);
    if (!saved?.file || !copy?.type.startsWith('image/') || copy.diskSize > MAX_EMBEDDED_BYTES) return undefined;
    const { file } = saved;
    const bytes = fileStateOf(mirror, saved) === 'intact' ? ifReadable(() => mirror.disk.read(file)) : undefined;
    return bytes && { bytes, type: copy.type };
  },
});
