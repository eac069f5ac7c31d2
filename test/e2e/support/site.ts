import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

/** A string is served as it is, with the type of its path's extension. */
export type Route = string | http.RequestListener;

const TYPES: Record<string, string> = { svg: 'image/svg+xml', bin: 'application/octet-stream', sh: 'application/x-sh' };

export const linksTo = (...paths: string[]): string => paths.map((to) => `<a href="${to}">${to}</a>`).join('');

/** Announces 4 KiB, sends 1 KiB and then nothing more. */
export const stall: Route = (_request, response) => {
  response.writeHead(200, { 'Content-Type': TYPES.bin, 'Content-Length': 4096 }).write(Buffer.alloc(1024));
};

/** A web server on loopback. Since routes may be whole URLs, it can also play an HTTP proxy. */
export class Site {
  routes: Record<string, Route> = {};
  readonly requests: http.IncomingMessage[] = [];
  readonly #server = http.createServer((request, response) => {
    this.requests.push(request);
    const route = this.routes[request.url ?? ''];
    if (typeof route === 'function') return route(request, response);
    const type = TYPES[request.url?.split('.').at(-1) ?? ''] ?? 'text/html';
    response.writeHead(route === undefined ? 404 : 200, { 'Content-Type': type }).end(route);
  });

  static async start(): Promise<Site> {
    const site = new Site();
    await once(site.#server.listen(0, '127.0.0.1'), 'listening');
    return site;
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  /** The name of its folder in a copy. */
  get folder(): string {
    return `127.0.0.1_${this.port}`;
  }

  url(path = '/'): string {
    return `http://127.0.0.1:${this.port}${path}`;
  }

  requestsFor(path: string): http.IncomingMessage[] {
    return this.requests.filter(({ url }) => url === path);
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }
}
