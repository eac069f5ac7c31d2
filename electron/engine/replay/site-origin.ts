// A loopback origin that stands for one live server, and answers its paths as that server did.
import fs from 'node:fs';
import path from 'node:path';
import readerScript from 'page-script:replay/reader';
import workerScript from 'page-script:replay/worker';
import { readAddress } from '../base/route-addresses';
import { serverOf } from '../base/url-facts';
import { SCRIPT } from '../links/media-type';
import { isUsedFrom } from '../mirror/catalog/site-files';
import { isPlainFileOf } from '../mirror/files/folders';
import { MARK, MISS, MOVED_TO, READER_PATH, WITHOUT_WORKER, WORKER_PATH } from './local-addresses';
import { ELSEWHERE, USE, elsewherePath, liveAddress, localPath } from './local-addresses';
import { lookUp, type Shelf, type StoredFile } from './lookup';
import { Misses, causeOfMiss } from './misses';
import { firstVisitPage, missingPage } from './own-pages';
import { HTML, redirect, refuse, send, sendText, type Exchange } from './sending';
import { servedDocument } from './served-page';

/** A frame with a data: address would have the page's policy, and not its worker. */
const policy = (sources: string) =>
  `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; frame-src 'self' blob:; ` +
  `worker-src 'self' blob:; object-src 'self'; form-action 'self'`;
const OWN_FILES = policy("'self'");
/** The worker takes every such request. */
const THROUGH_WORKER = policy('http: https:');
const FIRST_VISIT_MS = 15_000;

export interface Surroundings {
  root: string;
  /** The origin whose `/` leads to the start pages. */
  front: () => string;
  /** Whether a server has an origin of its own. */
  isServed: (shelf: Shelf, server: string) => boolean;
}

export class SiteOrigin {
  readonly #misses: Misses;

  constructor(
    private readonly home: URL,
    private readonly around: Surroundings,
  ) {
    this.#misses = new Misses(around.root, home);
  }

  answer(shelf: Shelf, exchange: Exchange): void {
    const { request, response } = exchange;
    const { url: asked = '', headers } = request;
    response.setHeader(MARK, '1').setHeader('content-security-policy', OWN_FILES);
    response.setHeader('x-dns-prefetch-control', 'off');
    if (this.#answerOwn(asked, exchange)) return;
    const local = `http://${headers.host ?? ''}`;
    const live = liveAddress(this.#withLiveOrigin(asked, local), this.home);
    if (!live || headers['service-worker']) return refuse(exchange, 404);
    const isPage = headers[MARK] === 'page' || headers['sec-fetch-mode'] === 'navigate';
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      const cause = 'This form needs the live site, so nothing was sent.';
      return isPage
        ? sendText(exchange, HTML, missingPage(live, cause, this.around.front()), 405)
        : refuse(exchange, 405);
    }
    const isOwn = serverOf(live) === serverOf(this.home);
    const isTop = isPage && (headers[USE] ?? headers['sec-fetch-dest']) === 'document';
    if (!isOwn && isTop && this.around.isServed(shelf, serverOf(live)))
      return redirect(exchange, this.around.front() + elsewherePath(live).slice(1));

    const { source, shown, frame } = readAddress(live.href);
    // A program that is no browser doesn't say what it wants.
    const uses = headers['sec-fetch-dest'] === undefined && !isPage ? [false, true] : [isPage];
    const [stored] = uses.flatMap((each) => lookUp(shelf, live, { isPage: each, likeness: 'near' }) ?? []);
    // Another site of the folder may be a private one.
    const isReadable = stored && (isOwn || isUsedFrom(shelf.db, serverOf(this.home), stored.item.id));
    if (!isReadable || ('file' in stored && !isPlainFileOf(this.around.root, stored.file)))
      return this.#answerMiss(shelf, exchange, live, isPage);
    if (!('file' in stored)) {
      if (!isPage && headers[USE] && asked.startsWith(ELSEWHERE)) response.setHeader(MOVED_TO, stored.location).end();
      else redirect(exchange, localPath(new URL(stored.location), this.home), stored.status);
    } else if (source !== live.href && frame === 0 && shelf.faces.get(stored.item.id)?.kind !== undefined) {
      redirect(exchange, localPath(new URL(shown), this.home));
    } else this.#answerFile(exchange, stored, isPage, local);
  }

  /** A script that puts `location` into a query was asked for with the live one. */
  #withLiveOrigin(asked: string, local: string): string {
    const { origin } = this.home;
    return asked.replaceAll(local, origin).replaceAll(encodeURIComponent(local), encodeURIComponent(origin));
  }

  #answerOwn(asked: string, exchange: Exchange): boolean {
    const { request, response } = exchange;
    if (asked === WORKER_PATH) {
      response.setHeader('service-worker-allowed', '/');
      sendText(exchange, SCRIPT, workerScript);
    } else if (asked === READER_PATH) {
      sendText(exchange, SCRIPT, `${readerScript}.start(${JSON.stringify(this.home.origin)})`);
    } else if (asked.startsWith(`${WITHOUT_WORKER}/`)) {
      response.setHeader('set-cookie', `${plainCookie(exchange)}; Path=/; Max-Age=3600; HttpOnly; SameSite=Lax`);
      redirect(exchange, `http://${request.headers.host ?? ''}${asked.slice(WITHOUT_WORKER.length)}`);
    }
    return response.headersSent;
  }

  #answerMiss(shelf: Shelf, exchange: Exchange, live: URL, isPage: boolean): void {
    this.#misses.note(shelf, exchange.request, live);
    exchange.response.setHeader(MARK, MISS);
    // A script might put our page into its own.
    if (!isPage && exchange.request.headers['sec-fetch-dest']) refuse(exchange, 404);
    else sendText(exchange, HTML, missingPage(live, causeOfMiss(shelf, live), this.around.front()), 404);
  }

  #answerFile(exchange: Exchange, stored: StoredFile, isPage: boolean, origin: string): void {
    const { request, response } = exchange;
    const { type, kind, restore } = stored;
    const file = path.join(this.around.root, stored.file);
    const read = () => fs.readFileSync(file);
    const typeWith = (charset: string | null) => (charset ? `${type}; charset=${charset}` : type);
    const isPlain = request.headers.cookie?.includes(plainCookie(exchange)) ?? false;
    const hasWorker = request.headers[MARK] === 'page';
    const isShown = isPage && (kind === 'html' || kind === 'xhtml');
    if (isShown && !hasWorker && !isPlain && request.headers['sec-fetch-dest'] === 'document') {
      // Left open, so that the browser shows it as still loading until the real page takes its place.
      response
        .writeHead(200, { 'content-type': HTML, 'cache-control': 'no-store' })
        .write(firstVisitPage(request.url ?? '/'));
      setTimeout(() => response.end(), FIRST_VISIT_MS).unref();
      return;
    }
    if ((isShown && hasWorker) || (!isPlain && request.headers['sec-fetch-dest'] === 'worker'))
      response.setHeader('content-security-policy', THROUGH_WORKER);
    if (kind === null && type.includes('html')) response.setHeader('content-disposition', 'attachment');
    if (!isShown && !(isPlain && kind === 'css'))
      return send(exchange, typeWith(stored.charset), restore?.(read) ?? file);
    const { bytes, charset } = servedDocument(restore?.(read) ?? read(), stored, {
      home: this.home,
      origin,
      hasWorker,
    });
    send(exchange, typeWith(charset), bytes);
  }
}

/** Set in a browser that runs no worker. All ports of a host share their cookies. */
const plainCookie = ({ request }: Exchange) => `sitesip-plain-${request.socket.localPort ?? 0}=1`;
