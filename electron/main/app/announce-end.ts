// Tells the user of a run's end, outside the window.
import type { Summary } from '../../../shared/events';
import { siteName } from '../../../shared/library';
import type { QueuedCopy } from '../../setup/window-files';
import { endText, newsText, scheduledText } from '../window/end-notice';
import { push } from '../window/ipc';
import { notify } from '../window/taskbar-and-notifications';
import type { Services } from './services';

type Needed = Pick<Services, 'window' | 'store' | 'library' | 'threads'>;

export async function announceEnd(copy: QueuedCopy, summary: Summary, services: Needed): Promise<void> {
  const { window, store, library, threads } = services;
  const title = siteName(copy.urls);
  if (!copy.isScheduled) {
    const isWatched = window.isDestroyed() || window.isFocused();
    if (!isWatched) notify(window, title, endText(summary, store.state.queue.waiting === 0));
    return;
  }
  // Nobody is waiting for a scheduled update, so it is told even while the window has the focus.
  const known = library.siteWith(copy.folder, copy.urls);
  const site = known && { folder: known.folder, id: known.id };
  const news = site && summary.ending !== 'error' ? await threads.run('news', site).catch(() => undefined) : undefined;
  notify(window, title, scheduledText(summary, news), () => {
    if (site && news && newsText(news)) push(window, 'changes', { site, run: news.run });
  });
}
