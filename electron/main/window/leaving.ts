// Tells Exit from closing the window, which may only put Sitesip into the tray.
import type { BrowserWindow } from 'electron';

const leaving = new WeakSet<BrowserWindow>();

export function exit(window: BrowserWindow): void {
  leaving.add(window);
  window.close();
}

/** For the window's `close` event. The answer is given once, since the user may yet decide to stay. */
export const isExiting = (window: BrowserWindow): boolean => leaving.delete(window);

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
}
