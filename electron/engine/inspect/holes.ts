// Which of the parts that a run left out are holes in the pages, as opposed to what nobody misses or the user turned off.
import { DEFAULTS, type Options } from '../../../shared/options/schema';
import { CLUTTER_REASONS, type Reason } from '../../../shared/reasons';
import type { Database } from '../mirror/catalog/database';
import { countPartsLeftOut } from '../mirror/catalog/results';

const UNMISSED: Reason[] = [...CLUTTER_REASONS, 'action', 'log-out'];

export function isHole(reason: Reason | undefined, chosen: Partial<Options>): boolean {
  const { images, objects, assets, frames } = { ...DEFAULTS, ...chosen };
  const isOff: Partial<Record<Reason, boolean>> = {
    image: images === 'none',
    object: objects === 'none',
    asset: assets === 'none',
    frame: !frames,
  };
  return !reason || !(UNMISSED.includes(reason) || isOff[reason]);
}

/** Besides those that count as problems. */
export const countHoles = (db: Database, site: number, run: number, options: Partial<Options>): number =>
  countPartsLeftOut(db, site, run).reduce((sum, { reason, count }) => sum + (isHole(reason, options) ? count : 0), 0);
