// What main does for each request of the window.
import { shell, type BrowserWindow } from 'electron';
import { parseAddress } from '../../shared/address';
import { UserError } from '../../shared/errors';
import { addToHistory } from '../setup/history';
import { homeFolder } from '../setup/places';
import { addressesInFile } from './address-files';
import { chooseAddressFile, choosePath } from './file-dialogs';
import type { Handlers } from './ipc';
import type { LaunchSetup } from './launch-setup';
import { folderToOpen, pageToOpen } from './openable';
import type { Runner } from './runner';
import type { StateStore } from './state-store';

interface Parts {
  window: BrowserWindow;
  store: StateStore;
  runner: Runner;
  setup: LaunchSetup;
}

function start(addresses: string[], { store, runner, setup }: Parts): Promise<void> {
  const urls = addresses.map(parseAddress);
  const ended = runner.run({ urls: urls.map(({ href }) => href), options: setup.current() });
  store.noticingFaults(() => {
    const { urls: history, warnings } = addToHistory(urls);
    store.update({ history });
    store.notify(warnings);
  });
  return ended;
}

async function openCopy(what: 'page' | 'folder', { state: { summary } }: StateStore): Promise<void> {
  const target = summary && (what === 'page' ? pageToOpen(summary) : folderToOpen(summary));
  if (!target) throw new UserError(`The copy has no ${what} that can be opened.`);
  const fault = await shell.openPath(target);
  if (fault) throw new UserError(`Cannot open ${target}: ${fault}`);
}

export function createHandlers(parts: Parts): Handlers {
  const { window, store, runner, setup } = parts;
  return {
    'state:get': () => store.snapshot(),
    'notice:dismiss': (notice) => store.dismiss(notice),
    'run:start': (addresses) => start(addresses, parts),
    'run:stop': () => runner.stop(),
    'run:skip': (transferId) => runner.skip(transferId),
    'copy:open': (what) => openCopy(what, store),
    'addresses:read-file': ({ name, bytes }) => addressesInFile(name, bytes),
    'addresses:choose-file': () => chooseAddressFile(window),
    'setup:get': () => setup.view(),
    'setup:save': (edit) => setup.save(edit),
    'setup:choose-path': (name) => choosePath(window, name),
    'app:about': () => ({ electron: process.versions.electron, node: process.versions.node, homeFolder: homeFolder() }),
    'app:exit': () => window.close(),
  };
}
