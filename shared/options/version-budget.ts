// How much room a copy's earlier versions may take: a size such as "500m", or a share of the copy such as "20%".
import { bytes } from './kinds';

export const DEFAULT_BUDGET = '20%';
/** A share of a small site would hold hardly one update. */
const LEAST_SHARE_BYTES = 50 * 1024 * 1024;
const SHARE = /^\d{1,5}(\.\d+)? ?%$/;

export const isBudget = (text: string): boolean => SHARE.test(text) || Number.isSafeInteger(bytes.read(text));

export function budgetBytes(budget: string | undefined, copyBytes: number): number {
  const text = budget && isBudget(budget) ? budget : DEFAULT_BUDGET;
  if (!SHARE.test(text)) return Number(bytes.read(text));
  const share = parseFloat(text) / 100;
  return share === 0 ? 0 : Math.max(LEAST_SHARE_BYTES, Math.round(copyBytes * share));
}
