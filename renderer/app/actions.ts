// What each action of shared/actions.ts does, whether it came from a menu, a key or a button.
import { isEnabled, type ActionId } from '../../shared/actions';
import { parseAddress } from '../../shared/address';
import { focusAddressField, markStarted, startRequest, takeAddresses } from '../address/address-state';
import { chooseConfiguration } from '../import/import-state';
import { copyLog } from '../log/log-state';
import { showSearch } from '../search/search-state';
import { openSetup, openSiteSettings } from '../setup/setup-state';
import { FIND_FIELD_ID } from '../widgets/find-field';
import { request } from './bridge';
import { useMainState } from './main-state';
import { attempt, showProblems, showView, useViewState } from './view-state';

/** Naming the item in view keeps a late click from giving up the one that has replaced it. */
function shownTransfer() {
  const { transfers } = useMainState.getState().progress;
  const { selectedTransferId } = useViewState.getState();
  return transfers.find(({ id }) => id === selectedTransferId) ?? transfers[0];
}

async function skipFolder(): Promise<void> {
  const transfer = shownTransfer();
  if (transfer) await request('run:skip-folder', transfer.url);
}

async function enqueue(): Promise<void> {
  showView('activity');
  const wanted = startRequest();
  await request('run:start', wanted);
  markStarted(wanted.addresses);
}

async function start(): Promise<void> {
  useViewState.setState({ selectedTransferId: undefined, problemsSite: null });
  await enqueue();
  useViewState.setState({ awaitsCopy: true });
  const touched = new AbortController();
  const onTouch = () => {
    touched.abort();
    useViewState.setState({ awaitsCopy: false });
  };
  for (const type of ['keydown', 'pointerdown', 'input', 'drop'])
    addEventListener(type, onTouch, { signal: touched.signal });
}

function preview(): void {
  // A wrong address gets its sentence in the window, as it does for Start.
  startRequest().addresses.forEach(parseAddress);
  useViewState.setState({ dialog: 'preview' });
}

/** In a dialog, the log or the library while those are shown, and otherwise in the copies. */
function find(): void {
  const field =
    document.querySelector<HTMLElement>('dialog input[type=search]') ?? document.getElementById(FIND_FIELD_ID);
  if (field) field.focus();
  else showSearch();
}

const STEPS: Record<ActionId, () => unknown> = {
  start,
  enqueue,
  preview,
  signIn: () => request('session:sign-in', { address: startRequest().addresses[0] ?? '' }),
  stop: () => request('run:stop'),
  skip: () => request('run:skip', shownTransfer()?.id),
  skipFolder,
  focusAddress: focusAddressField,
  openList: async () => takeAddresses(await request('addresses:choose-file')),
  importConfiguration: chooseConfiguration,
  openCopy: () => request('copy:open', 'page'),
  openFolder: () => request('copy:open', 'folder'),
  addFolder: () => request('library:add-folder').then(() => showView('library')),
  exit: () => request('app:exit'),
  activity: () => showView('activity'),
  problems: () => showProblems(null),
  library: () => showView('library'),
  search: showSearch,
  map: () => showView('map'),
  find,
  copyLog,
  setup: () => openSetup(),
  rules: () => openSiteSettings(),
  serverList: () => openSetup('Server list'),
  help: () => useViewState.setState({ dialog: 'help' }),
  about: () => useViewState.setState({ dialog: 'about' }),
};

export function perform(id: ActionId): void {
  // Menus stay live behind a dialog. Setup holds edits that another action would lose or pass over.
  const isBlocked = useViewState.getState().dialog === 'setup' && id !== 'stop' && id !== 'find';
  if (!isBlocked && isEnabled(id, useMainState.getState())) attempt(STEPS[id]);
}
