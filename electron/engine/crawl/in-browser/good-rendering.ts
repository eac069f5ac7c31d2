// A page whose data did not come still renders, as an error message or an empty frame. That must not replace a good one.
import type { Rendered } from '../../browser/render-page';
import type { Copy } from '../../mirror/catalog/copies';
import { checksumOf } from '../../mirror/files/checksum';
import { FetchFailure } from '../../net/failures';
import type { PageRequests } from './page-requests';

export type RenderOutcome = Rendered & Pick<PageRequests, 'failure' | 'doubt' | 'loads' | 'isReplayable'>;

/** Throws if the new rendering is less trustworthy than the old one. */
export function protectGoodRendering(
  old: Copy,
  bytes: Buffer,
  outcome: Omit<RenderOutcome, 'loads' | 'isReplayable'>,
): void {
  if (bytes.length === old.size && checksumOf(bytes) === old.checksum) return;
  const { failure, doubt, trouble, hasSettled, isBlank, leavesFor } = outcome;
  const hasShrunk = bytes.length < old.size * 0.7;
  const cause =
    failure ??
    (hasShrunk ? (doubt ?? trouble) : undefined) ??
    (!hasSettled && bytes.length < old.size * 0.9 ? 'it was still loading when its time ran out' : undefined) ??
    (isBlank && !leavesFor && bytes.length < old.size ? 'it now shows nothing' : undefined);
  if (cause)
    throw new FetchFailure(`${cause}; the good copy was kept, and deleting it would let the new one in`, false);
}
