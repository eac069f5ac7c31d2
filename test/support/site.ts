// A web site on loopback that lasts for one test.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import mime from 'mime';
import { onTestFinished } from 'vitest';

export const html = (body, head = '') => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
export const running = (script, markup = '') => html(`${markup}<script>${script}</script>`);
export const linking = (...urls) => html(urls.map((url) => `<a href="${url}">${url}</a>`).join('\n'));
export const moved = (location, status = 302) => ({ status, headers: { location } });
export const sentAs = (type, body, headers = {}) => ({ body, headers: { 'content-type': type, ...headers } });
export const etagOf = (body) => `"${createHash('sha1').update(body).digest('hex')}"`;
export const stall = () => undefined;

/** Sends the headers and the first bytes, then drops the connection. */
export const cutAfter = (bytes, headers) => (_, response) => {
  response.writeHead(200, headers).write(bytes, () => response.socket.end());
};

export async function listen(server) {
  const sockets = new Set<net.Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { port: server.address().port, sockets };
}

/**
 * `pages` maps a path with its query, or `*`, to a body, to `{status, headers, body}`, or to a function of the request
 * and response that returns either or answers by itself. Bodies get an ETag, which is honoured.
 */
export async function startSite(pages, tls?) {
  const requests = [];
  const handle = async (request, response) => {
    const record = { path: request.url, headers: request.headers, status: 0, at: performance.now() };
    requests.push(record);
    const isRobots = request.url === '/robots.txt';
    let page = site.pages[request.url] ?? (isRobots ? undefined : site.pages['*']) ?? { status: 404 };
    if (typeof page === 'function') page = await page(request, response);
    if (page === undefined) return;
    const {
      status = 200,
      headers = {},
      body = '',
    } = typeof page === 'string' || Buffer.isBuffer(page) ? { body: page } : page;
    const all = {
      'content-type': mime.getType(request.url.split('?')[0]) ?? 'text/html',
      'content-length': Buffer.byteLength(body),
      etag: status === 200 ? etagOf(body) : null,
      ...headers,
    };
    record.status = all.etag && request.headers['if-none-match'] === all.etag ? 304 : status;
    response.writeHead(record.status, Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null)));
    response.end(record.status === 304 ? undefined : body);
  };
  const { port, sockets } = await listen(tls ? https.createServer(tls, handle) : http.createServer(handle));
  const site = {
    pages,
    requests,
    sockets,
    port,
    host: `127.0.0.1:${port}`,
    /** Its folder in a copy. */
    folder: `127.0.0.1_${port}`,
    url: (path = '/') => `${tls ? 'https' : 'http'}://127.0.0.1:${port}${path}`,
    /** The paths asked for since the last call, sorted and without robots.txt; with `status`, only those so answered. */
    take: (status?) =>
      requests
        .splice(0)
        .filter((request) => request.path !== '/robots.txt' && (!status || request.status === status))
        .map(({ path }) => path)
        .sort(),
  };
  return site;
}

/** A server that sends exactly these bytes for a path, and hangs up. */
export async function startRawSite(answers) {
  const server = net.createServer((socket) =>
    socket.once('data', (data) =>
      socket.end(answers[String(data).split(' ')[1]] ?? 'HTTP/1.0 404 Not Found\r\n\r\n', 'latin1'),
    ),
  );
  const { port } = await listen(server);
  return { folder: `127.0.0.1_${port}`, url: (path = '/') => `http://127.0.0.1:${port}${path}` };
}
