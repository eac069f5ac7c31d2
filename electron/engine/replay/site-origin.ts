// A loopback origin that stands for one live server, and answers its paths as that server did.
import readerScript from 'page-script:replay/reader';
import workerScript from 'page-script:replay/worker';
import { readAddress } from '../base/route-addresses';
import { serverOf } from '../base/url-facts';
import { SCRIPT } from '../links/media-type';
import { isUsedFrom } from '../mirror/catalog/site-files';
import { contentOf } from './file-routes';
import { MARK, MISS, MOVED_TO, READER_PATH, USE, WITHOUT_WORKER, WORKER_PATH } from './local-addresses';
import { elsewherePath, localPath } from './local-addresses';
import { lookUp, type Shelf, type Stored } from './lookup';
import { Misses, causeOfMiss } from './misses';
import { missingPage } from './own-pages';
import { OWN_FILES, sendStored } from './send-stored';
import { HTML, redirect, refuse, sendText, type Exchange } from './sending';
import { plainCookie, readRequest, type SiteRequest } from './site-request';

export interface Surroundings {
  root: string;
  /** The address that leads to the start pages. */
  front: string;
  /** Whether a server has an origin of its own. */
  isServed: (shelf: Shelf, server: string) => boolean;
}

export class SiteOrigin {
  readonly #misses: Misses;

  constructor(
    private readonly home: URL,
    private readonly around: Surroundings,
  ) {
    this.#misses = new Misses(around.root);
  }

  answer(shelf: Shelf, exchange: Exchange): void {
    const { request, response } = exchange;
    const { url = '', method, headers } = request;
    response.setHeader(MARK, '1').setHeader('content-security-policy', OWN_FILES);
    response.setHeader('x-dns-prefetch-control', 'off');
    const asked = readRequest(exchange, this.home);
    if (url === WORKER_PATH) {
      response.setHeader('service-worker-allowed', '/');
      sendText(exchange, SCRIPT, workerScript);
    } else if (!asked || headers['service-worker']) {
      refuse(exchange, 404);
    } else if (url === READER_PATH) {
      sendText(exchange, SCRIPT, `${readerScript}.start(${JSON.stringify(this.home.origin)})`);
    } else if (url.startsWith(`${WITHOUT_WORKER}/`)) {
      response.setHeader('set-cookie', `${plainCookie(exchange)}; Path=/; Max-Age=3600; HttpOnly; SameSite=Lax`);
      redirect(exchange, asked.origin + url.slice(WITHOUT_WORKER.length));
    } else if (method !== 'GET' && method !== 'HEAD') {
      this.#explain(asked, 405, 'This form needs the live site, so nothing was sent.');
    } else if (!asked.isOwn && asked.use === 'document' && this.around.isServed(shelf, serverOf(asked.live))) {
      redirect(exchange, this.around.front + elsewherePath(asked.live).slice(1));
    } else this.#answerFromCopy(shelf, asked);
  }

  #find(shelf: Shelf, { live, use, isPage, isOwn }: SiteRequest): Stored | undefined {
    const find = (asPage: boolean) => lookUp(shelf, live, { isPage: asPage, likeness: 'near' });
    // A router fetches whole pages, and a program that is no browser doesn't say what it wants.
    const findPage = () => {
      const page = use === undefined || use === 'empty' ? find(true) : undefined;
      return page && 'file' in page && page.kind !== 'html' ? undefined : page;
    };
    const stored = isPage ? find(true) : (find(false) ?? findPage());
    if (!stored) return undefined;
    // Another site of the folder may be a private one.
    return isOwn || isUsedFrom(shelf.db, serverOf(this.home), stored.item.id) ? stored : undefined;
  }

  #answerFromCopy(shelf: Shelf, asked: SiteRequest): void {
    const { live, request, response } = asked;
    const stored = this.#find(shelf, asked);
    const { source, shown, frame } = readAddress(live.href);
    const content = stored && 'file' in stored ? contentOf(shelf, this.around.root, stored.item.id, stored.file) : '';
    if (!stored || content === undefined) {
      // What the site lacked then says nothing of what to fetch now.
      if (!shelf.pastContentOf) this.#misses.note(shelf, asked);
      response.setHeader(MARK, MISS);
      this.#explain(asked, 404, causeOfMiss(shelf, live));
    } else if (!('file' in stored)) {
      const isWorkers = !asked.isPage && USE in request.headers;
      if (isWorkers) response.setHeader(MOVED_TO, stored.location).end();
      else redirect(asked, localPath(new URL(stored.location), this.home), stored.status);
    } else if (source !== live.href && frame === 0 && shelf.faces.get(stored.item.id)) {
      // A route has a file of its own only on disk.
      redirect(asked, localPath(new URL(shown), this.home));
    } else sendStored(asked, stored, content);
  }

  #explain(asked: SiteRequest, status: number, cause: string): void {
    // A script might put our page into its own.
    if (!asked.isPage && asked.use !== undefined) refuse(asked, status);
    else sendText(asked, HTML, missingPage(asked.live, cause, this.around.front), status);
  }
}
