// Turns a document's links into the targets that the catalog keeps for it.
import type { Scan } from '../../links/scan-document';
import { packTarget, type Target } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { noiseFilter } from '../../rules/traps';
import type { Run } from '../run';

export interface LinkTargets {
  targets: Target[];
  itemsByUrl: Map<string, Item>;
}

/** `scripts` are those that the document needs besides its links. */
export function targetsOf(
  { mirror, options, droppedParameters }: Run,
  scan: Scan | undefined,
  scripts: string[] = [],
): LinkTargets {
  const [links, hasMarks] = [scan?.links ?? [], scan?.found.hasMarks ?? false];
  const itemsByUrl = new Map<string, Item>();
  const targets: Target[] = [];
  const listed = new Set<number>();
  const clean = options.keepParameters ? String : noiseFilter(links, droppedParameters);
  const confirmed = new Set<string>();
  if (hasMarks) for (const { link, url } of links) if (link.mark === 'confirmation') confirmed.add(url);
  const add = (url: string, role: Target['role'], isMarked: boolean) => {
    let item = itemsByUrl.get(url);
    if (!item) itemsByUrl.set(url, (item = mirror.items.ensure(clean(url))));
    const target = { id: item.id, role, isMarked };
    if (listed.add(packTarget(target)).size > targets.length) targets.push(target);
  };
  links.forEach(({ url, link }) => {
    if (link.use === 'live' || link.use === 'folder') return;
    add(url, link.role, hasMarks && link.role === 'page' && (link.mark !== undefined || confirmed.has(url)));
  });
  for (const url of scripts) add(url, 'script', false);
  return { targets, itemsByUrl };
}
