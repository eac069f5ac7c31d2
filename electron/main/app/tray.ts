// Keeps schedules going while the window is closed.
import path from 'node:path';
import { Menu, Tray, app, nativeImage } from 'electron';
import { PRODUCT } from '../../../shared/product';
import type { WindowState } from '../../../shared/window-state';
import { updateOf } from '../runs/queued-copies';
import { bringForward, exit } from '../window/leaving';
import type { Services } from './services';

const ICON_PX = process.platform === 'linux' ? 32 : 16;

export const wantsTray = ({ setup, library }: WindowState): boolean =>
  setup?.options.staysInTray === true && library?.sites.some(({ schedule }) => schedule) === true;

/** Whether another Sitesip sat in the tray, and now shows its window. Some desktops have no tray to get it back from. */
export function hasWokenOther(): boolean {
  if (!app.requestSingleInstanceLock()) return true;
  app.releaseSingleInstanceLock();
  return false;
}

/** Hides the window until it is asked for, and shows an icon meanwhile. */
export function goToTray({ window, store, library, copier, appFolder }: Services): void {
  const show = () => bringForward(window);
  const tray = new Tray(nativeImage.createFromPath(path.join(appFolder, 'icon.png')).resize({ width: ICON_PX }));
  tray.on('click', show);
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: `Open ${PRODUCT.name}`, click: show },
      { label: 'Update all', click: () => copier.add(library.sites.map((site) => updateOf(site))) },
      { type: 'separator' },
      { label: 'Exit', click: () => exit(window) },
    ]),
  );
  const describe = () => {
    const running = store.state.queue.current?.name;
    tray.setToolTip(`${PRODUCT.name}: ${running ? `updating ${running}` : 'waiting for the next update'}`);
  };
  describe();
  const unsubscribe = store.subscribe(({ changes }) => changes.queue && describe());
  app.requestSingleInstanceLock();
  app.on('second-instance', show).on('activate', show);
  window.hide();
  window.once('show', () => {
    unsubscribe();
    app.off('second-instance', show).off('activate', show);
    app.releaseSingleInstanceLock();
    // Not from within a click on its own menu.
    setImmediate(() => tray.destroy());
  });
}
