// Starts the desktop program, step by step.
import path from 'node:path';
import type { Options } from '../../shared/options/schema';
import { loadHistory } from '../setup/history';
import { AccessQuestions } from './access-questions';
import { closeInGoodOrder } from './closing';
import { confinePages } from './confinement';
import { Copier } from './copier';
import { createHandlers } from './handlers';
import { push, serveRequests } from './ipc';
import { LaunchSetup } from './launch-setup';
import { Library } from './library';
import { createMainWindow } from './main-window';
import { installContextMenu, installMenuBar } from './menus';
import { PAGE_URL, servePage } from './page-protocol';
import type { Parts } from './parts';
import { Runner } from './runner';
import { runSchedules } from './scheduler';
import { Searcher } from './searcher';
import { SignIns } from './sign-in/sign-ins';
import { StateStore } from './state-store';
import { notifyOfEnd, showProgressInTaskbar } from './system-signs';
import { TaskThreads } from './task-threads';
import { rememberBounds } from './window-bounds';

function readStoredFiles(store: StateStore, setup: LaunchSetup): void {
  store.noticingFaults(() => setup.current());
  store.noticingFaults(() => {
    const { urls, warnings } = loadHistory();
    store.update({ history: urls });
    store.notify(warnings);
  });
}

function createParts(overrides: Partial<Options>, appFolder: string): Parts {
  const store = new StateStore();
  const setup = new LaunchSetup(store, overrides);
  readStoredFiles(store, setup);
  const window = createMainWindow(appFolder);
  const threads = new TaskThreads(path.join(appFolder, 'task-worker.js'));
  const runner = new Runner(store, path.join(appFolder, 'crawl-worker.js'));
  const library = new Library(store, threads);
  const searcher = new Searcher(store, library, threads);
  const access = new AccessQuestions(store, setup, library);
  const copier = new Copier({
    ...{ store, setup, access, runner, library, threads },
    onEnded(copy, summary) {
      notifyOfEnd(window, copy, summary, store.state.queue.waiting === 0);
      searcher.indexLater(copy.folder);
    },
  });
  const signIns = new SignIns({ window, store, access, library, appFolder });
  return { appFolder, window, store, setup, access, threads, runner, library, searcher, copier, signIns };
}

/** `overrides` are the command line's options, and `appFolder` holds the built files. */
export async function openDesktop(overrides: Partial<Options>, appFolder: string): Promise<void> {
  confinePages();
  await servePage(path.join(appFolder, 'renderer'));

  const parts = createParts(overrides, appFolder);
  const { window, store, library, copier } = parts;
  // The page's process starts up meanwhile. None of its requests can arrive before this function has to wait.
  const loading = window.loadURL(PAGE_URL);
  closeInGoodOrder(parts);
  serveRequests(window, createHandlers(parts));
  store.subscribe((update) => push(window, 'update', update));
  installMenuBar(window, store);
  installContextMenu(window);
  rememberBounds(window, store);
  showProgressInTaskbar(window, store);
  runSchedules(store, library, copier.queue);
  await loading;
  // Only now, so that a large library doesn't hold up the launch.
  await library.refresh();
}
