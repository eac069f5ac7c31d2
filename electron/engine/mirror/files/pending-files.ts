// New files wait in the records folder, and take their names only once the catalog knows of them. One whose name is in
// use by another program goes on waiting, into a later run if need be.
import fs from 'node:fs';
import path from 'node:path';
import { RECORDS } from '../catalog/catalog-file';
import type { DiskFacts } from '../catalog/copies';
import { beforeExtension } from '../naming/file-names';
import { checksumOfFile } from './checksum';
import { Patience, removeFile } from './file-in-use';
import { makeRealFolder, type Folders } from './folders';

interface Entry {
  item: number;
  waiting: string;
  /** What has the name now, if the user may change that first. Anything else that is found there is theirs, and kept. */
  stamp?: string;
  /** It could not be published, and is not tried again until it is staged anew. */
  isHeld?: boolean;
}

/** What has the name now: nothing of worth, a good file, or one that the user has edited. */
export type Replaced = 'nothing' | 'good' | 'edited';

const STAMP = '.replaces';
export const stampOf = (stat: fs.Stats | undefined) => (stat ? `${stat.size} ${Math.round(stat.mtimeMs)}` : 'none');

export class PendingFiles {
  /** The user's edits that were renamed to make way, until somebody reports them. */
  readonly keptAside: { file: string; kept: string }[] = [];
  readonly #folder: string;
  readonly #entries = new Map<string, Entry>();
  readonly #patience = new Patience();

  constructor(private readonly folders: Folders) {
    this.#folder = path.join(folders.root, RECORDS, 'pending');
    makeRealFolder(this.#folder);
  }

  has(file: string): boolean {
    return this.#entries.has(file);
  }

  /** Where its bytes can be read, if it waits. */
  placeOf(file: string): string | undefined {
    return this.#entries.get(file)?.waiting;
  }

  /** After `publish`, these are the ones that could not take their names. */
  get held(): { file: string; item: number }[] {
    return [...this.#entries].flatMap(([file, { item, isHeld }]) => (isHeld ? [{ file, item }] : []));
  }

  /** `content` is the bytes, or the path of a finished download. */
  stage(item: number, file: string, content: Buffer | string, facts: DiskFacts, replaced: Replaced): void {
    this.#patience.attempt(() => this.folders.makeFor(file));
    const entry: Entry = { item, waiting: `${this.#folder}${path.sep}${item}-${facts.diskChecksum}` };
    const earlier = this.#entries.get(file);
    if (earlier && earlier.waiting !== entry.waiting) this.#patience.discard(earlier.waiting);
    const stamp = replaced === 'edited' ? replaced : earlier?.stamp;
    if (stamp !== undefined) this.#stamp(entry, stamp);
    const isFile = typeof content === 'string';
    // A scanner opens a file as soon as it is closed, and lets others read it but not move it.
    if (isFile && !this.#patience.attempt(() => fs.renameSync(content, entry.waiting)))
      fs.copyFileSync(content, entry.waiting);
    // A power cut must not leave an empty file where a good one was.
    this.#finish(entry.waiting, isFile ? undefined : content, facts, replaced === 'good');
    this.#entries.set(file, entry);
  }

  /**
   * Leaves a file for `recover` to publish, and touches nothing in the copy. Whatever then has the name is kept aside,
   * unless `stamp` is its own.
   */
  deposit(item: number, facts: DiskFacts, stamp: string, write: (waiting: string) => void): void {
    const entry: Entry = { item, waiting: `${this.#folder}${path.sep}${item}-${facts.diskChecksum}` };
    this.#stamp(entry, stamp);
    write(entry.waiting);
    this.#finish(entry.waiting, undefined, facts, true);
  }

  /** The items of the files that earlier runs have left waiting. */
  leftWaiting(): number[] {
    return fs.readdirSync(this.#folder).flatMap((name) => (name.endsWith(STAMP) ? [] : parseInt(name) || []));
  }

  /** Renames a file that the user has edited. */
  keepAside(file: string): void {
    let kept = beforeExtension(file, '.edited');
    for (let n = 2; this.folders.stat(kept); n++) kept = beforeExtension(file, `.edited-${n}`);
    fs.renameSync(this.folders.pathOf(file), this.folders.pathOf(kept));
    this.keptAside.push({ file, kept });
  }

  /** Gives the waiting files their names. Call it after the catalog has committed. */
  publish(): void {
    this.folders.forget();
    for (const [file, entry] of this.#entries) {
      if (entry.isHeld) continue;
      entry.isHeld = !this.#patience.attempt(() => {
        this.folders.makeFor(file);
        if (this.#makeWay(file, entry)) fs.renameSync(entry.waiting, this.folders.pathOf(file));
        else this.#patience.discard(entry.waiting);
      });
      if (!entry.isHeld) this.#forget(file, entry);
      else if (entry.stamp === undefined) this.#stamp(entry, stampOf(this.folders.stat(file)));
    }
  }

  /** For a file that is about to be removed: gives up its successor, and keeps any edits. */
  withdraw(file: string): void {
    const entry = this.#entries.get(file);
    if (!entry) return;
    if (this.#makeWay(file, entry)) removeFile(this.folders.pathOf(file));
    this.#patience.discard(entry.waiting);
    this.#forget(file, entry);
  }

  /** Publishes the files of earlier runs that the catalog knows of, and drops the rest. Returns those that had been held. */
  recover(recordOf: (item: number) => (DiskFacts & { file: string }) | undefined): string[] {
    const names = new Set(fs.readdirSync(this.#folder));
    for (const name of names) {
      const [item, waiting] = [parseInt(name) || 0, path.join(this.#folder, name)];
      const record = name.endsWith(STAMP) ? undefined : recordOf(item);
      if (!record || !this.#isWhole(waiting, record)) continue;
      const stamp = names.delete(`${item}${STAMP}`) ? fs.readFileSync(this.#stampFile(item), 'utf8') : undefined;
      this.#entries.set(record.file, { item, waiting, stamp });
      names.delete(name);
    }
    for (const name of names) this.#patience.discard(path.join(this.#folder, name));
    const held = [...this.#entries].flatMap(([file, { stamp }]) => (stamp === undefined ? [] : file));
    this.publish();
    return held.filter((file) => !this.has(file));
  }

  /** Gives a waiting file its date and mode, and its `bytes` unless it has them. A durable one is then on the disk itself. */
  #finish(waiting: string, bytes: Buffer | undefined, { diskTimeMs }: DiskFacts, isDurable: boolean): void {
    const fd = this.#patience.insist(() => fs.openSync(waiting, bytes ? 'w' : 'r+'));
    try {
      if (bytes) fs.writeFileSync(fd, bytes);
      fs.futimesSync(fd, Date.now() / 1000, diskTimeMs / 1000);
      if (isDurable) fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    this.folders.setMode(waiting, 0o666);
  }

  #isWhole(waiting: string, { diskSize, diskChecksum }: DiskFacts): boolean {
    const stat = fs.lstatSync(waiting);
    let isSame = false;
    if (stat.isFile() && stat.size === diskSize)
      this.#patience.attempt(() => (isSame = checksumOfFile(waiting) === diskChecksum));
    return isSame;
  }

  /** Returns false if the name has gone to a folder or a link meanwhile. */
  #makeWay(file: string, { stamp }: Entry): boolean {
    const stat = stamp === undefined ? undefined : this.folders.stat(file);
    if (!stat?.isFile()) return !stat;
    if (stampOf(stat) === stamp) return true;
    this.keepAside(file);
    return true;
  }

  #stampFile(item: number): string {
    return path.join(this.#folder, `${item}${STAMP}`);
  }

  #stamp(entry: Entry, stamp: string): void {
    entry.stamp = stamp;
    fs.writeFileSync(this.#stampFile(entry.item), stamp, { flush: true });
  }

  #forget(file: string, { item, stamp }: Entry): void {
    this.#entries.delete(file);
    if (stamp !== undefined) this.#patience.discard(this.#stampFile(item));
  }
}
