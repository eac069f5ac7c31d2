// One try at one item: asks the server, and turns its answer into a result.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatDuration } from '../../../../shared/text';
import { unlessAborted } from '../../base/aborting';
import { NOTE, hasNote } from '../../base/link-notes';
import type { Role } from '../../base/role';
import { readAddress } from '../../base/route-addresses';
import { identify } from '../../links/media-type';
import { DASH, HLS } from '../../links/streams/stream-types';
import { FLAG, type Copy } from '../../mirror/catalog/copies';
import { fileStateOf } from '../../mirror/placement';
import { redirectTarget } from '../../net/client';
import { FetchFailure, Refusal, retryAfterMs } from '../../net/failures';
import type { Answer } from '../../net/transfer/exchange';
import { storesChoice } from '../../rules/preferences';
import { referrerFor } from '../../rules/referrer-policy';
import type { Rendering } from '../in-browser/rendering';
import { isPassingStatus } from '../pacing/retry';
import type { Server } from '../pacing/server';
import type { LiveTransfer, Transfers } from '../pacing/transfers';
import type { Admission } from '../queue/admission';
import type { Result, Run, Visited } from '../run';
import { protectFromDetour } from '../saving/good-copy';
import { Recipe } from '../saving/recipe';
import type { RenamedParts } from '../saving/renamed-parts';
import { Saver } from '../saving/save-download';
import { requestInRealm } from '../sign-in/realm-logins';
import type { StandInWatch } from '../stand-ins/stand-in-watch';
import { disprovesGuess, isBroadcast } from './answer-signs';
import { download, rangeHeaders, type Download } from './download';
import type { RobotsCache } from './robots-cache';

const PAGE_TYPES = 'text/html,application/xhtml+xml,*/*;q=0.8';
const ACCEPT: Partial<Record<Role, string>> = {
  page: PAGE_TYPES,
  frame: PAGE_TYPES,
  image: 'image/*,*/*;q=0.8',
  style: 'text/css,*/*;q=0.1',
};

export class Fetcher {
  /** Set under --render. */
  rendering: Rendering | undefined;
  readonly #saver: Saver;
  readonly #recipe: Recipe;
  /** When each item that failed may be asked for again, under --retry-wait. */
  readonly #retryAt = new Map<number, number>();
  #sending: Promise<void> | undefined;

  constructor(
    private readonly run: Run,
    private readonly admission: Admission,
    private readonly robots: RobotsCache,
    private readonly transfers: Transfers,
    private readonly standIns: StandInWatch,
    private readonly onReceived: (item: Visited) => void,
  ) {
    this.#recipe = new Recipe(run.options);
    this.#saver = new Saver(run, admission, this.#recipe, standIns);
  }

  get renamedParts(): RenamedParts {
    return this.#saver.changes.parts;
  }

  /**
   * Throws a FetchFailure or a Refusal for this item alone; any other error is the disk's.
   * `settle` is called in the same step as the writes, so that a commit holds both or neither. If it is not called,
   * the item is to be asked for again, and this try doesn't count.
   */
  async fetch(item: Visited, server: Server, transfer: LiveTransfer, settle: (result: Result) => void): Promise<void> {
    const { options, reporter } = this.run;
    const waitMs = (this.#retryAt.get(item.id) ?? 0) - performance.now();
    this.#retryAt.delete(item.id);
    if (waitMs > 0) {
      reporter.log('info', `Holding ${item.url} back for another ${formatDuration(waitMs)}.`);
      // Its connection serves the others meanwhile, and then it queues for one again.
      this.onReceived(item);
      await sleep(waitMs, undefined, { signal: transfer.controller.signal });
    } else if (options.missingOnly && item.file && this.#isAtHand(item)) {
      settle({ outcome: 'unchanged', file: item.file });
      this.admission.expand(item);
    } else {
      try {
        await this.#ask(item, server, transfer, settle);
      } catch (error) {
        if (options.retryWaitSeconds > 0 && error instanceof FetchFailure && error.isPassing)
          this.#retryAt.set(item.id, performance.now() + options.retryWaitSeconds * 1000);
        throw error;
      }
    }
  }

  async #ask(item: Visited, server: Server, transfer: LiveTransfer, settle: (result: Result) => void): Promise<void> {
    const { options, mirror } = this.run;
    const { signal } = transfer.controller;
    const url = item.url.includes('_=') ? new URL(readAddress(item.url).source) : item.parsed;
    const { role, isStart, hops } = item.visit;
    // Nothing but the user's own word is sent unchecked: not a sitemap, nor what an earlier run left in the queue.
    const objection = isStart && hops === 0 ? undefined : this.run.guard.check({ url, role, isRedirect: hops > 0 });
    if (objection) throw new Refusal(objection.reason, objection.detail);
    if (options.robots && !isStart) {
      const robots = this.robots.known(url) ?? (await unlessAborted(this.robots.load(url, server), signal));
      if (!robots.allows(url)) throw new Refusal('robots');
    }
    const oldCopy = () => (item.isNew && !item.saved ? undefined : mirror.copies.get(item.id));
    const save = (downloaded: Download, old: Copy | undefined) => {
      const result = this.#saver.save(item, downloaded, old);
      if (result) settle(result);
    };
    const recalled = this.standIns.recall(item) ?? this.rendering?.recall(item);
    if (recalled) {
      save(recalled, oldCopy());
      return;
    }
    await server.turn(signal);
    const old = oldCopy();
    // An archive needs every answer whole.
    const halfDone = options.warcFile ? undefined : mirror.partials.find(item.id, item.url);
    const conditions = halfDone || options.warcFile ? undefined : this.#conditions(item, old);
    const { referrer } = item.visit;
    const need = mirror.needs.between(referrer, item.id);
    const asScript = this.run.scriptHeaders.get(item.id) ?? need?.headers;
    const headers = Object.assign(this.#headersFor(item), asScript, conditions, halfDone && rangeHeaders(halfDone));
    const askedAt = performance.now();
    const answer = await requestInRealm(this.run, {
      url,
      signal,
      headers,
      ignoresCookie: isStart || hops > 0 ? undefined : storesChoice,
      ...(referrer !== null && referrerFor(mirror.items.get(referrer).parsed, item.visit)),
    });
    try {
      const { status } = answer;
      // A redirect or an error is often made without the work that a page takes.
      if (status < 300 || status === 304)
        server.noteWait(performance.now() - askedAt, role === 'page' ? 'page' : 'part');
      const target = redirectTarget(answer, url);
      // A page's own literal may be an old address, which a rule's guess never is.
      const isGuess = need?.source === 'rule' || (hasNote(item.visit, NOTE.guess) && !target);
      if (isGuess && !item.saved && disprovesGuess(answer, url, role)) {
        settle({ outcome: 'broken' });
      } else if (target !== undefined) {
        this.#redirect(item, status, target, settle);
      } else if (status === 304 && conditions && item.file) {
        mirror.items.setPlace(item, { leadsTo: null, fragment: null });
        settle({ outcome: 'unchanged', file: item.file });
        this.admission.expand(item);
      } else if (![200, 201, 203, 206].includes(status) && !(status === 416 && halfDone)) {
        await this.standIns.screenRefusal(item, answer);
        settle(this.#unsuccessful(item, answer));
        this.admission.expand(item);
      } else if (!isStart && isBroadcast(answer) && options.maxSizeBytes === null) {
        throw new Refusal('limit', 'a live broadcast, which has no end; -S would take a part of it');
      } else if (this.run.isSpider && !this.#mayHoldLinks(item, answer)) {
        this.run.survey?.noteFile(item, Number(answer.headers['content-length']));
        settle({ outcome: 'checked' });
      } else {
        const downloaded = await download(this.run, item, answer, halfDone, this.transfers, transfer);
        if (!downloaded) return;
        // The next request goes out first, so that the server works on it while this one is parsed and written.
        this.onReceived(item);
        await this.#requestsSent();
        try {
          const shown = this.rendering ? await this.rendering.render(item, downloaded, old, transfer) : downloaded;
          save(shown, old);
        } finally {
          downloaded.body.close(false);
        }
      }
    } finally {
      answer.discard();
      if (role !== 'page') server.notePart(transfer.bytes);
    }
  }

  #headersFor({ visit: { role, isStart } }: Visited): Record<string, string> {
    const { referer, sendReferer, cacheControl, cache } = this.run.options;
    const headers: Record<string, string> = { accept: ACCEPT[role] ?? '*/*' };
    if (referer && sendReferer && isStart) headers.referer = referer;
    if (cacheControl) headers['cache-control'] = `${cache ? '' : 'no-cache, '}${cacheControl}`;
    return headers;
  }

  /**
   * undici takes two turns of the event loop to use a connection again. Downloads that end in one turn share the wait,
   * and are then saved in a row, which is faster.
   */
  #requestsSent(): Promise<void> {
    return (this.#sending ??= new Promise((resolve) =>
      setImmediate(() => {
        this.#sending = undefined;
        setImmediate(() => setImmediate(resolve));
      }),
    ));
  }

  #isAsWanted({ kind, flags, type }: Copy): boolean {
    // A playlist that was saved without --script-links has not been read.
    if (kind === null && this.run.options.scriptLinks && (type === HLS || type === DASH)) return false;
    return !(flags & FLAG.truncated) && (kind === null || this.#recipe.hasMade(flags));
  }

  /** A file that the user has edited is not missing either. */
  #isAtHand(item: Visited): boolean {
    const { mirror } = this.run;
    const old = item.saved && item.leadsTo === null ? mirror.copies.get(item.id) : undefined;
    return old !== undefined && this.#isAsWanted(old) && ['intact', 'altered'].includes(fileStateOf(mirror, item));
  }

  /** Whether the file is whole and was made as this run would make it, so that only the server's change could matter. */
  mayKeep(item: Visited, old: Copy): boolean {
    const { options, mirror } = this.run;
    if (mirror.findsMoreNow && /html|javascript|mpegurl|dash/i.test(old.type)) return false;
    // What a page's scripts fetch may have changed, though the page has not.
    if (options.render && old.kind?.endsWith('html')) return false;
    const isUnreadSitemap =
      old.kind !== 'sitemap' &&
      (item.visit.role === 'sitemap' || (options.sitemap && item.visit.isStart && old.kind === 'xml'));
    return !isUnreadSitemap && this.#isAsWanted(old) && fileStateOf(mirror, item) === 'intact';
  }

  #conditions(item: Visited, old: Copy | undefined): Record<string, string> | undefined {
    const hasValidator = old && (old.etag ?? old.lastModified);
    if (!this.run.options.modifiedOnly || !hasValidator || !this.mayKeep(item, old)) return undefined;
    return {
      ...(old.etag && { 'if-none-match': old.etag }),
      ...(old.lastModified && { 'if-modified-since': old.lastModified }),
    };
  }

  #mayHoldLinks(item: Visited, { headers }: Answer): boolean {
    const type = headers['content-type'];
    return !type || identify(type, item.visit.role, item.parsed.pathname, Buffer.alloc(0), false).kind !== null;
  }

  #unsuccessful(item: Visited, { status, headers }: Answer): Result {
    const detail = this.run.client.explain(item.parsed, status);
    if (isPassingStatus(status) || status === 202) throw new FetchFailure(detail, true, status, retryAfterMs(headers));
    if (status === 304) throw new FetchFailure(`${detail}, though there is no copy to keep`, false, status);
    const isMissing = status === 404 || status === 410;
    if (isMissing) this.run.mirror.items.setPlace(item, { leadsTo: null, fragment: null });
    return { outcome: isMissing && item.saved ? 'gone' : 'broken', status, detail };
  }

  #redirect(item: Visited, status: number, target: URL | null, settle: (result: Result) => void): void {
    const { mirror, options } = this.run;
    const { items } = mirror;
    if (!target) {
      settle({ outcome: 'broken', status, detail: `a ${status} redirect that names no web address` });
      this.admission.expand(item);
      return;
    }
    const fragment = target.hash || null;
    target.hash = '';
    protectFromDetour(this.run, item, target, status === 301 || status === 308);
    const hops = item.visit.hops + 1;
    if (hops > options.maxRedirects) {
      items.setPlace(item, { leadsTo: null, fragment: null });
      throw new Refusal('redirect-loop', `more than ${options.maxRedirects} redirects in a row`);
    }
    // A site may send a visitor round and back to set a cookie, so a circle is walked until the limit.
    if (target.href === item.url) {
      items.setVisit(item, { ...item.visit, hops });
      return;
    }
    const next = items.ensure(target.href);
    items.setPlace(item, { leadsTo: next.id, fragment });
    settle({ outcome: 'redirected', status, detail: `to ${next.url}` });
    if (next.visit?.state === 'redirected' && items.chain(next).includes(item)) this.admission.requeue(next, { hops });
    else this.admission.expand(item);
    next.isUnlinked = false;
  }
}
