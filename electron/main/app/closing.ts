// How the program ends: it asks in mid-run, and leaves every copy in order.
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import { bringForward, isExiting } from '../window/leaving';
import type { Services } from './services';
import { goToTray, wantsTray } from './tray';

/** A run that takes longer to stop is cut off, which the copy survives as it does a crash. */
const STOP_GRACE_MS = 15_000;

export function closeInGoodOrder(services: Services): void {
  const { window, store, runner, copier, threads } = services;
  let isQuitting = false;
  // A signal or the end of the user's session asks nothing.
  app.on('before-quit', () => (isQuitting = true));
  window.on('close', (event) => {
    if (!isExiting(window) && !isQuitting && !store.state.isAskingToClose && wantsTray(store.state)) {
      event.preventDefault();
      if (window.isVisible() || window.isMinimized()) goToTray(services);
      return;
    }
    // The page asks. A second attempt closes, so that a page that hangs can't keep the window open.
    if (isQuitting || store.state.phase !== 'running' || store.state.isAskingToClose) return;
    event.preventDefault();
    bringForward(window);
    store.update({ isAskingToClose: true });
  });
  store.subscribe(({ changes }) => {
    if (changes.queue?.current === null && store.state.isAskingToClose) store.update({ isAskingToClose: false });
  });
  app.on('window-all-closed', () => app.quit());
  // Chromium's own handler dies at a second signal, and one Ctrl+C comes from both the terminal and the launcher.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    copier.queue.close();
    void Promise.race([Promise.all([runner.stop(), threads.close()]), sleep(STOP_GRACE_MS)]).then(() => app.exit());
  });
}
