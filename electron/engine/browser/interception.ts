// Answers each request of a tab: the page itself from what the crawl has downloaded, and all else through the engine.
import { STATUS_CODES } from 'node:http';
import type { Role } from '../base/role';
import { parseWebUrl } from '../base/url-facts';
import type { Tab } from './browser';
import { fileAskedFor } from './disk-requests';

export interface PageRequest {
  url: URL;
  method: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body: Buffer | undefined;
  use: Exclude<Role, 'page' | 'sitemap'> | 'data';
  /** The page has asked for this several times already, as one does that polls. */
  isPoll: boolean;
}

export interface PageAnswer {
  status: number;
  headers: Record<string, string | undefined>;
  setCookies: string[];
  body: Buffer;
}

export interface PageNetwork {
  /** Undefined if the request is refused or fails. */
  fetch(request: PageRequest): Promise<PageAnswer | undefined>;
  /** For a page that is opened as from disk: a file of the copy. */
  readFile?(file: string): PageAnswer | undefined;
  /** The page waits for something that is not its own doing, such as --wait or a script on its way. */
  isHeldUp(): boolean;
}

interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: {
    url: string;
    urlFragment?: string;
    method: string;
    headers: Record<string, string>;
    postDataEntries?: { bytes?: string }[];
  };
}

/** Beacons, reports, prefetches and event streams are not here, and are refused. */
const USES: Record<string, PageRequest['use'] | undefined> = {
  Document: 'frame',
  Stylesheet: 'style',
  Script: 'script',
  Image: 'image',
  Media: 'object',
  TextTrack: 'object',
  Font: 'asset',
  XHR: 'data',
  Fetch: 'data',
  Preflight: 'data',
  Other: 'asset',
};
/** These describe the journey, which is over, or would have the browser do something by itself. */
const WITHHELD =
  /^(content-(encoding|length)|transfer-encoding|connection|refresh|alt-svc|www-authenticate|strict-transport-security|cross-origin-opener-policy)$/;
const MAX_REQUESTS = 2000;
const MAX_RELOADS = 2;
const POLL_AFTER = 3;

export class Interception {
  /** Where the page tried to send the browser. */
  leavesFor: string | undefined;
  #pending = 0;
  #lastActiveAt = performance.now();
  #count = 0;
  #loads = 0;
  readonly #asked = new Map<string, number>();

  constructor(
    private readonly tab: Tab,
    private readonly topFrameId: string,
    private readonly page: { source: string; answer: PageAnswer; runsScripts: boolean },
    private readonly network: PageNetwork,
  ) {
    // A call fails only when the page has given the request up, or the tab is closed.
    tab.on('Fetch.requestPaused', (paused: Paused) => void this.#serve(paused).catch(() => undefined));
  }

  /** Since anything but a poll was under way. */
  get quietMs(): number {
    return this.#pending > 0 ? 0 : performance.now() - this.#lastActiveAt;
  }

  async #serve(paused: Paused): Promise<void> {
    const { requestId, resourceType } = paused;
    const answer = await this.#answer(paused).catch(() => undefined);
    // Only an abort leaves the present document in place of an error page.
    if (!answer) return this.tab.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
    const responseHeaders = [
      ...Object.entries(answer.headers).filter(([name, value]) => value !== undefined && !WITHHELD.test(name)),
      // Scripts can't read the others, and the engine sends them.
      ...answer.setCookies.filter((text) => !/;\s*httponly/i.test(text)).map((text) => ['set-cookie', text]),
      ...(resourceType === 'Document' && !this.page.runsScripts
        ? [['content-security-policy', "script-src 'none'"]]
        : []),
    ].map(([name, value]) => ({ name, value }));
    await this.tab.send('Fetch.fulfillRequest', {
      requestId,
      responseCode: answer.status,
      responsePhrase: STATUS_CODES[answer.status] ?? 'Unknown',
      responseHeaders,
      body: answer.body.toString('base64'),
    });
  }

  async #answer({ frameId, resourceType, request }: Paused): Promise<PageAnswer | undefined> {
    const { method, postDataEntries } = request;
    const [url, use] = [parseWebUrl(request.url), USES[resourceType]];
    const headers = Object.fromEntries(
      Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    if (this.network.readFile) return this.#answerFromDisk(frameId, resourceType, request.url, headers);
    // A page may fetch data, but not send a form.
    if (!url || !use || ++this.#count > MAX_REQUESTS || (use === 'frame' && method !== 'GET')) return undefined;
    if (use === 'frame' && frameId === this.topFrameId) {
      if (this.#loads++ === 0) return this.page.answer;
      // Some pages set a cookie and load themselves again.
      if (url.href !== this.page.source) this.leavesFor ??= url.href + (request.urlFragment ?? '');
      if (url.href !== this.page.source || this.#loads > 1 + MAX_RELOADS) return undefined;
    }
    const isIcon = resourceType === 'Other' && headers.accept?.startsWith('image/');
    if (isIcon || /prefetch/.test(headers['sec-purpose'] ?? headers.purpose ?? '')) return undefined;
    const body =
      postDataEntries && Buffer.concat(postDataEntries.map(({ bytes = '' }) => Buffer.from(bytes, 'base64')));
    const isPoll = this.#isPoll(url, body);
    const answering = this.network.fetch({ url, method, headers, body, use, isPoll });
    if (isPoll) return answering;
    this.#pending++;
    return answering.finally(() => {
      this.#pending--;
      this.#lastActiveAt = performance.now();
    });
  }

  #answerFromDisk(frameId: string, type: string, url: string, headers: Record<string, string>): PageAnswer | undefined {
    this.#lastActiveAt = performance.now();
    if (type === 'Document' && frameId === this.topFrameId) {
      if (this.#loads++ === 0) return this.page.answer;
      this.leavesFor ??= url;
      return undefined;
    }
    const file = ++this.#count > MAX_REQUESTS ? undefined : fileAskedFor(url, type, headers);
    return file === undefined ? undefined : this.network.readFile?.(file);
  }

  #isPoll(url: URL, body: Buffer | undefined): boolean {
    // Long numbers are times and random values, which keep caches out.
    const key = `${url.href} ${body?.toString('latin1', 0, 2000) ?? ''}`.replace(/(?<=[?=:.])\d{10,}/g, '');
    const times = (this.#asked.get(key) ?? 0) + 1;
    this.#asked.set(key, times);
    return times > POLL_AFTER;
  }
}
