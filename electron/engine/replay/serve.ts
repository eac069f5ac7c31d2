// Shows a copy on loopback, for pages whose modules or data a browser won't load from a file: URL.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream';
import mime from 'mime';
import { UserError, codeOf, messageOf } from '../../../shared/errors';
import { percentDecode } from '../base/url-facts';
import { readCatalog } from '../mirror/catalog/catalog-file';
import type { Database } from '../mirror/catalog/database';
import { Items } from '../mirror/catalog/items';
import { NameTable } from '../mirror/catalog/name-table';
import { startFiles } from '../mirror/catalog/site-files';
import { listSites } from '../mirror/catalog/sites';
import { isPlainFileOf } from '../mirror/files/folders';
import { nameKey } from '../mirror/naming/file-names';
import { frontPage, hrefOf } from './front-page';

/** Only what the catalog lists is served: the folder may also hold the user's own files, and copied scripts can ask for anything. */
function listedFile(db: Database, root: string, name: string): string | undefined {
  const listed = new NameTable(db).get(nameKey(name));
  return listed?.item && isPlainFileOf(root, listed.path) ? path.join(root, listed.path) : undefined;
}

/** The file of the URL that a script in the file `from` means by `target`, wherever the options have put it. */
function fileMeantBy(db: Database, from: string, target: string): string | undefined {
  const items = new Items(db, 0, 0);
  const asker = new NameTable(db).get(nameKey(from))?.item;
  const item = items.find(URL.parse(target, asker ? items.get(asker).url : undefined)?.href ?? '');
  return item && items.destination(item)?.file;
}

function sendFile(file: string, request: http.IncomingMessage, response: http.ServerResponse): void {
  const { size } = fs.statSync(file);
  const [, from = '', to = ''] = /^bytes=(\d*)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
  const isRange = from !== '' || to !== '';
  const start = from === '' && isRange ? Math.max(0, size - Number(to)) : Number(from);
  const end = from !== '' && to !== '' ? Math.min(Number(to), size - 1) : size - 1;
  if (isRange && start > end) return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
  response.writeHead(isRange ? 206 : 200, {
    // No charset is stated, because each file carries its own.
    'content-type': mime.getType(file) ?? 'application/octet-stream',
    'content-length': end - start + 1,
    'accept-ranges': 'bytes',
    'cache-control': 'no-cache',
    ...(isRange && { 'content-range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD' || size === 0) response.end();
  else pipeline(fs.createReadStream(file, { start, end }), response, () => undefined);
}

function answer(db: Database, root: string, request: http.IncomingMessage, response: http.ServerResponse): unknown {
  const refuse = (status: number) =>
    response.writeHead(status, { 'content-type': 'text/plain' }).end(http.STATUS_CODES[status]);
  const redirect = (location: string) => response.writeHead(302, { location }).end();
  // A web page can point a name of its own at 127.0.0.1, and would then be allowed to read what it gets.
  const hosts = ['127.0.0.1', 'localhost'].map((host) =>
    `${host}:${request.socket.localPort ?? 0}`.replace(/:80$/, ''),
  );
  if (!hosts.includes(request.headers.host?.toLowerCase() ?? '')) return refuse(403);
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405);
  const asked = percentDecode(request.url?.replace(/\?.*/s, '').slice(1) ?? '');
  if (asked === '') {
    const starts = startFiles(db);
    if (starts.length === 1) return redirect(`/${hrefOf(starts.join())}`);
    return response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(frontPage(starts));
  }
  const name = asked.endsWith('/') ? `${asked}index.html` : asked;
  const file = listedFile(db, root, name);
  if (file) {
    sendFile(file, request, response);
    return undefined;
  }
  // Scripts ask for /data.json, meaning the root of their own site.
  const from = percentDecode(URL.parse(request.headers.referer ?? '')?.pathname.slice(1) ?? '');
  const indexNames = ['index.html', ...listSites(db).flatMap(({ options }) => options.indexName || [])];
  const meant = [
    ...indexNames.map((index) => `${asked.replace(/\/$/, '')}/${index}`),
    `${from.split('/')[0] ?? ''}/${name}`,
    fileMeantBy(db, from, request.url ?? ''),
  ].find((each) => each && listedFile(db, root, each));
  return meant ? redirect(`/${hrefOf(meant)}`) : refuse(404);
}

/** Serves until `signal` aborts. Port 0 takes a free one. */
export const serveCopy = (
  folder: string,
  port: number,
  signal: AbortSignal,
  onListening: (url: string) => void,
): Promise<void> =>
  readCatalog(folder, async (db) => {
    const root = fs.realpathSync.native(folder);
    const server = http.createServer((request, response) => {
      try {
        answer(db, root, request, response);
      } catch {
        response.destroy();
      }
    });
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
    } catch (error) {
      throw new UserError(
        `Cannot serve on port ${port}: ${codeOf(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error)}.`,
      );
    }
    onListening(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    if (!signal.aborted) await once(signal, 'abort');
    server.close().closeAllConnections();
  });
