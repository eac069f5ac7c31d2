import path from 'node:path';
import { BrowserWindow, nativeTheme, type BrowserWindowConstructorOptions } from 'electron';
import { PRODUCT } from '../../../shared/product';

const PAINT_WAIT_MS = 250;

/** For a window that shows a page of Sitesip's own. `appFolder` holds the built files. */
export function ownWindowOptions(appFolder: string): BrowserWindowConstructorOptions {
  return {
    title: PRODUCT.name,
    icon: path.join(appFolder, 'icon.png'),
    width: 960,
    height: 660,
    minWidth: 720,
    minHeight: 480,
    show: false,
    // The page's own --surface, so that resizing shows no flash.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1f2426' : '#f4f6f6',
    webPreferences: {
      preload: path.join(appFolder, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  };
}

/** Under Wayland, or with a failing graphics driver, a hidden window is never painted, and so never gets ready. */
export function showWhenReady(window: BrowserWindow): void {
  let isShown = false;
  const show = () => {
    if (!isShown && !window.isDestroyed()) window.show();
    isShown = true;
  };
  window.once('ready-to-show', show);
  window.webContents.once('did-stop-loading', () => setTimeout(show, PAINT_WAIT_MS));
}

/** The window, still hidden and empty. */
export function createMainWindow(appFolder: string): BrowserWindow {
  const window = new BrowserWindow(ownWindowOptions(appFolder));
  showWhenReady(window);
  // Main has all the state, so a page that crashed comes back as it was, and the run goes on.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  return window;
}
