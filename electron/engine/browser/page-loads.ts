// A page's requests as its own process tells of them. On a busy machine the browser may take long to pass a request on,
// or its answer back, and the engine alone would take that time for rest.
import type { Tab } from './browser';

/** The load event covers documents and media, and no page waits for the others. */
const UNAWAITED_TYPES = ['Document', 'Media', 'Ping', 'Prefetch', 'Preflight', 'CSPViolationReport', 'Other'];
/** A body that the page doesn't read is never reported as ended. */
const BODY_MS = 1000;

interface Load {
  requestId: string;
  /** Empty for a worker's, whose end is reported elsewhere. */
  loaderId?: string;
  type?: string;
}

export class PageLoads {
  /** Until when each is waited for. */
  readonly #open = new Map<string, number>();
  #endedAt = 0;

  constructor(private readonly tab: Tab) {
    tab.on('Network.requestWillBeSent', ({ requestId, loaderId, type = 'Other' }: Load) => {
      if (loaderId && !UNAWAITED_TYPES.includes(type)) this.#open.set(requestId, Infinity);
    });
    for (const event of ['Network.responseReceived', 'Network.dataReceived'])
      tab.on(event, ({ requestId }: Load) => {
        if (this.#open.has(requestId)) this.#open.set(requestId, performance.now() + BODY_MS);
      });
    for (const event of ['Network.loadingFinished', 'Network.loadingFailed'])
      tab.on(event, ({ requestId }: Load) => {
        if (this.#open.delete(requestId)) this.#endedAt = performance.now();
      });
    // A page that loads itself again may never report the end of what it had asked for.
    tab.on('Page.frameNavigated', ({ frame }: { frame: { parentId?: string } }) => {
      if (!frame.parentId) this.#open.clear();
    });
  }

  /** The sizes keep the browser from holding on to the bodies. */
  watch(): Promise<unknown> {
    return this.tab.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
  }

  get quietMs(): number {
    const now = performance.now();
    return [...this.#open.values()].some((until) => until > now) ? 0 : now - this.#endedAt;
  }
}
