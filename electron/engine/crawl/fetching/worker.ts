// Sees one item through a try: runs the fetch, and decides between done, try again and give up.
import { setImmediate as breathe } from 'node:timers/promises';
import { GOOD_OUTCOMES } from '../../../../shared/events';
import { formatDuration } from '../../../../shared/text';
import { NOTE, hasNote } from '../../base/link-notes';
import { UnreadableFile } from '../../mirror/files/file-in-use';
import { FetchFailure, Refusal } from '../../net/failures';
import { isRefusalStatus, noteTrouble } from '../pacing/block-watch';
import { backOffMs } from '../pacing/retry';
import type { Server } from '../pacing/server';
import type { Transfers } from '../pacing/transfers';
import { isRateLimit, waitOut } from '../pacing/wait-out';
import type { Admission } from '../queue/admission';
import { settle, type Result, type Run, type Visited } from '../run';
import { SignInDoubt, doubtRefusal } from '../sign-in/doubt';
import { noteForbidden } from '../sign-in/forbidden';
import { SignInWatch } from '../sign-in/sign-in-watch';
import { StandIn } from '../stand-ins/losses';
import type { StandInWatch } from '../stand-ins/stand-in-watch';
import type { Fetcher } from './fetcher';

const TWIN_WAIT = { ms: 100, times: 20 };

const wasAsked = ({ reason }: Result) => reason !== 'robots' && reason !== 'action' && reason !== 'log-out';

export class Worker {
  /** Set in a quick update: whether a sitemap's date stands in for the server's answer. */
  isVouchedFor: ((item: Visited) => boolean) | undefined;
  /** The failed tries of items that are not settled yet. */
  readonly #failures = new Map<number, number>();
  readonly #twinWaits = new Map<number, number>();
  readonly #watches = new Map<Server, SignInWatch>();

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly fetcher: Fetcher,
    private readonly transfers: Transfers,
    private readonly standIns: StandInWatch,
  ) {}

  isRetry(item: Visited): boolean {
    return this.#failures.has(item.id) || this.standIns.has(item);
  }

  /**
   * If the item is still queued afterwards, it wants another try after the resolved delay, which is infinite while it
   * waits as a possible stand-in. Rejects only to end the run.
   */
  async work(item: Visited, server: Server): Promise<number> {
    if (this.#waitsForTwin(item)) return TWIN_WAIT.ms;
    // Nothing else here waits for the event loop, in which commits are made and a Stop is heard.
    if (this.#passesOver(item)) return breathe(0);
    const transfer = this.transfers.begin(item.id, item.url);
    let trouble: FetchFailure | undefined;
    let doubt: SignInDoubt | undefined;
    let limited: FetchFailure | undefined;
    let againInMs = 0;
    try {
      if (server.refusal !== undefined) throw new FetchFailure(server.refusal, false);
      await this.fetcher.fetch(item, server, transfer, (result) => {
        if (isRefusalStatus(result.status)) {
          doubtRefusal(this.run, item, result);
          trouble = new FetchFailure(result.detail ?? '', false, result.status);
          if (result.status === 403) noteForbidden(this.run, item);
        } else server.noteAnswer();
        server.rateLimit.noteAnswer(item.url, performance.now());
        if (GOOD_OUTCOMES.includes(result.outcome)) {
          server.lastGoodUrl = item.url;
          if (item.visit.role === 'page') server.lastGoodPage = { url: item.url, isStart: item.visit.isStart };
        }
        this.#settle(item, result);
      });
    } catch (error) {
      // After a Stop the item stays queued for the next run.
      if (this.run.signal.aborted) return 0;
      if (transfer.controller.signal.aborted) {
        this.#giveUp(item, { outcome: 'skipped' });
      } else if (error instanceof SignInDoubt) {
        doubt = error;
      } else if (error instanceof StandIn) {
        const result = { outcome: 'failed', reason: 'stand-in', status: error.status, detail: error.message } as const;
        // Behind a start page that is not the site's, there would only be more of the same.
        if (item.visit.isStart) this.#settle(item, result);
        else this.#giveUp(item, result);
      } else if (error instanceof UnreadableFile) {
        this.#giveUp(item, { outcome: 'failed', detail: error.message });
      } else if (error instanceof Refusal) {
        this.#giveUp(item, { outcome: 'left-out', reason: error.reason, detail: error.detail });
      } else if (error instanceof FetchFailure && isRateLimit(error)) {
        limited = error;
      } else if (error instanceof FetchFailure) {
        againInMs = this.#retryOrGiveUp(item, error);
        if (error.isPassing || isRefusalStatus(error.status)) trouble = error;
      } else throw error;
    } finally {
      this.transfers.end(transfer);
    }
    if (limited) {
      const waitMs = await waitOut(this.run, server, item.url, item.visit.isStart);
      // No try is used up, but it is no longer a new page.
      this.#failures.set(item.id, this.#failures.get(item.id) ?? 0);
      againInMs = waitMs ?? this.#retryOrGiveUp(item, limited);
      if (waitMs === undefined) trouble = limited;
    }
    if (doubt) trouble = await this.#resolve(item, server, doubt);
    if (trouble) await noteTrouble(this.run, server, item, trouble);
    if (item.visit.reason === 'stand-in') await this.standIns.checkServer(server);
    return this.standIns.has(item) ? Infinity : againInMs;
  }

  #passesOver(item: Visited): boolean {
    const { mirror, options, guard, robots } = this.run;
    const { file, leadsTo, parsed: url } = item;
    const old = this.isVouchedFor?.(item) && !this.isRetry(item) ? mirror.copies.get(item.id) : undefined;
    if (!old || file === null || leadsTo !== null || !this.fetcher.mayKeep(item, old)) return false;
    // The fetcher gives these their reason.
    if (guard.check({ url, role: 'page' }) ?? (options.robots && !robots.get(url.origin)?.allows(url))) return false;
    settle(this.run, item, item.visit, { outcome: 'unchanged', file, reason: 'unasked' });
    this.admission.expand(item);
    return true;
  }

  /** Returns the refusal, if the item proves to be closed to this user. */
  async #resolve(item: Visited, server: Server, doubt: SignInDoubt): Promise<FetchFailure | undefined> {
    const watch = this.#watches.get(server) ?? new SignInWatch(this.run, server);
    this.#watches.set(server, watch);
    const result = await watch.resolve(item, doubt);
    if (result) this.#giveUp(item, result);
    return result && new FetchFailure(result.detail ?? '', false, result.status);
  }

  /** An item that shares a file goes after the file's owner, so that a change to both doesn't part them. */
  #waitsForTwin(item: Visited): boolean {
    if (item.twinOf === null) return false;
    const waits = this.#twinWaits.get(item.id) ?? 0;
    const owner = this.run.mirror.items.get(item.twinOf);
    const mustWait = waits < TWIN_WAIT.times && owner.visit?.state === 'queued' && !this.standIns.has(owner);
    if (mustWait) this.#twinWaits.set(item.id, waits + 1);
    return mustWait;
  }

  #retryOrGiveUp(item: Visited, { isPassing, message, status, retryAfterMs }: FetchFailure): number {
    const attempt = (this.#failures.get(item.id) ?? 0) + 1;
    if (!isPassing || attempt >= this.run.options.tries) {
      this.#giveUp(item, { outcome: 'failed', status, detail: message });
      return 0;
    }
    this.#failures.set(item.id, attempt);
    // The server's own pause holds the item back for as long as Retry-After says.
    const waitMs = retryAfterMs === undefined ? backOffMs(attempt) : 0;
    this.run.reporter.log(
      'info',
      `Trying ${item.url} again in ${formatDuration(retryAfterMs ?? waitMs)} (${message}).`,
    );
    return waitMs;
  }

  /** The links of an earlier copy are still followed, so that one bad page hides nothing behind it. */
  #giveUp(item: Visited, result: Result): void {
    this.#settle(item, result);
    if (wasAsked(result)) this.admission.expand(item);
  }

  #settle(item: Visited, result: Result): void {
    this.#failures.delete(item.id);
    this.#twinWaits.delete(item.id);
    this.standIns.forget(item);
    const { mirror } = this.run;
    // A guess that misses is no broken link, and nobody hears of it.
    const isMissed = hasNote(item.visit, NOTE.guess)
      ? !GOOD_OUTCOMES.includes(result.outcome) && result.outcome !== 'redirected' && result.reason !== 'size'
      : mirror.needs.between(item.visit.referrer, item.id)?.source === 'rule';
    if (isMissed && !item.saved) {
      if (result.outcome !== 'failed') mirror.needs.dropGuess(item.visit.referrer, item.id);
      mirror.needs.missed.add(item.id);
      mirror.items.setVisit(item, { ...item.visit, state: 'left-out' });
      return;
    }
    if (wasAsked(result)) this.transfers.tried++;
    if (GOOD_OUTCOMES.includes(result.outcome)) this.transfers.retrieved++;
    settle(this.run, item, item.visit, result);
  }
}
