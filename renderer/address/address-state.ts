// The addresses that the next run starts from.
import { create } from 'zustand';
import { parseAddress, publicAddress } from '../../shared/address';
import { splitTyped } from '../../shared/addresses-in-text';
import { UserError } from '../../shared/errors';
import type { Payload } from '../../shared/ipc';
import type { Options } from '../../shared/options/schema';
import { useMainState } from '../app/main-state';

export const ADDRESS_FIELD_ID = 'address';

interface AddressState {
  typed: string;
  /** Several that were dropped or pasted at once; there may be thousands, too many for the field. */
  list: string[];
  /** The choices by the address. Until one is made, the setup's holds. */
  links?: Options['links'];
  render?: boolean;
}

export const useAddresses = create<AddressState>(() => ({ typed: '', list: [] }));

// What is saved in Setup is the newer wish.
useMainState.subscribe((state, before) => {
  if (state.links !== before.links) useAddresses.setState({ links: undefined });
  if (state.render !== before.render) useAddresses.setState({ render: undefined });
});

export function useLinks(): Options['links'] {
  const stored = useMainState((state) => state.links);
  return useAddresses((state) => state.links) ?? stored;
}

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

export function startRequest(): Payload<'run:start'> {
  const stored = useMainState.getState();
  const { typed, list, links = stored.links, render = stored.render } = useAddresses.getState();
  const addresses = [...splitTyped(typed), ...list];
  if (addresses.length > 0) return { addresses, links, render };
  focusAddressField();
  throw new UserError('Type or drop the address of a site first.');
}

function withoutLogin(typed: string): string {
  const url = parseAddress(typed);
  return url.username || url.password ? publicAddress(url) : typed;
}

/** The list has become the queue, and a password must not stay on the screen. Main remembers it. */
export function markStarted(started: string[]): void {
  const shown = (part: string) => (started.includes(part) ? withoutLogin(part) : part);
  useAddresses.setState(({ typed }) => ({ typed: splitTyped(typed).map(shown).join(' '), list: [] }));
}
