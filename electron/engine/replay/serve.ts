// Shows a copy on loopback: one port that leads to its sites and has its files, and an origin for each site.
import { hash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { UserError, codeOf, messageOf } from '../../../shared/errors';
import { serverOf } from '../base/url-facts';
import { showAsOf } from '../mirror/catalog/as-of';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { isUsedFrom, startItems } from '../mirror/catalog/site-files';
import { checkRunIsKnown } from '../mirror/versions/past-files';
import { answerWithFile } from './file-routes';
import { liveAddress, localPath } from './local-addresses';
import type { Shelf } from './lookup';
import { OpenShelf } from './open-shelf';
import { sitesPage } from './own-pages';
import { HTML, redirect, refuse, sendText, type Exchange } from './sending';
import { SiteOrigin } from './site-origin';

/** Below the ports that systems hand out by themselves. */
const SITE_PORTS = { first: 20_000, count: 12_000 };
/** The others get their origins when they are first opened. */
const OPENED_AT_ONCE = 20;

const homesOf = ({ db }: Pick<Shelf, 'db'>) =>
  new Map(startItems(db).map(({ server, parsed }) => [server, new URL(parsed.origin)]));

/** A web page can point a name of its own at 127.0.0.1, and would then be allowed to read what it gets. */
const isForLoopback = ({ socket, headers }: http.IncomingMessage) =>
  ['127.0.0.1', 'localhost']
    .map((host) => `${host}:${socket.localPort ?? 0}`.replace(/:80$/, ''))
    .includes(headers.host?.toLowerCase() ?? '');

class CopyServer {
  readonly #shelf: OpenShelf;
  readonly #servers: http.Server[] = [];
  readonly #origins = new Map<string, Promise<string>>();
  #front = '';

  constructor(
    private readonly root: string,
    private readonly run: number | undefined,
  ) {
    this.#shelf = new OpenShelf(root, run);
  }

  async open(port: number, homes: URL[]): Promise<string> {
    const front = await this.#listen(port, (shelf, exchange) => this.#answerFront(shelf, exchange));
    this.#front = `${front}/`;
    for (const home of homes.slice(0, OPENED_AT_ONCE)) await this.#originOf(home);
    return this.#front;
  }

  close(): void {
    for (const server of this.#servers) server.close().closeAllConnections();
    this.#shelf.close();
  }

  async #listen(port: number, answer: (shelf: Shelf, exchange: Exchange) => unknown): Promise<string> {
    const carry = async (exchange: Exchange) => {
      exchange.response.setHeader('cache-control', 'no-cache');
      if (isForLoopback(exchange.request)) await answer(this.#shelf.take(), exchange);
      else refuse(exchange, 403);
    };
    const server = http.createServer((request, response) => {
      carry({ request, response }).catch(() => response.destroy());
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    this.#servers.push(server);
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  /** The same port each time where it is free, so that bookmarks and a site's own settings last. */
  #originOf(home: URL): Promise<string> {
    const known = this.#origins.get(serverOf(home));
    if (known) return known;
    const site = new SiteOrigin(home, {
      root: this.root,
      front: this.#front,
      isServed: (shelf, server) => homesOf(shelf).has(server),
    });
    const listen = (port: number) => this.#listen(port, (shelf, exchange) => site.answer(shelf, exchange));
    const number = hash(
      'sha1',
      `${this.root} ${serverOf(home)}${this.run ? ` ${this.run}` : ''}`,
      'buffer',
    ).readUInt32BE();
    const origin = listen(SITE_PORTS.first + (number % SITE_PORTS.count)).catch(() => listen(0));
    this.#origins.set(serverOf(home), origin);
    return origin;
  }

  async #answerFront(shelf: Shelf, exchange: Exchange): Promise<void> {
    const { method, url = '' } = exchange.request;
    const starts = /^\/(\?|$)/.test(url) ? startItems(shelf.db).map(({ parsed }) => parsed) : undefined;
    const live = starts?.length === 1 ? starts[0] : liveAddress(url);
    if (method !== 'GET' && method !== 'HEAD') refuse(exchange, 405);
    else if (live) await this.#leadTo(live, shelf, exchange);
    else if (starts) sendText(exchange, HTML, sitesPage(starts));
    else answerWithFile(shelf, this.root, exchange);
  }

  async #leadTo(live: URL, shelf: Shelf, exchange: Exchange): Promise<void> {
    const homes = homesOf(shelf);
    const { id = 0 } = shelf.items.find(live.href) ?? {};
    // A page of another server is shown within the site that took it along.
    const home = homes.get(serverOf(live)) ?? [...homes].find(([server]) => isUsedFrom(shelf.db, server, id))?.[1];
    if (home) redirect(exchange, (await this.#originOf(home)) + localPath(live, home));
    else refuse(exchange, 404);
  }
}

/** Serves until `signal` aborts. Port 0 takes a free one. With `run`, the copy is shown as that run left it. */
export async function serveCopy(
  folder: string,
  port: number,
  signal: AbortSignal,
  onListening: (url: string) => void,
  run?: number,
): Promise<void> {
  const homes = await readCatalog(folder, (db) => {
    if (run !== undefined) {
      checkRunIsKnown(db, folder, run);
      showAsOf(db, run);
    }
    return [...homesOf({ db }).values()];
  });
  const server = new CopyServer(fs.realpathSync.native(folder), run);
  try {
    const url = await server.open(port, homes).catch((error: unknown) => {
      throw new UserError(
        `Cannot serve on port ${port}: ${codeOf(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error)}.`,
      );
    });
    onListening(url);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    server.close();
  }
}
