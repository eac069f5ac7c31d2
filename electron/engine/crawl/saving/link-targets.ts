// Turns a document's links into the targets that the catalog keeps for it.
import { NOTE, WEAK_NOTES } from '../../base/link-notes';
import type { ResolvedLink } from '../../links/resolve-links';
import type { Scan } from '../../links/scan-document';
import { packTarget, type Target } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { isOriginalOf } from '../../rules/linked-files';
import { policyIn, referrerNote } from '../../rules/referrer-policy';
import { noiseFilter } from '../../rules/traps';
import type { Run } from '../run';

export interface LinkTargets {
  targets: Target[];
  itemsByUrl: Map<string, Item>;
}

/** What the links of a document are judged by, besides their markup. */
export interface Linker {
  url: URL;
  /** Its Referrer-Policy header. */
  policy?: string;
  /** The scripts that it needs besides its links. */
  scripts?: string[];
}

/** A picture this near after a link's address is within the link. */
const THUMBNAIL_BYTES = 400;

function notesOf({ link, url }: ResolvedLink, next: ResolvedLink | undefined): number {
  const isAround = link.role === 'page' && next?.link.role === 'image' && next.link.start - link.end < THUMBNAIL_BYTES;
  const isFile = link.isFile ?? (isAround && isOriginalOf(new URL(url), new URL(next.url)));
  return (link.isGuess ? NOTE.guess : 0) | (link.isNofollow ? NOTE.nofollow : 0) | (isFile ? NOTE.file : 0);
}

export function targetsOf(
  { mirror, options, droppedParameters }: Run,
  scan: Scan | undefined,
  linker: Linker,
): LinkTargets {
  const [links, hasMarks] = [scan?.links ?? [], scan?.found.hasMarks ?? false];
  const itemsByUrl = new Map<string, Item>();
  const targets: Target[] = [];
  const listed = new Map<number, Target>();
  const clean = options.keepParameters ? String : noiseFilter(links, droppedParameters);
  const confirmed = new Set<string>();
  if (hasMarks) for (const { link, url } of links) if (link.mark === 'confirmation') confirmed.add(url);
  const add = (url: string, role: Target['role'], isMarked: boolean, notes = 0) => {
    let item = itemsByUrl.get(url);
    if (!item) itemsByUrl.set(url, (item = mirror.items.ensure(clean(url))));
    const target = { id: item.id, role, isMarked, notes };
    const first = listed.get(packTarget(target));
    // One plain link to a URL outweighs any doubtful ones.
    if (first) first.notes = ((first.notes ?? 0) & (notes | ~WEAK_NOTES)) | (notes & NOTE.file);
    else {
      listed.set(packTarget(target), target);
      targets.push(target);
    }
  };
  const pagePolicy = policyIn(scan?.found.referrerPolicy) ?? policyIn(linker.policy);
  links.forEach((resolved, at) => {
    const { url, link } = resolved;
    if (link.use === 'live' || link.use === 'folder') return;
    const policy = policyIn(link.referrerPolicy) ?? pagePolicy;
    const notes = notesOf(resolved, links[at + 1]) | (policy ? referrerNote(policy, linker.url, url) : 0);
    add(url, link.role, hasMarks && link.role === 'page' && (link.mark !== undefined || confirmed.has(url)), notes);
  });
  for (const url of linker.scripts ?? []) add(url, 'script', false);
  return { targets, itemsByUrl };
}
