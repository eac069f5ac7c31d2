// What main does for each request of the window.
import { app, clipboard } from 'electron';
import { filterLog, logText } from '../../../../shared/log-filter';
import { homeFolder } from '../../../setup/places';
import { chooseAddressFile, choosePath, readAddresses } from '../../window/file-dialogs';
import type { Handlers } from '../../window/ipc';
import { exit } from '../../window/leaving';
import { openAddress } from '../../window/open-with-system';
import type { Services } from '../services';
import { createExportHandlers } from './export-handlers';
import { createImportHandlers } from './import-handlers';
import { createLibraryHandlers } from './library-handlers';
import { createMapHandlers } from './map-handlers';
import { createPastHandlers } from './past-handlers';

export function createHandlers(services: Services): Handlers {
  const { window, store, runner, setup, access, copier, signIns, opener } = services;
  return {
    ...createLibraryHandlers(services),
    ...createMapHandlers(services),
    ...createPastHandlers(services),
    ...createExportHandlers(services),
    ...createImportHandlers(services),
    'state:get': () => store.snapshot(),
    'notice:dismiss': (notice) => store.dismiss(notice),
    'run:start': (request) => copier.start(request),
    'run:stop': () => copier.stop(),
    'run:skip': (transferId) => runner.skip(transferId),
    'run:skip-folder': (url) => runner.skipFolder(url),
    'queue:go-on': () => copier.goOn(),
    'queue:remove': (id) => copier.queue.remove((_copy, each) => id === undefined || each === id),
    'preview:stop': () => copier.stopPreview(),
    'session:sign-in': (request) => signIns.open(request),
    'session:forget': (server) => signIns.forget(server),
    'access:answer': (answer) => access.answer(answer),
    'copy:open': (what) => opener.open(what, store.state.summary),
    'address:open': openAddress,
    'log:copy': (filter) => clipboard.writeText(logText(filterLog(store.snapshot().lines, filter))),
    'clipboard:write': (text) => clipboard.writeText(text),
    'addresses:read-file': ({ name, bytes }) => readAddresses(name, bytes),
    'addresses:choose-file': () => chooseAddressFile(window),
    'setup:get': () => setup.view(),
    'setup:save': (edit) => setup.save(edit),
    'setup:choose-path': (name) => choosePath(window, name),
    'app:about': () => ({ electron: process.versions.electron, node: process.versions.node, homeFolder: homeFolder() }),
    'app:exit': () => exit(window),
    'app:answer-closing': (shouldClose) => (shouldClose ? app.quit() : store.update({ isAskingToClose: false })),
  };
}
