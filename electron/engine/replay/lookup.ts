// From a request to what the copy has for it: the server's own bytes and type, or its redirect.
import mime from 'mime';
import { readAddress } from '../base/route-addresses';
import { serverOf } from '../base/url-facts';
import { BINARY, isStream, type Media } from '../links/media-type';
import { splice } from '../links/splice';
import { servedStream } from '../links/streams/served-stream';
import type { Copies } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';
import type { Faces } from '../mirror/catalog/faces';
import type { Item, Items } from '../mirror/catalog/items';
import { latestResult } from '../mirror/catalog/results';
import { checksumOf } from '../mirror/files/checksum';
import { withoutNoise } from '../rules/traps';
import { likenessOf, type Likeness } from './query-match';

/** A copy, as a run or `serve` has it open. */
export interface Shelf {
  db: Database;
  items: Items;
  copies: Copies;
  faces: Faces;
  /** Set where the copy is shown as an earlier run left it. Gives an item's bytes, or the path of a file with them. */
  pastContentOf?: (item: number) => Buffer | string | undefined;
}

export interface StoredFile extends Media {
  item: Item;
  file: string;
  /** Turns the file's bytes into the server's. Undefined if they are the same. */
  restore?: (read: () => Buffer) => Buffer;
}

export interface StoredRedirect {
  item: Item;
  status: number;
  location: string;
}

export type Stored = StoredFile | StoredRedirect;

export interface Wanted {
  isPage: boolean;
  /** The least that will do. */
  likeness: Likeness;
}

const MOST_QUERIES = 200;
const REDIRECTS = [301, 302, 303, 307, 308];

export function storedFileOf({ copies, faces }: Shelf, item: Item): StoredFile | undefined {
  const { file, saved, twinOf, id } = item;
  if (!saved || file === null) return undefined;
  const writer = twinOf ?? id;
  const [copy, face] = [copies.get(writer), faces.get(writer)];
  // Its record was lost with a damaged catalog.
  if (!copy) return { item, file, type: mime.getType(file) ?? BINARY, charset: null, kind: null };
  const { type, charset } = face && face.kind !== 'still' ? face : copy;
  const found = { item, file, type, charset, kind: copy.kind };
  if (face && face.kind !== 'still') return { ...found, restore: (read) => faces.sourceOf(writer) ?? read() };
  if (copy.diskChecksum === copy.checksum && copy.diskSize === copy.size) return found;
  const restore = (read: () => Buffer) => {
    const written = read();
    // The splices no longer fit a file that the user has edited.
    return checksumOf(written) === copy.diskChecksum ? splice(written, copies.undoOf(writer)).bytes : written;
  };
  const { kind } = copy;
  if (isStream(kind)) return { ...found, restore: (read) => servedStream(restore(read), kind, charset, item.url) };
  return { ...found, restore };
}

const placeOf = (url: URL) => serverOf(url) + url.pathname + url.search;

function storedFor(shelf: Shelf, start: Item | undefined): Stored | undefined {
  if (!start) return undefined;
  const chain = shelf.items.chain(start);
  // A page that now redirects to nothing keeps its copy.
  const end = chain.findLast(({ saved }) => saved);
  for (const [at, item] of chain.entries()) {
    const next = chain[at + 1];
    if (item === end || !next) return storedFileOf(shelf, item);
    // From http to https is no step at all where the copy is served.
    if (placeOf(next.parsed) === placeOf(item.parsed)) continue;
    const { status = 302 } = latestResult(shelf.db, item.id);
    const location = next.url + (item.fragment ?? '');
    return { item: start, status: REDIRECTS.includes(status) ? status : 302, location };
  }
  return undefined;
}

/** The URL's own origin first, and then the others of its server. */
function originsOf(url: URL): string[] {
  const hosts = [url.host, url.host.startsWith('www.') ? serverOf(url) : `www.${url.host}`];
  const schemes = [url.protocol, url.protocol === 'http:' ? 'https:' : 'http:'];
  return hosts.flatMap((host) => schemes.map((scheme) => `${scheme}//${host}`));
}

function withOtherQuery(shelf: Shelf, url: URL, bare: string, { isPage, likeness }: Wanted): Stored | undefined {
  const others = shelf.items
    .withAnyQuery(bare, MOST_QUERIES)
    .filter((item) => readAddress(item.url).source === item.url);
  const rated = others.map((item) => {
    const copy = isPage && item.url === bare ? shelf.copies.get(item.id) : undefined;
    const isSearchPage = /\/search(\/|\.html)?$/.test(bare) && copy?.etag;
    const isStatic = /\.html?$/.test(bare) || Boolean(copy?.lastModified ?? isSearchPage);
    return { item, own: likenessOf(url, item.parsed, { isPage, isStatic }) };
  });
  const best = rated.findLast(({ own }) => own === 'same') ?? rated.findLast(({ own }) => own === likeness);
  return storedFor(shelf, best?.item);
}

/** Other paths by which static servers give the same page. */
function aliasesOf(path: string): string[] {
  const stem = path.replace(/(\/index\.html?|\.html|\/)$/, '');
  return [`${stem}/`, `${stem}/index.html`, `${stem}.html`, stem].filter((each) => each !== path && each !== '');
}

export function lookUp(shelf: Shelf, asked: URL, wanted: Wanted): Stored | undefined {
  const url = new URL(withoutNoise(asked.href));
  const origins = originsOf(url);
  const first = (find: (origin: string) => Stored | undefined) =>
    origins.reduce<Stored | undefined>((found, origin) => found ?? find(origin), undefined);
  const at = (path: string) => first((origin) => storedFor(shelf, shelf.items.find(origin + path)));
  const found =
    storedFor(shelf, shelf.items.find(asked.href)) ??
    at(url.pathname + url.search) ??
    first((origin) => withOtherQuery(shelf, url, origin + url.pathname, wanted));
  if (found ?? !wanted.isPage) return found;
  for (const alias of wanted.likeness === 'near' ? aliasesOf(url.pathname) : []) {
    const other = at(alias + url.search);
    if (other && 'file' in other) return { item: other.item, status: 302, location: other.item.url };
  }
  return undefined;
}
