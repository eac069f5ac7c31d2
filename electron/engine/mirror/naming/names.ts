// Hands out file names, so that no two clash on any file system and none lands on something of the user's.
import path from 'node:path';
import type { Database } from '../catalog/database';
import { restoreItem } from '../catalog/items';
import { NameTable, type NameEntry } from '../catalog/name-table';
import type { Disk, FileState } from '../files/disk';
import { beforeExtension, fittedPath, nameKey, shortHash } from './file-names';

export interface Claim {
  file: string;
  /** What is at that name now. */
  state: FileState;
}

const CACHED_FOLDERS = 10_000;
const CACHED_KEYS = 12_000;
/** Node can write a longer path, but browsers and Explorer can't open it. */
const MOST_WINDOWS_PATH = 259;
/** For what a folder gets when it has to give way, as in v1_2. */
const SPARE_LENGTH = 4;

export class Names {
  readonly #table: NameTable;
  /** The longest name that can be opened below the copy's folder. */
  readonly #room: number;
  readonly #folders = new Map<string, string>();
  /** In a new and small copy, every key that was ever taken, so that any other is known to be free. */
  #keys: Set<string> | undefined;

  constructor(
    private readonly db: Database,
    private readonly disk: Disk,
    platform = process.platform,
  ) {
    this.#room = platform === 'win32' ? MOST_WINDOWS_PATH - disk.root.length - 1 : Infinity;
    this.#table = new NameTable(db);
    if (this.#table.isEmpty) this.#keys = new Set();
  }

  /** The name as it would stand on disk, where a folder may be spelt in another case or have had to give way. */
  locate(preferred: string): string {
    return this.#fitted(this.#inFolder(preferred));
  }

  /** Takes a located name if it is free, as it nearly always is, or if a power cut made the catalog forget its file. */
  tryClaim(file: string, item: number): Claim | undefined {
    const stat = this.disk.stat(file);
    if (stat && (!stat.isFile() || this.#entry(file) || !this.disk.ledger.hasName(file))) return undefined;
    if (!this.#add(file, item)) return undefined;
    return { file, state: stat ? this.disk.stateByContent(file, stat.size) : 'missing' };
  }

  /** The item that has this name. */
  holderOf(file: string): number | undefined {
    return this.#entry(file)?.item ?? undefined;
  }

  /** Takes a located name or, if it is in use, one made from it and the URL. */
  claim(wanted: string, item: number, url: string): Claim {
    for (let attempt = 0; ; attempt++) {
      const file =
        attempt === 0
          ? wanted
          : this.#fitted(beforeExtension(wanted, `-${shortHash(url)}${attempt > 1 ? `-${attempt}` : ''}`));
      const claim = this.tryClaim(file, item);
      if (claim) return claim;
    }
  }

  assign(file: string, item: number, url: string): void {
    this.#replace(file, item);
    this.disk.ledger.add(file, url);
  }

  release(file: string): void {
    this.#table.remove(nameKey(file));
    this.disk.ledger.release(file);
  }

  /** Has the ledger drop what it no longer needs. */
  tidyLedger(): void {
    this.disk.ledger.tidy(() => this.#table.count());
  }

  /** Fills a new catalog from the ledger. */
  restore(): void {
    for (const [file, url] of this.disk.ledger.urls()) {
      const isPlain = /^[^./\\\0][^\\\0]*$/.test(file) && path.posix.normalize(file) === file;
      if (!url || !URL.canParse(url) || !isPlain || !this.disk.stat(file)?.isFile()) continue;
      const item = restoreItem(this.db, url, file);
      this.reinstate(file, item);
    }
  }

  /** Gives an item a name that it once had, along with the folders above. */
  reinstate(file: string, item: number): void {
    this.#replace(file, item);
    for (let folder = path.posix.dirname(file); folder !== '.'; folder = path.posix.dirname(folder))
      this.#addFolder(folder);
  }

  #inFolder(name: string): string {
    const slash = name.lastIndexOf('/');
    return slash < 0 ? name : this.#folder(name.slice(0, slash)) + name.slice(slash);
  }

  /** A name that was once given stays, however long it is. */
  #fitted(file: string): string {
    if (file.length <= this.#room || this.#entry(file)) return file;
    return this.#inFolder(fittedPath(file, this.#room - SPARE_LENGTH));
  }

  #entry(name: string): NameEntry | undefined {
    return this.#table.get(nameKey(name));
  }

  /** Returns whether the name was free. */
  #add(name: string, item: number | null): boolean {
    const key = nameKey(name);
    if (!this.#keys || this.#keys.has(key)) return this.#table.add(key, { path: name, item });
    if (this.#keys.add(key).size > CACHED_KEYS) this.#keys = undefined;
    this.#table.addFree(key, { path: name, item });
    return true;
  }

  #replace(file: string, item: number): void {
    this.#keys?.add(nameKey(file));
    this.#table.replace(nameKey(file), { path: file, item });
  }

  #addFolder(folder: string): string {
    this.#add(folder, null);
    return folder;
  }

  #folder(preferred: string): string {
    let folder = this.#folders.get(preferred);
    const wanted = folder ?? this.#inFolder(preferred);
    for (let attempt = 1; folder === undefined; attempt++) {
      const candidate = attempt === 1 ? wanted : `${wanted}_${attempt}`;
      const entry = this.#entry(candidate);
      if (entry?.item === null) folder = entry.path;
      else if (!entry && this.disk.stat(candidate)?.isDirectory() !== false) folder = this.#addFolder(candidate);
    }
    if (this.#folders.size >= CACHED_FOLDERS) this.#folders.clear();
    this.#folders.set(preferred, folder);
    return folder;
  }
}
