// The folder that an export is written to. A record of what was written there tells its files from the user's own.
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { checksumOf, checksumOfFile } from '../../mirror/checksum';
import { makeRealFolder } from '../../mirror/disk';
import { isPlainFileOf } from '../copy-files';

const RECORD = '.sitesip-export.json';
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

export class OutputFolder {
  readonly counts = { written: 0, unchanged: 0, removed: 0 };
  /** Files that are in the way, or that were changed here. */
  readonly #kept: string[] = [];
  readonly #root: string;
  /** Each file's checksum as it was written. */
  readonly #record: Map<string, number>;
  readonly #wanted = new Set<string>();

  constructor(folder: string) {
    fs.mkdirSync(folder, { recursive: true });
    this.#root = fs.realpathSync.native(folder);
    this.#record = readRecord(path.join(this.#root, RECORD));
  }

  /** `content` is the bytes, or the path of a file to copy. The first to be put under a name has it. */
  put(file: string, content: Buffer | string): void {
    if (this.#wanted.has(file)) return;
    this.#wanted.add(file);
    const full = path.join(this.#root, file);
    const checksum = typeof content === 'string' ? checksumOfFile(content) : checksumOf(content);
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

  /** Removes what an earlier export wrote and this one has not. */
  removeOutdated(): void {
    for (const [file, checksum] of this.#record) {
      if (this.#wanted.has(file)) continue;
      this.#record.delete(file);
      if (this.#checksumOf(file) !== checksum) continue;
      fs.rmSync(path.join(this.#root, file));
      this.counts.removed++;
      for (
        let folder = path.dirname(path.join(this.#root, file));
        folder !== this.#root && fs.readdirSync(folder).length === 0;
        folder = path.dirname(folder)
      )
        fs.rmdirSync(folder);
    }
  }

  /** Call it after a failure too, so that what was written is known next time. */
  saveRecord(): void {
    const text = JSON.stringify({ version: 1, files: Object.fromEntries(this.#record) });
    const file = path.join(this.#root, RECORD);
    if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) this.#replace(file, Buffer.from(text));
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

  #write(file: string, content: Buffer | string): void {
    let folder = this.#root;
    for (const name of file.split('/').slice(0, -1)) makeRealFolder((folder = path.join(folder, name)));
    this.#replace(path.join(this.#root, file), content);
    this.counts.written++;
  }

  #replace(full: string, content: Buffer | string): void {
    const temporary = path.join(this.#root, TEMPORARY);
    fs.rmSync(temporary, { force: true });
    if (typeof content === 'string') fs.copyFileSync(content, temporary);
    else fs.writeFileSync(temporary, content);
    fs.renameSync(temporary, full);
  }
}
