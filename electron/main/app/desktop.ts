// Starts the desktop program, step by step.
import path from 'node:path';
import { app } from 'electron';
import type { Options } from '../../../shared/options/schema';
import { loadHistory } from '../../setup/history';
import { AccessQuestions } from '../runs/access-questions';
import { Copier } from '../runs/copier';
import { Runner } from '../runs/runner';
import { runSchedules } from '../runs/scheduler';
import { LaunchSetup } from '../settings/launch-setup';
import { SignIns } from '../sign-in/sign-ins';
import { Library } from '../sites/library';
import { Opener } from '../sites/opener';
import { Pictures } from '../sites/pictures';
import { Searcher } from '../sites/searcher';
import { TaskThreads } from '../threads/task-threads';
import { confinePages } from '../window/confinement';
import { push, serveRequests } from '../window/ipc';
import { createMainWindow } from '../window/main-window';
import { installContextMenu, installMenuBar } from '../window/menus';
import { PAGE_URL, servePage } from '../window/page-protocol';
import { StateStore } from '../window/state-store';
import { showProgressInTaskbar } from '../window/taskbar-and-notifications';
import { rememberBounds } from '../window/window-bounds';
import { announceEnd } from './announce-end';
import { closeInGoodOrder } from './closing';
import { createHandlers } from './handlers/handlers';
import type { Services } from './services';
import { hasWokenOther } from './tray';

function readStoredFiles(store: StateStore, setup: LaunchSetup): void {
  store.noticingFaults(() => setup.current());
  store.noticingFaults(() => {
    const { urls, warnings } = loadHistory();
    store.update({ history: urls });
    store.notify(warnings);
  });
}

function createServices(store: StateStore, setup: LaunchSetup, appFolder: string): Services {
  const window = createMainWindow(appFolder);
  const threads = new TaskThreads(path.join(appFolder, 'task-worker.js'));
  const runner = new Runner(store, path.join(appFolder, 'crawl-worker.js'));
  const library = new Library(store, threads);
  const searcher = new Searcher(store, library, threads);
  const access = new AccessQuestions(store, setup, library);
  const copier = new Copier({
    ...{ store, setup, access, runner, library, threads },
    onEnded(copy, summary) {
      void announceEnd(copy, summary, { window, store, library, threads });
      searcher.indexLater(copy.folder);
    },
  });
  const signIns = new SignIns({ window, store, access, library, appFolder });
  const [opener, pictures] = [new Opener(threads), new Pictures(threads)];
  return {
    ...{ appFolder, window, store, setup, access, threads, runner },
    ...{ library, searcher, opener, pictures, copier, signIns },
  };
}

/** `overrides` are the command line's options, and `appFolder` holds the built files. */
export async function openDesktop(overrides: Partial<Options>, appFolder: string): Promise<void> {
  const store = new StateStore();
  const setup = new LaunchSetup(store, overrides);
  readStoredFiles(store, setup);
  const isPlainLaunch = Object.keys(overrides).length === 0;
  if (isPlainLaunch && store.state.setup?.options.staysInTray && hasWokenOther()) {
    app.exit();
    return;
  }
  confinePages();
  await servePage(path.join(appFolder, 'renderer'));

  const services = createServices(store, setup, appFolder);
  const { window, library, copier } = services;
  // The page's process starts up meanwhile. None of its requests can arrive before this function has to wait.
  const loading = window.loadURL(PAGE_URL);
  closeInGoodOrder(services);
  serveRequests(window, createHandlers(services));
  store.subscribe((update) => push(window, 'update', update));
  installMenuBar(window, store);
  installContextMenu(window);
  rememberBounds(window, store);
  showProgressInTaskbar(window, store);
  runSchedules(store, library, copier.queue);
  await loading;
  services.runner.prepare();
  // Only now, so that a large library doesn't hold up the launch.
  await library.refresh();
}
