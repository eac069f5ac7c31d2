// What each action of shared/actions.ts does, whether it came from a menu, a key or a button.
import { isEnabled, type ActionId } from '../../shared/actions';
import { focusAddressField, startAddresses, takeAddresses } from '../address/address-state';
import { openSetup } from '../setup/setup-state';
import { request } from './bridge';
import { useMainState } from './main-state';
import { attempt, useViewState } from './view-state';

function skip(): Promise<void> {
  const { transfers } = useMainState.getState().progress;
  const { selectedTransferId } = useViewState.getState();
  // Naming the item in view keeps a late click from giving up the one that has replaced it.
  const shown = transfers.find(({ id }) => id === selectedTransferId) ?? transfers[0];
  return request('run:skip', shown?.id);
}

function start(): Promise<void> {
  useViewState.setState({ selectedTransferId: undefined });
  return request('run:start', startAddresses());
}

const STEPS: Record<ActionId, () => unknown> = {
  start,
  stop: () => request('run:stop'),
  skip,
  focusAddress: focusAddressField,
  openList: async () => takeAddresses(await request('addresses:choose-file')),
  openCopy: () => request('copy:open', 'page'),
  openFolder: () => request('copy:open', 'folder'),
  exit: () => request('app:exit'),
  setup: () => openSetup(),
  serverList: () => openSetup('Server list'),
  help: () => useViewState.setState({ dialog: 'help' }),
  about: () => useViewState.setState({ dialog: 'about' }),
};

export function perform(id: ActionId): void {
  // Menus stay live behind a dialog. Setup holds edits that another action would lose or pass over.
  const isBlocked = useViewState.getState().dialog === 'setup' && id !== 'stop';
  if (!isBlocked && isEnabled(id, useMainState.getState())) attempt(STEPS[id]);
}
