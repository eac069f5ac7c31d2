// A page whose data did not come still renders, as an error message or an empty frame. That must not replace a good one.
import type { Rendered } from '../../browser/render-page';
import type { Copy } from '../../mirror/catalog/copies';
import type { Item } from '../../mirror/catalog/items';
import { checksumOf } from '../../mirror/files/checksum';
import { readOriginal } from '../../mirror/placement';
import { FetchFailure } from '../../net/failures';
import { gistOf } from '../../rules/stand-ins/gist';
import type { Run } from '../run';
import type { PageRequests } from './page-requests';

export type RenderOutcome = Rendered & Pick<PageRequests, 'failure' | 'doubt' | 'loads' | 'isReplayable'>;

const KEPT_SHARE = 0.7;

const wordsIn = (page: Buffer | undefined) => gistOf(page?.toString('latin1') ?? '').words.length;

/** Throws if the new rendering is less trustworthy than the old one. */
export function protectGoodRendering(
  { mirror }: Run,
  item: Item,
  old: Copy,
  bytes: Buffer,
  outcome: Omit<RenderOutcome, 'loads' | 'isReplayable'>,
): void {
  if (bytes.length === old.size && checksumOf(bytes) === old.checksum) return;
  const { failure, doubt, trouble, hasSettled, isBlank, leavesFor } = outcome;
  // Its frame and styles may far outweigh its text.
  const hasShrunk = () =>
    bytes.length < old.size * KEPT_SHARE || wordsIn(bytes) < wordsIn(readOriginal(mirror, item)) * KEPT_SHARE;
  const sign = doubt ?? trouble;
  const cause =
    failure ??
    (sign && hasShrunk() ? sign : undefined) ??
    (!hasSettled && bytes.length < old.size * 0.9 ? 'it was still loading when its time ran out' : undefined) ??
    (isBlank && !leavesFor && bytes.length < old.size ? 'it now shows nothing' : undefined);
  if (cause)
    throw new FetchFailure(`${cause}; the good copy was kept, and deleting it would let the new one in`, false);
}
