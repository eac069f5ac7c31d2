// What is shown outside the window: progress in the taskbar or dock, and a notification.
import { Notification, type BrowserWindow } from 'electron';
import type { Summary } from '../../../shared/events';
import { siteName } from '../../../shared/library';
import { summaryLines } from '../../../shared/summary-text';
import { printable } from '../../../shared/text';
import type { QueuedCopy } from '../../setup/window-files';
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

/** Kept, since one that is collected no longer answers a click. */
let notification: Notification | undefined;

/** Of a queue, only failures and the last run are told; of a schedule, only failures and changes. */
export function notifyOfEnd(window: BrowserWindow, copy: QueuedCopy, summary: Summary, isLast: boolean): void {
  const { counts, exitCode, ending } = summary;
  const isNews = isLast && (!copy.isScheduled || counts.new + counts.changed + counts.gone > 0);
  const isWanted = ending !== 'stopped' && (exitCode !== 0 || isNews);
  if (!isWanted || window.isDestroyed() || window.isFocused() || !Notification.isSupported()) return;
  // Linux desktops read markup in the body.
  const body = printable(summaryLines(summary)[0] ?? '').replace(/[<>&]/g, ' ');
  notification = new Notification({ title: siteName(copy.urls), body });
  notification.on('click', () => {
    if (!window.isDestroyed()) window.show();
  });
  notification.show();
}
