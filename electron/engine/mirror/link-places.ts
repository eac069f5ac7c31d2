import type { Places } from '../links/convert-links';
import { folderNames } from './file-names';
import type { Item, Items } from './items';

/** Tells link conversion where things are. `itemOf` finds the item that a link's URL stands for. */
export const linkPlaces = (items: Items, itemOf: (url: string) => Item | undefined): Places => ({
  fileOf(url) {
    const item = itemOf(url);
    return item && items.destination(item);
  },
  folderOf: (url) => folderNames(new URL(url.endsWith('/') ? url : `${url}/`)).join('/'),
});
