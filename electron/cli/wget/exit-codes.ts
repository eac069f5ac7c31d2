import { UserError } from '../../../shared/errors';
import type { Fault } from '../../engine/wget/events';

export const GENERIC = 1;
export const PARSE = 2;

/** A list that the quota cut short counts as a failure too. */
export type Shortfall = Fault | 'quota';

const CODES: Record<Shortfall, number> = {
  quota: GENERIC,
  address: GENERIC,
  file: 3,
  network: 4,
  certificate: 5,
  login: 6,
  protocol: 7,
  server: 8,
};

export const parseError = (message: string): UserError => new UserError(message, PARSE);
export const genericError = (message: string): UserError => new UserError(message, GENERIC);

/** Of several faults the lowest code counts, but the generic one only where it is alone. */
export function exitCodeOf(faults: Iterable<Shortfall>): number {
  const codes = [...faults].map((fault) => CODES[fault]).sort();
  return codes.find((code) => code !== GENERIC) ?? codes[0] ?? 0;
}
