// What is shown outside the window: progress in the taskbar or dock, and a notification.
import { Notification, type BrowserWindow } from 'electron';
import { printable } from '../../../shared/text';
import { bringForward } from './leaving';
import type { StateStore } from './state-store';

const NO_BAR = -1;

export function showProgressInTaskbar(window: BrowserWindow, store: StateStore): void {
  store.subscribe(({ changes }) => {
    const { phase, pace } = store.state;
    if ((changes.pace ?? changes.phase) && !window.isDestroyed()) {
      window.setProgressBar(phase === 'idle' ? NO_BAR : pace.share);
    }
  });
}

/** The latest under each title is kept, since one that is collected no longer answers a click. */
const notifications = new Map<string, Notification>();

/** Shows nothing for an empty text. A click brings the window forward. */
export function notify(window: BrowserWindow, title: string, text: string, onClick?: () => void): void {
  if (!text || window.isDestroyed() || !Notification.isSupported()) return;
  // Linux desktops read markup in the body.
  const body = process.platform === 'linux' ? printable(text).replace(/[<>&]/g, ' ') : printable(text);
  const notification = new Notification({ title, body });
  notifications.set(title, notification);
  notification.on('click', () => {
    if (window.isDestroyed()) return;
    bringForward(window);
    onClick?.();
  });
  notification.show();
}
