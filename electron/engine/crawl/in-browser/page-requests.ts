// The requests of one page that is being rendered. Each passes the gate, and is paced and sent like any of the crawl's.
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted } from '../../base/aborting';
import { LIMITS } from '../../base/limits';
import type { Role } from '../../base/role';
import { parseWebUrl, serverOf } from '../../base/url-facts';
import type { PageAnswer, PageNetwork, PageRequest } from '../../browser/interception';
import { statusText } from '../../net/client';
import { FetchFailure, Refusal, retryAfterMs } from '../../net/failures';
import { lookUp } from '../../replay/lookup';
import { isNeedless } from '../../rules/beacons';
import { isRefusalStatus } from '../pacing/block-watch';
import { backOffMs, isPassingStatus } from '../pacing/retry';
import type { Server } from '../pacing/server';
import type { LiveTransfer } from '../pacing/transfers';
import { isRateLimit, waitOut } from '../pacing/wait-out';
import type { Result, Visited } from '../run';
import { sendPageRequest } from './page-transfer';
import type { RenderContext } from './render-context';

/** A page may ask for data, but not change or delete any. */
const METHODS = ['GET', 'HEAD', 'POST', 'OPTIONS'];

export const roleOf = ({ use }: PageRequest): Role => (use === 'data' ? 'asset' : use);
/** Without it the page may show something else. An image that fails is merely missing, and the crawl asks again. */
const isVital = ({ use, isPoll }: PageRequest) => !isPoll && ['data', 'script', 'style', 'frame'].includes(use);

export class PageRequests implements PageNetwork {
  /** Something that the page needs from the site itself failed. */
  failure: string | undefined;
  /** Something else that it needs did not come, as may well happen on every visit. */
  doubt: string | undefined;
  /** What it loaded, which the copy keeps too, so that the page can run when it is served. */
  readonly loads = new Map<string, Role>();
  /** False once it has shown something that the copy can't give it again. */
  isReplayable = true;
  /** By its target, the URLs that redirected to it. */
  readonly #redirected = new Map<string, string[]>();
  #heldUp = 0;

  constructor(
    private readonly context: RenderContext,
    private readonly page: Visited,
    private readonly transfer: LiveTransfer,
  ) {}

  isHeldUp(): boolean {
    return this.#heldUp > 0;
  }

  async fetch(request: PageRequest): Promise<PageAnswer | undefined> {
    const { run, admission } = this.context;
    const { url } = request;
    if (!METHODS.includes(request.method) || this.#isOver()) return undefined;
    const isOwn = run.scope.hasServer(serverOf(url));
    try {
      const answer = await this.#admitAndSend(request, isOwn ? run.options.tries : 1);
      if (isVital(request) && answer.status >= 400) {
        const isShutOut = isOwn && isRefusalStatus(answer.status) && run.client.isSignedInAt(url);
        this[isShutOut ? 'failure' : 'doubt'] ??= `${url.href} answered ${statusText(answer.status)}`;
      }
      if (answer.status < 400 && !request.isPoll && !isNeedless(url, this.page.parsed)) this.#keep(request, answer);
      return answer;
    } catch (error) {
      if (this.#isOver()) return undefined;
      const note = (result: Result) => admission.noteRequest(url, roleOf(request), this.page, result);
      // The page may have needed it to show what it showed before.
      if (error instanceof Refusal && error.reason === 'action' && isVital(request))
        this.doubt ??= `${url.href} was not asked for, as it may change the site`;
      if (error instanceof Refusal) note({ outcome: 'left-out', reason: error.reason, detail: error.detail });
      if (!(error instanceof FetchFailure) || !isVital(request)) return undefined;
      this[isOwn ? 'failure' : 'doubt'] ??= `${url.href} failed: ${error.message}`;
      const isFetchedByCrawl = request.use === 'style' || request.method !== 'GET';
      if (!isFetchedByCrawl) note({ outcome: 'failed', status: error.status, detail: error.message });
      return undefined;
    }
  }

  #keep(request: PageRequest, answer: PageAnswer & { isFramed?: boolean }): void {
    const { url, method, use } = request;
    // Fetched as a part, a page would be saved without being rendered.
    const isPage = answer.status === 200 && /html/i.test(answer.headers['content-type'] ?? '');
    if (method === 'POST' || (isPage && use === 'data')) this.isReplayable = false;
    if (method !== 'GET' || isPage || use === 'frame' || use === 'object') return;
    const origins = this.#redirected.get(url.href) ?? [];
    // A redirect is kept only once it has led to something.
    const next = answer.status !== 200 && parseWebUrl(answer.headers.location ?? '', url.href);
    if (next) this.#redirected.set(next.href, [...origins, url.href]);
    if (answer.status !== 200) return;
    for (const origin of origins) this.loads.set(origin, roleOf(request));
    // One that only differs by the time would add a file with every update.
    const known =
      use === 'data' ? lookUp(this.context.run.mirror, url, { isPage: false, likeness: 'same' }) : undefined;
    const { url: address = url.href } = known?.item ?? {};
    this.loads.set(address, roleOf(request));
    if (use === 'data' && answer.isFramed) this.context.cache.put(address, answer);
  }

  #isOver(): boolean {
    return this.transfer.controller.signal.aborted;
  }

  async #admitAndSend(request: PageRequest, tries: number): Promise<PageAnswer> {
    const { run, admission, robots, serverOf: serverFor, cache, loading } = this.context;
    const { url, method, use } = request;
    const { signal } = this.transfer.controller;
    const server = serverFor(serverOf(url));
    const refuseIfLeftOut = () => {
      const script = use === 'data' ? request : undefined;
      const refusal = admission.checkRequest({ url, role: roleOf(request), script }, this.page);
      if (refusal) throw new Refusal(refusal.reason, refusal.detail);
    };
    refuseIfLeftOut();
    if (run.options.robots && !robots.known(url))
      await this.#waitFor(request, unlessAborted(robots.load(url, server), signal));
    refuseIfLeftOut();
    if (method !== 'GET' || use === 'data' || use === 'frame' || use === 'object')
      return this.#send(request, server, tries);

    // The pages in the other tabs want the same scripts at the same moment.
    for (let other; (other = loading.get(url.href));) await this.#waitFor(request, unlessAborted(other, signal));
    const known = cache.get(url.href);
    if (known) return { ...known, setCookies: [] };
    const sending = this.#send(request, server, tries);
    const remember = (answer?: Awaited<typeof sending>) => {
      if (answer?.status === 200 && answer.isFramed) cache.put(url.href, answer);
      loading.delete(url.href);
    };
    loading.set(
      url.href,
      sending.then(remember, () => remember()),
    );
    return sending;
  }

  async #send(request: PageRequest, server: Server, tries: number): ReturnType<typeof sendPageRequest> {
    const { run, connectionsOf } = this.context;
    const { signal } = this.transfer.controller;
    // The page's time is for its data. It can't begin before its scripts are in, and a limit on speed is the user's doing.
    const isAwaited = request.use === 'script' || request.use === 'style' || run.options.rateBytesPerSecond !== null;
    for (let attempt = 1; ; attempt++) {
      try {
        if (server.refusal !== undefined) throw new FetchFailure(server.refusal, false);
        const answer = await connectionsOf(server).take(signal, async () => {
          await this.#waitFor(request, server.turn(signal));
          const sending = sendPageRequest(this.context, this.page, this.transfer, request);
          return isAwaited ? this.#waitFor(request, sending) : sending;
        });
        if (isPassingStatus(answer.status))
          throw new FetchFailure(statusText(answer.status), true, answer.status, retryAfterMs(answer.headers));
        server.rateLimit.noteAnswer(request.url.href, performance.now());
        return answer;
      } catch (error) {
        if (!(error instanceof FetchFailure) || !error.isPassing || signal.aborted) throw error;
        const mayWait = isRateLimit(error) && tries > 1 && request.method !== 'POST' && isVital(request);
        const limitedMs = mayWait ? await this.#waitFor(request, waitOut(run, server, request.url.href)) : undefined;
        if (limitedMs !== undefined) {
          await this.#waitFor(request, sleep(limitedMs, undefined, { signal }));
          attempt--;
          continue;
        }
        const pauseMs = error.retryAfterMs ?? 0;
        if (pauseMs <= LIMITS.retryAfterMs) server.pause(pauseMs);
        if (attempt >= tries || request.method === 'POST' || !isVital(request) || pauseMs > LIMITS.retryAfterMs)
          throw error;
        await this.#waitFor(request, sleep(backOffMs(attempt), undefined, { signal }));
      }
    }
  }

  /** Stops the page's clock meanwhile. A poll does not, or a page that polls would never run out of time. */
  async #waitFor<T>({ isPoll }: PageRequest, step: Promise<T>): Promise<T> {
    this.#heldUp += Number(!isPoll);
    try {
      return await step;
    } finally {
      this.#heldUp -= Number(!isPoll);
    }
  }
}
