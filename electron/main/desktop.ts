// Starts the desktop program, step by step.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import type { Options } from '../../shared/options/schema';
import { loadHistory } from '../setup/history';
import { confinePages } from './confinement';
import { createHandlers } from './handlers';
import { push, serveRequests } from './ipc';
import { LaunchSetup } from './launch-setup';
import { createMainWindow } from './main-window';
import { installContextMenu, installMenuBar } from './menus';
import { PAGE_URL, servePage } from './page-protocol';
import { Runner } from './runner';
import { StateStore } from './state-store';

/** A run that takes longer to stop is cut off, which the copy survives as it does a crash. */
const STOP_GRACE_MS = 15_000;

function readStoredFiles(store: StateStore, setup: LaunchSetup): void {
  store.noticingFaults(() => setup.current());
  store.noticingFaults(() => {
    const { urls, warnings } = loadHistory();
    store.update({ history: urls });
    store.notify(warnings);
  });
}

function stopBeforeQuitting(runner: Runner): void {
  app.on('window-all-closed', () => app.quit());
  // Chromium's own handler dies at a second signal, and one Ctrl+C comes from both the terminal and the launcher.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    void Promise.race([runner.stop(), sleep(STOP_GRACE_MS)]).then(() => app.exit());
  });
}

/** `overrides` are the command line's options, and `appFolder` holds the built files. */
export async function openDesktop(overrides: Partial<Options>, appFolder: string): Promise<void> {
  confinePages();
  await servePage(path.join(appFolder, 'renderer'));

  const store = new StateStore();
  const setup = new LaunchSetup(store, overrides);
  const runner = new Runner(store, path.join(appFolder, 'crawl-worker.js'));
  readStoredFiles(store, setup);
  stopBeforeQuitting(runner);

  const window = createMainWindow(appFolder);
  serveRequests(window, createHandlers({ window, store, runner, setup }));
  store.subscribe((update) => push(window, 'update', update));
  installMenuBar(window, store);
  installContextMenu(window);
  await window.loadURL(PAGE_URL);
}
