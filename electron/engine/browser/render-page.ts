// One page in one tab: load it, scroll it, let it settle, and take what it shows.
import { setTimeout as sleep } from 'node:timers/promises';
import snapshotScript from 'page-script:browser/snapshot';
import watchScript from 'page-script:browser/watch';
import { formatDuration } from '../../../shared/text';
import type { PageAddress } from '../base/route-addresses';
import { withoutFragment } from '../base/url-facts';
import { VIEWPORT, type Tab } from './browser';
import { Interception, type PageAnswer, type PageNetwork } from './interception';
import { WATCH, type Outline, type Snapshot, type SnapshotRequest, type Watch } from './page-contract';
import { PageLoads } from './page-loads';

export interface PageJob {
  address: PageAddress;
  answer: PageAnswer;
  /** Those that its scripts may read. */
  cookies: { name: string; value: string; path: string }[];
  runsScripts: boolean;
  /** Whether it is taken as markup, and whether its frames are too. For a look it is left as it first shows. */
  takes: 'look' | 'outline' | 'page' | 'frames';
  settleMs: number;
  /** How long it may go without answering, as a multiple of the usual. */
  patience?: number;
  network: PageNetwork;
}

export interface Rendered extends Snapshot {
  outline: Outline;
  /** A dialog about cookies lay over it. */
  wasCovered: boolean;
  /** Opened as from disk, it has a router that keeps a link from leading to its file. */
  breaksLinks: boolean;
  hasSettled: boolean;
  trouble: string | undefined;
  leavesFor: string | undefined;
}

/** The page hung or crashed. Its message follows "the page". */
export class PageFault extends Error {}
/** It may only have been slow. */
export class PageTimeout extends PageFault {}

const POLL_MS = 40;
const QUIET_MS = 200;
/** A clock or a carousel never rests, so once the network has been quiet for this long, the page counts as settled. */
const RESTLESS_MS = 3500;
const LEAST_HANG_MS = 10_000;
const NO_OUTLINE: Outline = { words: [], contentWords: [], pictures: 0, elements: 0, characters: 0, links: 0 };
const UNTAKEN = {
  documents: [],
  isBlank: false,
  outline: NO_OUTLINE,
  wasCovered: false,
  breaksLinks: false,
  trouble: undefined,
};

class Visit {
  /** The time that the page has had, less what it spent waiting for the engine. */
  #spentMs = 0;
  #answeredAtMs = 0;
  readonly #loads: PageLoads;

  constructor(
    private readonly tab: Tab,
    private readonly job: PageJob,
  ) {
    this.#loads = new PageLoads(tab);
  }

  /** Keeps the page's time, and rejects once it has stopped answering. */
  async watchOver(signal: AbortSignal): Promise<never> {
    const hangMs = Math.max(LEAST_HANG_MS * (this.job.patience ?? 1), this.job.settleMs);
    while (this.#spentMs - this.#answeredAtMs < hangMs) {
      await sleep(POLL_MS, undefined, { signal });
      if (!this.job.network.isHeldUp()) this.#spentMs += POLL_MS;
    }
    throw new PageTimeout(`hung for ${formatDuration(hangMs)}`);
  }

  async render(): Promise<Rendered> {
    const { tab, job } = this;
    const { source, shown } = job.address;
    const { frameTree } = await tab.send<{ frameTree: { frame: { id: string } } }>('Page.getFrameTree');
    const frameId = frameTree.frame.id;
    const requests = new Interception(tab, frameId, { ...job, source }, job.network);
    await Promise.all([
      tab.send('Page.enable'),
      tab.send('Page.addScriptToEvaluateOnNewDocument', { source: watchScript }),
      tab.send('Emulation.setDeviceMetricsOverride', { ...VIEWPORT, deviceScaleFactor: 1, mobile: false }),
      tab.send('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-color-scheme', value: 'light' }] }),
      tab.send('Fetch.enable'),
      this.#loads.watch(),
      // One by one, since the browser turns a whole list down for one cookie that it dislikes.
      ...job.cookies.map((cookie) => tab.send('Network.setCookie', { ...cookie, url: source }).catch(() => undefined)),
    ]);
    const { errorText } = await tab.send<{ errorText?: string }>('Page.navigate', { url: shown });
    if (errorText && !requests.leavesFor) throw new PageFault(`could not be loaded in the browser (${errorText})`);

    const hasSettled = await this.#settle(requests, 0.7);
    const wasCovered = await this.#ask('hideConsentDialogs');
    if (job.takes === 'look') return { ...UNTAKEN, hasSettled, leavesFor: requests.leavesFor };
    if (job.runsScripts) await this.#moveMouse(requests);
    await this.#scrollThrough(requests);
    const isCoveredLate = await this.#ask('hideConsentDialogs');
    await this.#ask('keepFadeIns');
    const { leavesFor } = requests;
    const outline = (await this.#ask('outline')) ?? NO_OUTLINE;
    const trouble = await this.#ask('trouble');
    const snapshot = await this.#snapshot(frameId, leavesFor);
    const isQuiet = hasSettled || requests.quietMs > 0;
    if (!isQuiet && snapshot.isBlank && job.runsScripts) throw new PageTimeout('showed nothing in its time');
    // Only now, since the box may open over the page.
    if (job.runsScripts && !leavesFor && (await this.#ask('focusSearchBox')))
      await this.#settle(requests, 1.2, QUIET_MS * 3);
    const isFromDisk = job.network.readFile !== undefined;
    return {
      ...snapshot,
      breaksLinks: isFromDisk && job.runsScripts && !leavesFor && (await this.#breaksLinks(requests)),
      outline,
      wasCovered: wasCovered === true || isCoveredLate === true,
      hasSettled: isQuiet,
      trouble,
      leavesFor,
    };
  }

  async #breaksLinks(requests: Interception): Promise<boolean> {
    const href = await this.#ask('findRoutedLink');
    if (href === undefined) return false;
    await this.#settle(requests, 1.5, RESTLESS_MS / 2);
    return requests.leavesFor !== withoutFragment(href);
  }

  async #snapshot(frameId: string, leavesFor: string | undefined): Promise<Snapshot> {
    const { address, takes } = this.job;
    if (takes === 'outline') return { documents: [], isBlank: false };
    // Under --render a page is to look as it did.
    if (takes === 'page') await this.#ask('unfold');
    const notes = (await this.#ask('styleNotes')) ?? { sources: [], fonts: [] };
    // In a world of its own, where nothing that the page's scripts have redefined counts.
    const world = await this.tab.send<{ executionContextId: number }>('Page.createIsolatedWorld', { frameId });
    const { page, source } = address;
    const request: SnapshotRequest = { page, source, notes, leavesFor, takesFrames: takes === 'frames' };
    const expression = `${snapshotScript}.takeSnapshot(${JSON.stringify(request)})`;
    const snapshot = await this.#evaluate<Snapshot>(expression, world.executionContextId);
    if (!snapshot) throw new PageFault('could not be read from the browser');
    return snapshot;
  }

  /** Some sites hold their scripts back until then, and pass over the first move. In the corner it is over no menu. */
  async #moveMouse(requests: Interception): Promise<void> {
    if (requests.leavesFor ?? !(await this.#ask('heedsMouse'))) return;
    for (const x of [2, 1, 0]) await this.tab.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y: 0 });
    await this.#settle(requests, 0.8, RESTLESS_MS / 2);
  }

  /** Waits for the page to rest, until it has had this share of its time. Returns whether it came to rest. */
  async #settle(requests: Interception, share: number, restlessMs = RESTLESS_MS): Promise<boolean> {
    const startedAt = performance.now();
    // A page that is still waiting for data has nothing to scroll through, and so may take all of the time.
    while (this.#spentMs < this.job.settleMs * (requests.quietMs > 0 ? share : 1)) {
      const activity = await this.#ask('activity');
      const quietMs = Math.min(requests.quietMs, performance.now() - startedAt);
      const isResting =
        activity && !activity.isBusy && Math.min(quietMs, activity.quietMs, this.#loads.quietMs) >= QUIET_MS;
      if (requests.leavesFor ?? (activity?.isLoaded && (isResting || quietMs >= restlessMs))) return true;
      await sleep(POLL_MS);
    }
    return false;
  }

  /** An endless feed is followed for as long as the time lasts. */
  async #scrollThrough(requests: Interception): Promise<void> {
    const scrollOn = async () =>
      !requests.leavesFor && this.#spentMs < this.job.settleMs * 0.9 && this.#ask('scrollOn');
    while (await scrollOn()) {
      while (await scrollOn());
      await this.#settle(requests, 0.9, RESTLESS_MS / 2);
    }
    if (!(await this.#ask('scrollBack'))) return;
    await this.#settle(requests, 1, QUIET_MS);
  }

  #ask<Name extends keyof Watch>(name: Name): Promise<Awaited<ReturnType<Watch[Name]>> | undefined> {
    // It fails while the page is loading itself again.
    return this.#evaluate<Awaited<ReturnType<Watch[Name]>>>(`${WATCH}.${name}()`).catch(() => undefined);
  }

  async #evaluate<T>(expression: string, contextId?: number): Promise<T | undefined> {
    const parameters = { expression, contextId, awaitPromise: true, returnByValue: true };
    const reply = await this.tab.send<{ result: { value?: T }; exceptionDetails?: object }>(
      'Runtime.evaluate',
      parameters,
    );
    this.#answeredAtMs = this.#spentMs;
    return reply.exceptionDetails ? undefined : reply.result.value;
  }
}

/** Rejects with a PageFault if the page hangs or crashes. */
export async function renderPage(tab: Tab, job: PageJob, signal: AbortSignal): Promise<Rendered> {
  const visit = new Visit(tab, job);
  const over = new AbortController();
  const crash = tab.crashed.then((what) =>
    // The end of the whole browser is no more this page's fault than another's.
    Promise.reject(what === 'tab' ? new PageFault('crashed the browser') : new Error('it has ended')),
  );
  try {
    return await Promise.race([visit.render(), visit.watchOver(AbortSignal.any([signal, over.signal])), crash]);
  } finally {
    over.abort();
  }
}
