// The addresses that the next run starts from.
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { parseAddress, publicAddress } from '../../shared/address';
import { splitTyped } from '../../shared/addresses-in-text';
import { UserError } from '../../shared/errors';
import type { Payload } from '../../shared/ipc';
import { siteAt, type LibrarySite } from '../../shared/library';
import { DEFAULTS, pickOptions, type Options } from '../../shared/options/schema';
import type { WindowState } from '../../shared/window-state';
import { useMainState } from '../app/main-state';

export const ADDRESS_FIELD_ID = 'address';

interface AddressState {
  typed: string;
  /** Several that were dropped or pasted at once; there may be thousands, too many for the field. */
  list: string[];
  /** What the user has set for these addresses alone. */
  own: Partial<Options>;
  /** `own` has gone into a run, and is not for the next address. */
  isSpent: boolean;
  /** The last choices by the address. Since they are in view, they stay for the next new site. */
  links?: Options['links'];
  render?: boolean;
}

export const useAddresses = create<AddressState>(() => ({ typed: '', list: [], own: {}, isSpent: false }));

export const changeOwn = (changes: Partial<Options>): void =>
  useAddresses.setState(({ own }) => ({ own: { ...own, ...changes }, isSpent: false }));

export function dropOwn(names: string[]): void {
  useAddresses.setState(({ own }) => ({ own: pickOptions(own, (_, name) => !names.includes(name)) }));
}

const forgetOwn = () => useAddresses.setState({ own: {}, isSpent: false });

useMainState.subscribe((state, before) => {
  // What is saved in Setup is the newer wish.
  for (const name of ['links', 'render'] as const) {
    if (state[name] === before[name]) continue;
    useAddresses.setState({ [name]: undefined });
    dropOwn([name]);
  }
  if (!useAddresses.getState().isSpent) return;
  // After a start that saved nothing, the user is about to mend the address.
  if (state.summary && !before.summary && !state.summary.starts.some(({ file }) => file))
    useAddresses.setState({ isSpent: false });
  else if (state.lastSite !== before.lastSite && state.lastSite && state.queue.waiting === 0) forgetOwn();
});

useAddresses.subscribe((state, before) => {
  if (state.isSpent && before.isSpent && (state.typed !== before.typed || state.list !== before.list)) forgetOwn();
});

/** The site in the library that Start would update. */
export function knownSite(
  { library, folder }: Pick<WindowState, 'library' | 'folder'> = useMainState.getState(),
  { typed, list }: AddressState = useAddresses.getState(),
): LibrarySite | undefined {
  const addresses = [...splitTyped(typed), ...list];
  try {
    return addresses.length > 0 ? siteAt(library?.sites ?? [], folder, addresses) : undefined;
  } catch {
    // It is half typed.
    return undefined;
  }
}

type Choices = Pick<Options, 'links' | 'render'>;

function choicesOf(main: Choices & Pick<WindowState, 'library' | 'folder'>, addresses: AddressState): Choices {
  const { links, render } = { ...knownSite(main, addresses)?.options, ...addresses.own };
  return { links: links ?? addresses.links ?? main.links, render: render ?? addresses.render ?? main.render };
}

/** What stands beside the address. */
export const useChoices = (): Choices =>
  choicesOf(
    useMainState(useShallow(({ library, folder, links, render }) => ({ library, folder, links, render }))),
    useAddresses(),
  );

export const useLinks = (): Options['links'] => useChoices().links;

export function choose(choice: Partial<Choices>): void {
  useAddresses.setState(choice);
  changeOwn(choice);
}

/** The options that the addresses would be copied with, less secrets. */
export function nextOptions(): Options {
  const [main, addresses] = [useMainState.getState(), useAddresses.getState()];
  return {
    ...DEFAULTS,
    ...main.setup?.options,
    ...knownSite()?.options,
    ...addresses.own,
    ...choicesOf(main, addresses),
  };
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
  const { typed, list, own } = useAddresses.getState();
  const addresses = [...splitTyped(typed), ...list];
  if (addresses.length > 0) return { addresses, own, ...choicesOf(useMainState.getState(), useAddresses.getState()) };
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
  useAddresses.setState(({ typed }) => ({ typed: splitTyped(typed).map(shown).join(' '), list: [], isSpent: false }));
  useAddresses.setState({ isSpent: true });
}
