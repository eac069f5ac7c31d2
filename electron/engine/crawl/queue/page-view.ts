// A page as the rules see it, whether it has just come or lies unchanged in the copy.
import type { DocumentLinks } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { ifReadable } from '../../mirror/files/file-in-use';
import { readGoodFile } from '../../mirror/placement';
import type { Run } from '../run';

/** Most pages are never asked for either. */
export interface PageView {
  /** As the server sent it. Undefined if its file is no longer as it was written. */
  bytes: () => Buffer | undefined;
  /** The URLs of the pages that it links to. */
  links: () => string[];
}

export interface FreshLinks extends DocumentLinks {
  /** The download that they were found in. */
  bytes?: Buffer;
}

export const savedBytesOf = ({ mirror }: Run, item: Item): Buffer | undefined =>
  item.saved ? ifReadable(() => readGoodFile(mirror, item)) : undefined;

export function viewOf(run: Run, item: Item, { kind, targets, bytes }: FreshLinks): PageView | undefined {
  if (kind !== 'html' && kind !== 'xhtml') return undefined;
  let links: string[] | undefined;
  return {
    bytes: () => (bytes ??= savedBytesOf(run, item)),
    links: () =>
      (links ??= targets.filter(({ role }) => role === 'page').map(({ id }) => run.mirror.items.get(id).url)),
  };
}
