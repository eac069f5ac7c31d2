// The folder that an export is written to. A record of what was written there tells its files from the user's own.
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { Checksum, checksumOf, checksumOfFile } from '../../mirror/files/checksum';
import { Patience, removeFile } from '../../mirror/files/file-in-use';
import { Folders, isPlainFileOf, makeRealFolder } from '../../mirror/files/folders';
import { copyFile } from '../../mirror/files/copy-file';
import { inBatches } from './batches';
import { realPath } from './places';

const TEMPORARY = '.sitesip-export.tmp';
const recordSchema = z.object({ version: z.literal(1), files: z.record(z.string(), z.number()) });

function readRecord(file: string): Map<string, number> {
  try {
    return new Map(Object.entries(recordSchema.parse(JSON.parse(fs.readFileSync(file, 'utf8'))).files));
  } catch {
    // Without one, only files that are already as they should be are taken for the export's.
    return new Map();
  }
}

function* recordText(record: Map<string, number>): Generator<string> {
  let count = 0;
  yield '{"version":1,"files":{';
  for (const [file, checksum] of record) yield `${count++ > 0 ? ',' : ''}${JSON.stringify(file)}:${checksum}`;
  yield '}}';
}

/** The bytes, the path of a file to copy, or what gives the bytes in pieces as often as it is called. */
type Content = Buffer | string | (() => Iterable<Buffer>);

function checksumOfContent(content: Content): number {
  if (typeof content !== 'function') return typeof content === 'string' ? checksumOfFile(content) : checksumOf(content);
  const checksum = new Checksum();
  for (const piece of content()) checksum.add(piece);
  return checksum.value;
}

export class OutputFolder {
  readonly counts = { written: 0, unchanged: 0, removed: 0 };
  /** Files that another program keeps from being replaced or removed. They stay in the record, for the next export. */
  readonly inUse: string[] = [];
  /** Files that are in the way, or that were changed here. */
  readonly #kept: string[] = [];
  readonly #root: string;
  readonly #patience = new Patience();
  /** Each file's checksum as it was written. */
  readonly #record: Map<string, number>;
  readonly #wanted = new Set<string>();

  constructor(
    folder: string,
    private readonly recordName = '.sitesip-export.json',
  ) {
    this.#root = realPath(folder);
    this.#record = readRecord(path.join(this.#root, recordName));
  }

  /** The first to be put under a name has it. */
  put(file: string, content: Content): void {
    if (this.#wanted.has(file)) return;
    this.#wanted.add(file);
    if (!this.#patience.attempt(() => this.#put(file, content))) this.inUse.push(file);
  }

  /** Leaves what an earlier export wrote under this name. */
  spare(file: string): void {
    this.#wanted.add(file);
  }

  /** Removes what an earlier export wrote and this one has not. */
  removeOutdated(): void {
    for (const file of this.#record.keys())
      if (!this.#wanted.has(file) && !this.#patience.attempt(() => this.#remove(file))) this.inUse.push(file);
  }

  #put(file: string, content: Content): void {
    const full = path.join(this.#root, file);
    const checksum = checksumOfContent(content);
    const present = this.#checksumOf(file);
    if (present === checksum) this.counts.unchanged++;
    else if (
      fs.lstatSync(full, { throwIfNoEntry: false }) &&
      (present === undefined || present !== this.#record.get(file))
    )
      return void this.#kept.push(file);
    else this.#write(file, content);
    this.#record.set(file, checksum);
  }

  #remove(file: string): void {
    if (this.#checksumOf(file) === this.#record.get(file)) {
      removeFile(path.join(this.#root, file));
      this.counts.removed++;
      new Folders(this.#root).clearAbove(file);
    }
    this.#record.delete(file);
  }

  /** Call it after a failure too, so that what was written is known next time. */
  saveRecord(): void {
    if (!fs.existsSync(this.#root)) return;
    removeFile(path.join(this.#root, TEMPORARY));
    const bytes = Buffer.concat([...inBatches(recordText(this.#record))]);
    const file = path.join(this.#root, this.recordName);
    if (!fs.existsSync(file) || !fs.readFileSync(file).equals(bytes)) this.#replace(file, bytes);
  }

  get warnings(): string[] {
    const [first, ...others] = this.#kept;
    const named = `${first ?? ''}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    return first
      ? [
          `Not replaced, as not written by the export or changed since: ${named}. Delete a file to let the export write it.`,
        ]
      : [];
  }

  #checksumOf(file: string): number | undefined {
    return isPlainFileOf(this.#root, file) ? checksumOfFile(path.join(this.#root, file)) : undefined;
  }

  #write(file: string, content: Content): void {
    let folder = this.#root;
    if (this.counts.written === 0) fs.mkdirSync(folder, { recursive: true });
    for (const name of file.split('/').slice(0, -1)) makeRealFolder((folder = path.join(folder, name)));
    this.#replace(path.join(this.#root, file), content);
    this.counts.written++;
  }

  #replace(full: string, content: Content): void {
    const temporary = path.join(this.#root, TEMPORARY);
    fs.rmSync(temporary, { force: true });
    if (typeof content === 'string') copyFile(content, temporary);
    else for (const piece of Buffer.isBuffer(content) ? [content] : content()) fs.appendFileSync(temporary, piece);
    fs.renameSync(temporary, full);
  }
}
