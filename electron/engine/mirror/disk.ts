// The copy's files. A new file waits in the records folder, and takes its name only once the catalog knows of it.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import { RECORDS } from './catalog-file';
import { checksumOfFile } from './checksum';
import type { DiskFacts } from './copies';
import { FileBatch } from './file-batch';

/** `foreign` is anything but a plain file: a folder or a symbolic link that someone put in its place. */
export type FileState = 'intact' | 'altered' | 'missing' | 'foreign';

/** Returns whether it had to be made. */
export function makeRealFolder(folder: string): boolean {
  const stat = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!stat) fs.mkdirSync(folder);
  else if (stat.isSymbolicLink())
    throw new UserError(`${folder} is a symbolic link, and Sitesip never writes through one.`);
  else if (!stat.isDirectory()) throw new UserError(`${folder} is a file, where the copy needs a folder.`);
  return !stat;
}

export class Disk {
  readonly #pendingFolder: string;
  /** For each file that is about to appear, where it waits. */
  readonly #pending = new Map<string, string>();
  readonly #batch = new FileBatch((waiting) => this.setMode(waiting, 0o666));
  readonly #outdated: string[] = [];
  /** Folders seen to be real since the last batch. */
  readonly #realFolders = new Set<string>();

  /** `umask` is in octal, or '' for the process's own, which a worker thread can't change. */
  constructor(
    readonly root: string,
    private readonly umask = '',
  ) {
    this.#pendingFolder = path.join(root, RECORDS, 'pending');
    makeRealFolder(this.#pendingFolder);
  }

  pathOf(file: string): string {
    // Names come from the catalog, and a catalog can come from anywhere.
    if (/(^|[/\\])\.\.([/\\]|$)|^\.sitesip/i.test(file)) throw new Error('database disk image is malformed');
    return `${this.root}${path.sep}${file}`;
  }

  /** Gives a new file or folder the permissions that the mask leaves of `full`. */
  setMode(absolute: string, full: number): void {
    if (this.umask) fs.chmodSync(absolute, full & ~parseInt(this.umask, 8));
  }

  stat(file: string): fs.Stats | undefined {
    try {
      return fs.lstatSync(this.pathOf(file), { throwIfNoEntry: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
      throw error;
    }
  }

  /** `facts` is undefined for a file whose record was lost with a damaged catalog. */
  stateOf(file: string, facts: DiskFacts | undefined): FileState {
    if (this.#pending.has(file)) return 'intact';
    const stat = this.stat(file);
    if (!stat?.isFile()) return stat ? 'foreign' : 'missing';
    if (!facts) return 'intact';
    if (stat.size !== facts.diskSize) return 'altered';
    // Copying a folder changes its files' times, so another time alone proves nothing.
    return Math.round(stat.mtimeMs) === facts.diskTimeMs || checksumOfFile(this.pathOf(file)) === facts.diskChecksum
      ? 'intact'
      : 'altered';
  }

  read(file: string): Buffer {
    const waiting = this.#pending.get(file);
    if (waiting) this.flush();
    return fs.readFileSync(waiting ?? this.pathOf(file));
  }

  /** `content` is the bytes, or the path of a finished download. `replaces` says that a good file has the name now. */
  stage(item: number, file: string, content: Buffer | string, facts: DiskFacts, replaces: boolean): void {
    this.#makeFolders(path.posix.dirname(file));
    const waiting = `${this.#pendingFolder}${path.sep}${item}-${facts.diskChecksum}`;
    const earlier = this.#pending.get(file);
    if (earlier) this.flush();
    if (earlier && earlier !== waiting) fs.rmSync(earlier);
    // A power cut must not leave an empty file where a good one was.
    this.#batch.add({ path: waiting, timeMs: facts.diskTimeMs, isDurable: replaces }, content);
    this.#pending.set(file, waiting);
  }

  /** Sets the time of a file whose content stays. Returns false if it is not yet in place. */
  retime(file: string, timeMs: number): boolean {
    if (this.#pending.has(file)) return false;
    this.#makeFolders(path.posix.dirname(file));
    fs.utimesSync(this.pathOf(file), Date.now() / 1000, timeMs / 1000);
    return true;
  }

  /** Writes out what is staged. Call it before the catalog commits. */
  flush(): void {
    this.#batch.flush();
  }

  /** Gives the waiting files their names. Call it after the catalog has committed. */
  publish(): void {
    this.#realFolders.clear();
    for (const [file, waiting] of this.#pending) {
      this.#makeFolders(path.posix.dirname(file));
      fs.renameSync(waiting, this.pathOf(file));
      this.#pending.delete(file);
    }
    for (const file of this.#outdated.splice(0)) this.remove(file);
  }

  /** Removes a file once its successor has appeared. */
  removeOnPublish(file: string): void {
    this.#outdated.push(file);
  }

  /** After a crash: files that the catalog knows of are published, and the rest are dropped. */
  recover(recordOf: (item: number) => (DiskFacts & { file: string }) | undefined): void {
    for (const name of fs.readdirSync(this.#pendingFolder)) {
      const waiting = path.join(this.#pendingFolder, name);
      const record = recordOf(parseInt(name) || 0);
      const stat = fs.lstatSync(waiting);
      const isWhole =
        stat.isFile() && stat.size === record?.diskSize && checksumOfFile(waiting) === record.diskChecksum;
      if (isWhole) this.#pending.set(record.file, waiting);
      else fs.rmSync(waiting, { recursive: true });
    }
    this.publish();
  }

  rename(file: string, to: string): void {
    this.#makeFolders(path.posix.dirname(file));
    fs.renameSync(this.pathOf(file), this.pathOf(to));
  }

  /** Removes the file, and the folders that this leaves empty. */
  remove(file: string): void {
    this.#makeFolders(path.posix.dirname(file));
    fs.rmSync(this.pathOf(file), { force: true });
    this.#realFolders.clear();
    try {
      for (let folder = path.posix.dirname(file); folder !== '.'; folder = path.posix.dirname(folder))
        fs.rmdirSync(this.pathOf(folder));
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }

  #makeFolders(folder: string): void {
    if (folder === '.' || folder === '/' || this.#realFolders.has(folder)) return;
    this.#makeFolders(path.posix.dirname(folder));
    if (makeRealFolder(this.pathOf(folder))) this.setMode(this.pathOf(folder), 0o777);
    this.#realFolders.add(folder);
  }
}
