import type { Library } from '../sites/library';
import type { StateStore } from '../window/state-store';
import type { CopyQueue } from './copy-queue';
import { updateOf } from './queued-copies';

/** Timers stand still while the computer sleeps, so the clock is read at least this often. */
const LONGEST_WAIT_MS = 60_000;

/** Queues each site's update when it is due. One that fell due while the program was closed is made up for once. */
export function runSchedules(store: StateStore, library: Library, queue: CopyQueue): void {
  let timer: NodeJS.Timeout | undefined;

  function queueDue(): void {
    for (const site of library.sites) {
      if (!site.schedule || site.schedule.dueMs > Date.now()) continue;
      library.schedule(site, site.schedule.every);
      queue.add([{ ...updateOf(site), isScheduled: true }]);
    }
    wait();
  }

  function wait(): void {
    const waits = library.sites.map(({ schedule }) => (schedule?.dueMs ?? Infinity) - Date.now());
    clearTimeout(timer);
    timer = setTimeout(queueDue, Math.max(0, Math.min(LONGEST_WAIT_MS, ...waits)));
  }

  store.subscribe(({ changes }) => {
    if (changes.library) wait();
  });
}
