// Answers that turn out not to be what their links were admitted for. They are not saved.
import { NOTE, hasNote } from '../../base/link-notes';
import type { Media } from '../../links/media-type';
import type { ClutterWatch } from '../clutter/clutter-watch';
import type { PageView } from '../queue/page-view';
import type { Result, Run, Visited } from '../run';

/** Tells such an item from one that was left out unasked. */
const ASKED = { outcome: 'left-out', status: 200 } as const;

/** A wiki's "File:Plan.pdf" is a page about a file. */
export function asPageBeyondReach({ scope }: Run, item: Visited, { type }: Media): Result | undefined {
  if (!hasNote(item.visit, NOTE.outside) || !type.includes('html')) return undefined;
  const reason = scope.hasServer(item.server) ? 'above-start' : 'other-server';
  return { ...ASKED, reason, detail: "a web page with a file's name, beyond the links that are followed" };
}

/** From now on links to a twin lead to its original. */
export function asTwin({ mirror }: Run, clutter: ClutterWatch, item: Visited, page: PageView): Result | undefined {
  const original = clutter.twins.compare(item, page);
  if (!original || item.saved) return undefined;
  mirror.items.setPlace(item, { leadsTo: original.id, fragment: null });
  return { ...ASKED, reason: 'twin', detail: `it shows nothing more than ${original.url}` };
}
