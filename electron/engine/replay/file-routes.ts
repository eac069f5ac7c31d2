// `/<host>/<path>`: the copy's files as they lie on disk, with their converted links.
import path from 'node:path';
import mime from 'mime';
import { hrefOf, percentDecode } from '../base/url-facts';
import { writerOfFile } from '../mirror/catalog/as-of';
import { NameTable, type NameEntry } from '../mirror/catalog/name-table';
import { listSites } from '../mirror/catalog/sites';
import { isPlainFileOf } from '../mirror/files/folders';
import { nameKey } from '../mirror/naming/file-names';
import type { Shelf } from './lookup';
import { redirect, refuse, send, type Exchange } from './sending';

/** The path of an item's file or, for an earlier run, perhaps its bytes. */
export function contentOf(
  { pastContentOf }: Shelf,
  root: string,
  item: number,
  file: string,
): Buffer | string | undefined {
  if (pastContentOf) return pastContentOf(item);
  return isPlainFileOf(root, file) ? path.join(root, file) : undefined;
}

const entryOf = ({ db, pastContentOf }: Shelf, name: string): NameEntry | undefined =>
  pastContentOf ? { path: name, item: writerOfFile(db, name) ?? null } : new NameTable(db).get(nameKey(name));

/** Only what the catalog lists is served: the folder may also hold the user's own files, and copied scripts can ask for anything. */
function listedFile(shelf: Shelf, root: string, name: string): Buffer | string | undefined {
  const listed = entryOf(shelf, name);
  return listed?.item ? contentOf(shelf, root, listed.item, listed.path) : undefined;
}

/** The file of the URL that a script in the file `from` means by `target`, wherever the options have put it. */
function fileMeantBy(shelf: Shelf, from: string, target: string): string | undefined {
  const { items } = shelf;
  const asker = entryOf(shelf, from)?.item;
  const item = items.find(URL.parse(target, asker ? items.get(asker).url : undefined)?.href ?? '');
  return item && items.destination(item)?.file;
}

export function answerWithFile(shelf: Shelf, root: string, exchange: Exchange): void {
  const { db } = shelf;
  const { url = '', headers } = exchange.request;
  const asked = percentDecode(url.replace(/\?.*/s, '').slice(1));
  const name = asked.endsWith('/') ? `${asked}index.html` : asked;
  const content = listedFile(shelf, root, name);
  // No charset is stated, because each file carries its own.
  if (content) {
    send(exchange, mime.getType(name) ?? 'application/octet-stream', content);
    return;
  }
  // Scripts ask for /data.json, meaning the root of their own site.
  const from = percentDecode(URL.parse(headers.referer ?? '')?.pathname.slice(1) ?? '');
  const indexNames = ['index.html', ...listSites(db).flatMap(({ options }) => options.indexName || [])];
  const meant = [
    ...indexNames.map((index) => `${asked.replace(/\/$/, '')}/${index}`),
    `${from.split('/')[0] ?? ''}/${name}`,
    fileMeantBy(shelf, from, url),
  ].find((each) => each && listedFile(shelf, root, each));
  if (meant) redirect(exchange, `/${hrefOf(meant)}`);
  else refuse(exchange, 404);
}
