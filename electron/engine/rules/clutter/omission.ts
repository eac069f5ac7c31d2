import type { ClutterReason } from '../../../../shared/reasons';

/** Why a URL is of no use to a reader. */
export interface Omission {
  reason: ClutterReason;
  /** Completes "left out:". */
  detail: string;
  /** The address of the page that it is a twin of. */
  original?: string;
}
