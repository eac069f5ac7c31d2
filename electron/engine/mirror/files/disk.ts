// The copy's files: whose each is, and the ways to read, write and remove one.
import fs from 'node:fs';
import type { DiskFacts } from '../catalog/copies';
import type { Item } from '../catalog/item';
import { checksumOfFile } from './checksum';
import { Patience, UnreadableFile, isInUse, removeFile } from './file-in-use';
import { Folders } from './folders';
import { Ledger } from './ledger';
import { PendingFiles, type Replaced } from './pending-files';

export type FileState =
  | 'intact'
  /** Whole and Sitesip's, but another version than the catalog has, as a power cut can leave it. */
  | 'stale'
  /** Nothing in it, or only zeros. */
  | 'emptied'
  | 'altered'
  | 'missing'
  /** Anything but a plain file: a folder or a symbolic link that someone put in its place. */
  | 'foreign';

/** It shows what the site once showed. */
export const isGoodState = (state: FileState): boolean => state === 'intact' || state === 'stale';
/** It is there, and holds nothing of the user's. */
export const isOwnState = (state: FileState): boolean => isGoodState(state) || state === 'emptied';

const MOST_ZEROS = 32 * 1024 * 1024;

export class Disk extends Folders {
  readonly ledger = new Ledger(this.root);
  readonly pending = new PendingFiles(this);
  /** Files whose successors have other names, and that could not be removed, until somebody reports them. */
  readonly leftBehind: string[] = [];
  readonly #outdated: string[] = [];
  readonly #patience = new Patience();

  /** `facts` is undefined for a file whose record was lost with a damaged catalog. */
  stateOf(file: string, facts: DiskFacts | undefined): FileState {
    if (this.pending.has(file)) return 'intact';
    const stat = this.stat(file);
    if (!stat?.isFile()) return stat ? 'foreign' : 'missing';
    if (!facts) return 'intact';
    // A file that has a size and no blocks lost its content in a power cut, or else is small enough to read.
    const isUntouched = Math.round(stat.mtimeMs) === facts.diskTimeMs && (stat.blocks > 0 || stat.size === 0);
    return stat.size === facts.diskSize && isUntouched ? 'intact' : this.stateByContent(file, stat.size, facts);
  }

  /** Copying a folder changes its files' times, so another time alone proves nothing. */
  stateByContent(file: string, diskSize: number, facts?: DiskFacts): FileState {
    try {
      const diskChecksum = checksumOfFile(this.pathOf(file));
      if (diskSize === facts?.diskSize && diskChecksum === facts.diskChecksum) return 'intact';
      if (diskSize <= MOST_ZEROS && fs.readFileSync(this.pathOf(file)).every((byte) => byte === 0)) return 'emptied';
      return this.ledger.hasContent(file, { diskSize, diskChecksum }) ? 'stale' : 'altered';
    } catch (error) {
      if (!isInUse(error)) throw error;
      // It may hold the user's edits.
      return 'altered';
    }
  }

  read(file: string): Buffer {
    const place = this.pending.placeOf(file) ?? this.pathOf(file);
    let bytes: Buffer | undefined;
    this.#patience.attempt(() => (bytes = fs.readFileSync(place)));
    if (!bytes) throw new UnreadableFile(file);
    return bytes;
  }

  /** `content` is the bytes, or the path of a finished download. The file appears at the next `publish`. */
  stage({ id, url }: Item, file: string, content: Buffer | string, facts: DiskFacts, replaced: Replaced): void {
    this.pending.stage(id, file, content, facts, replaced);
    this.ledger.add(file, url, facts);
  }

  /** Sets the time of a file whose content stays. Returns false if it is not yet in place. */
  retime(file: string, timeMs: number): boolean {
    if (this.pending.has(file)) return false;
    this.makeFor(file);
    try {
      fs.utimesSync(this.pathOf(file), Date.now() / 1000, timeMs / 1000);
    } catch (error) {
      // Its content tells that it is intact.
      if (!isInUse(error)) throw error;
    }
    return true;
  }

  /** Call it after the catalog has committed. */
  publish(): void {
    this.pending.publish();
    for (const file of this.#outdated.splice(0)) if (!this.remove(file)) this.leftBehind.push(file);
  }

  /** Removes a file once its successor has appeared. */
  removeOnPublish(file: string): void {
    this.#outdated.push(file);
  }

  /** Removes the file, and the folders that this leaves empty. Returns false if it is in use. */
  remove(file: string): boolean {
    const isRemoved = this.#patience.attempt(() => {
      this.makeFor(file);
      if (this.pending.has(file)) this.pending.withdraw(file);
      else removeFile(this.pathOf(file));
    });
    if (isRemoved) this.clearAbove(file);
    return isRemoved;
  }
}
