// --render: turns a downloaded page into what a browser shows of it. Loaded only when asked for.
import { formatBytes } from '../../../../shared/text';
import { LIMITS } from '../../base/limits';
import { showsDocument } from '../../base/role';
import { frameUrl, readAddress } from '../../base/route-addresses';
import { Semaphore } from '../../base/semaphore';
import { withoutFragment } from '../../base/url-facts';
import type { PageAnswer } from '../../browser/interception';
import { PageFault } from '../../browser/render-page';
import { Tabs } from '../../browser/tabs';
import { identify } from '../../links/media-type';
import { isScriptShell } from '../../links/script-signs';
import { FLAG, type Copy } from '../../mirror/catalog/copies';
import { checksumOf } from '../../mirror/files/checksum';
import { isGoodState } from '../../mirror/files/disk';
import { fileStateOf } from '../../mirror/placement';
import { FetchFailure, Refusal } from '../../net/failures';
import { dispositionOf } from '../../net/transfer/disposition';
import { downloadOf, type Download } from '../fetching/download';
import type { Server } from '../pacing/server';
import type { LiveTransfer } from '../pacing/transfers';
import type { Visited } from '../run';
import { protectFromDetour } from '../saving/good-copy';
import { AnswerCache } from './answer-cache';
import { protectGoodRendering, type RenderOutcome } from './good-rendering';
import { PageRequests } from './page-requests';
import type { CrawlContext, RenderContext } from './render-context';
import { showPage } from './show-page';

export class Rendering {
  readonly #context: RenderContext;
  readonly #tabs: Tabs;

  constructor(context: CrawlContext) {
    const connections = new Map<Server, Semaphore>();
    const connectionsOf = (server: Server) => {
      const own = connections.get(server) ?? new Semaphore(context.run.options.connections);
      connections.set(server, own);
      return own;
    };
    this.#context = { ...context, cache: new AnswerCache(), loading: new Map(), connectionsOf };
    this.#tabs = new Tabs(context.run.options.browser);
  }

  /** Rejects with a UserError if there is no browser. */
  ready(): Promise<void> {
    return this.#tabs.ready();
  }

  close(): Promise<void> {
    return this.#tabs.close();
  }

  /** A part or a frame that came with a page, and needs no request of its own. */
  recall(item: Visited): Download | undefined {
    const isPage = showsDocument(item.visit.role) && readAddress(item.url).frame === 0;
    const answer = isPage ? undefined : this.#context.cache.get(item.url);
    return answer && downloadOf(this.#context.run, item, answer.body, answer.headers);
  }

  /** Anything but a page comes back as it is. */
  async render(item: Visited, download: Download, old: Copy | undefined, transfer: LiveTransfer): Promise<Download> {
    const { run, cache } = this.#context;
    const { headers, body, truncated } = download;
    const { role, isStart } = item.visit;
    const { isAttachment } = dispositionOf(headers['content-disposition']);
    const { kind, type, charset } = identify(
      headers['content-type'],
      role,
      item.parsed.pathname,
      body.head,
      isAttachment,
    );
    if (truncated || !showsDocument(role) || (kind !== 'html' && kind !== 'xhtml')) return download;
    // Its requests come before its links, which is when a start URL would otherwise set the scope.
    if (isStart) run.scope.add(item.parsed);
    // A copy, since closing the body gives its memory up.
    const source = Buffer.from(body.bytes());
    const served = { status: 200, headers: { 'content-type': type, ...headers }, setCookies: [], body: source };
    body.close(false);
    transfer.size = null;

    const isGood = old !== undefined && (old.flags & FLAG.rendered) !== 0 && isGoodState(fileStateOf(run.mirror, item));
    const outcome = await this.#show(item, served, transfer, true).catch(async (fault: unknown) => {
      if (!(fault instanceof PageFault)) throw fault;
      if (isGood) throw new FetchFailure(`the page ${fault.message}; the good copy was kept`, false);
      // Its links still lead on.
      const plain = await this.#show(item, served, transfer, false).catch((second: unknown) => {
        throw second instanceof PageFault ? new FetchFailure(`the page ${second.message}`, false) : second;
      });
      if (plain.isBlank || isScriptShell(source.toString('latin1')))
        throw new FetchFailure(`the page ${fault.message}, and is empty without its scripts`, false);
      run.reporter.warn(`${item.url} ${fault.message}, so it was saved as it looks with no scripts.`);
      return plain;
    });

    const { page, frame } = readAddress(item.url);
    const [bytes, ...frames] = outcome.documents.map((markup) => Buffer.from(markup));
    const own = frame === 0 ? bytes : frames[frame - 1];
    if (!own) throw new FetchFailure('its page no longer has this frame', false);
    if (own.length > LIMITS.documentBytes)
      throw new Refusal(
        'limit',
        `what it shows is larger than the ${formatBytes(LIMITS.documentBytes)} limit for a page`,
      );
    if (outcome.leavesFor) protectFromDetour(run, item, new URL(withoutFragment(outcome.leavesFor)), false);
    if (isGood) protectGoodRendering(run, item, old, own, outcome);
    else if (outcome.failure) run.reporter.warn(`${item.url} may be incomplete, because ${outcome.failure}.`);
    else if (!outcome.hasSettled)
      run.reporter.warn(`${item.url} was still loading when it was saved (see --render-wait).`);

    const rendered = {
      'content-type': 'text/html; charset=utf-8',
      'last-modified': headers['last-modified'],
      'x-robots-tag': headers['x-robots-tag'],
    };
    frames.forEach((content, index) =>
      cache.put(frameUrl(page, index + 1), { ...served, headers: rendered, body: content }),
    );
    const facts = { type, charset, size: source.length, checksum: checksumOf(source), bytes: source };
    const loads = frame === 0 ? [...outcome.loads].map(([url, role]) => ({ url, role })) : [];
    const runs = frame === 0 && outcome.isReplayable && frames.length === 0;
    return { ...downloadOf(run, item, own, rendered), rendered: { loads, source: runs ? facts : undefined } };
  }

  async #show(item: Visited, answer: PageAnswer, page: LiveTransfer, runsScripts: boolean): Promise<RenderOutcome> {
    const job = { address: readAddress(item.url), answer, runsScripts, takes: 'frames' } as const;
    const connect = (controller: AbortController) => new PageRequests(this.#context, item, { ...page, controller });
    const { network, ...rendered } = await showPage(
      this.#context.run,
      this.#tabs,
      job,
      connect,
      page.controller.signal,
    );
    return {
      ...rendered,
      failure: network.failure,
      doubt: network.doubt,
      loads: network.loads,
      isReplayable: network.isReplayable,
    };
  }
}
