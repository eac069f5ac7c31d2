// The addresses that the next run starts from.
import { create } from 'zustand';
import { splitTyped } from '../../shared/addresses-in-text';
import { UserError } from '../../shared/errors';

export const ADDRESS_FIELD_ID = 'address';

interface AddressState {
  typed: string;
  /** Several that were dropped or pasted at once; there may be thousands, too many for the field. */
  list: string[];
}

export const useAddresses = create<AddressState>(() => ({ typed: '', list: [] }));

const field = () => document.getElementById(ADDRESS_FIELD_ID) as HTMLInputElement | null;

export function focusAddressField(): void {
  field()?.focus();
  field()?.select();
}

/** Puts dropped or pasted addresses in place of the present ones, ready for Enter. */
export function takeAddresses(addresses: string[]): void {
  const list = [...new Set(addresses)];
  if (list[0] === undefined) return;
  useAddresses.setState(list.length === 1 ? { typed: list[0], list: [] } : { typed: '', list });
  field()?.focus();
}

export function startAddresses(): string[] {
  const { typed, list } = useAddresses.getState();
  const addresses = [...splitTyped(typed), ...list];
  if (addresses.length > 0) return addresses;
  focusAddressField();
  throw new UserError('Type or drop the address of a site first.');
}
