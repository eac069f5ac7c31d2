// A copy as an export reads it: one file at a time, so that memory does not grow with the site.
import fs from 'node:fs';
import path from 'node:path';
import { hrefOf, parseWebUrl, percentDecode, withoutFragment } from '../../base/url-facts';
import { readAddress, routeUrl } from '../../base/route-addresses';
import { Copies, FLAG } from '../../mirror/catalog/copies';
import type { Database } from '../../mirror/catalog/database';
import { savedFileOf, type SavedFile } from '../../mirror/catalog/export-rows';
import { Faces } from '../../mirror/catalog/faces';
import { Items } from '../../mirror/catalog/items';
import { NameTable } from '../../mirror/catalog/name-table';
import { listSites, type Site } from '../../mirror/catalog/sites';
import { Patience } from '../../mirror/files/file-in-use';
import { isPlainFileOf } from '../../mirror/files/folders';
import { nameKey, shortHash } from '../../mirror/naming/file-names';
import { withoutNoise } from '../../rules/traps';
import { shortfallOf, type ExportRequest } from '../copy-files';
import { secretsIn, withoutSecrets } from './secrets';

export type { SavedFile };

/** Files of the copy are given addresses here, so that links to them can be resolved like any other. */
export const COPY_ORIGIN = 'http://copy.invalid/';
const REMEMBERED_LINKS = 5000;

export interface LinkTarget {
  saved: SavedFile | undefined;
  /** Its address on the web, fit to be handed on. Undefined for a file that the copy has lost track of. */
  url: string | undefined;
  /** With its `#`, or ''. */
  fragment: string;
}

export const fileAt = (url: string): string | undefined =>
  url.startsWith(COPY_ORIGIN) ? percentDecode(url.slice(COPY_ORIGIN.length).replace(/[?#].*/s, '')) : undefined;

export const sourceOf = ({ url }: Pick<SavedFile, 'url'>): string => withoutSecrets(readAddress(url).shown);

/** What a document's links are relative to. */
export const baseOf = ({ file, url, flags }: SavedFile): string =>
  flags === null || flags & FLAG.converted ? COPY_ORIGIN + hrefOf(file) : url;

/** Its name in the copy, unless that spells out a secret. */
export const publicName = ({ file, url }: SavedFile): string =>
  secretsIn(url).length === 0
    ? file
    : file.replace(
        /(@[^/]*?)?(\.\w+)?$/,
        (_, _query, extension: string | undefined) => `@${shortHash(url)}${extension ?? ''}`,
      );

export class CopyReader {
  /** With symbolic links resolved. */
  readonly root: string;
  readonly siteId: number | undefined;
  readonly sites: Site[];
  readonly items: Items;
  readonly copies: Copies;
  readonly faces: Faces;
  readonly #names: NameTable;
  readonly #links = new Map<string, LinkTarget>();
  readonly #missing = new Set<string>();
  readonly #inUse = new Set<string>();
  readonly #patience = new Patience();

  constructor(
    readonly db: Database,
    { folder, siteId }: ExportRequest,
  ) {
    this.root = fs.realpathSync.native(folder);
    this.siteId = siteId;
    this.sites = listSites(db).filter(({ id }) => siteId === undefined || id === siteId);
    [this.items, this.copies, this.faces] = [new Items(db, 0, 0), new Copies(db), new Faces(db)];
    this.#names = new NameTable(db);
  }

  get(item: number): SavedFile | undefined {
    return savedFileOf(this.db, item);
  }

  named(file: string): SavedFile | undefined {
    const item = this.#names.get(nameKey(file))?.item;
    return item ? this.get(item) : undefined;
  }

  hasName(file: string): boolean {
    return this.#names.get(nameKey(file)) !== undefined;
  }

  /** Where an absolute link of a document leads, after any redirects. */
  follow(link: string): LinkTarget {
    const routed = link.startsWith(COPY_ORIGIN) ? link : routeUrl(link);
    const target =
      (routed !== link && this.#remembered(routed).saved && this.#remembered(routed)) || this.#remembered(link);
    const fragment = /#.+/s.exec(link)?.[0];
    return fragment ? { ...target, fragment } : target;
  }

  /** Its full path, if it can be read. One that can't is named in `shortfall`. */
  pathOf({ file }: Pick<SavedFile, 'file'>): string | undefined {
    const full = path.join(this.root, file);
    if (!isPlainFileOf(this.root, file)) this.#missing.add(file);
    else if (!this.#inUse.has(file) && this.#patience.attempt(() => fs.closeSync(fs.openSync(full, 'r')))) return full;
    else this.#inUse.add(file);
    return undefined;
  }

  get isWhole(): boolean {
    return this.#inUse.size === 0;
  }

  shortfall(unwritten?: string[]): ReturnType<typeof shortfallOf> {
    return shortfallOf({ missing: [...this.#missing], inUse: [...this.#inUse] }, unwritten);
  }

  #remembered(link: string): LinkTarget {
    const url = withoutFragment(link);
    let target = this.#links.get(url);
    if (target) return target;
    if (this.#links.size >= REMEMBERED_LINKS) this.#links.clear();
    // A copy, since a slice would keep its whole page.
    const own = structuredClone(url);
    this.#links.set(own, (target = this.#lookUp(own)));
    return target;
  }

  #lookUp(link: string): LinkTarget {
    const file = fileAt(link);
    if (file !== undefined) {
      // Links may have been made to end in a folder's name.
      const saved = this.named(/(^|\/)$/.test(file) ? `${file}index.html` : file);
      return { saved, url: saved && sourceOf(saved), fragment: '' };
    }
    const url = parseWebUrl(link)?.href;
    this.items.trim();
    const item = url === undefined ? url : (this.items.find(url) ?? this.items.find(withoutNoise(url)));
    const end = item && this.items.chain(item).findLast(({ saved }) => saved);
    const saved = end && this.get(end.id);
    const fragment = (item && this.items.destination(item)?.fragment) ?? '';
    return { saved, url: saved ? sourceOf(saved) : url && withoutSecrets(url), fragment };
  }
}
