import { UserError } from '../../../shared/errors';
import type { Fault } from '../../engine/plain/plain-events';

export const GENERIC = 1;
export const PARSE = 2;

const CODES: Record<Fault, number> = {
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
export function exitCodeOf(faults: Iterable<Fault>): number {
  const codes = [...faults].map((fault) => CODES[fault]).sort();
  return codes.find((code) => code !== GENERIC) ?? codes[0] ?? 0;
}
