// The contents of earlier files, each once, named by its SHA-256: gzipped or, if it is large, as it was.
import { createHash, hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { RECORDS } from '../catalog/catalog-file';
import type { DiskFacts } from '../catalog/copies';
import type { KeptContent } from '../catalog/kept-files';
import { Checksum, checksumOf } from '../files/checksum';
import { copyFile } from '../files/copy-file';
import { removeFile } from '../files/file-in-use';
import { makeRealFolder } from '../files/folders';
import { sync } from '../files/ledger';

/** Larger files are mostly compressed already, and would hold up the run and fill its memory. */
export const MOST_GZIPPED_BYTES = 8 * 1024 * 1024;
const NAME = /^[0-9a-f]{64}(\.gz)?$/;

type Content = Pick<DiskFacts, 'diskSize' | 'diskChecksum'>;

function digestOf(file: string): { name: string; diskChecksum: number } {
  const [sha, checksum, chunk] = [createHash('sha256'), new Checksum(), Buffer.allocUnsafe(1024 * 1024)];
  const fd = fs.openSync(file, 'r');
  try {
    for (let read; (read = fs.readSync(fd, chunk)) > 0;) {
      sha.update(chunk.subarray(0, read));
      checksum.add(chunk.subarray(0, read));
    }
  } finally {
    fs.closeSync(fd);
  }
  return { name: sha.digest('hex'), diskChecksum: checksum.value };
}

/** Where the system lets it. Windows can't open a folder. */
export function syncIfPossible(place: string, flags = 'r+'): void {
  let fd: number | undefined;
  try {
    sync((fd = fs.openSync(place, flags)));
  } catch {
    // It then lasts through a kill, if not through a power cut.
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

export class Store {
  readonly folder: string;

  constructor(root: string) {
    this.folder = path.join(root, RECORDS, 'versions');
  }

  /** Returns undefined if the file does not hold this content. `checkRoom` throws if that many bytes can't be spared. */
  add(file: string, content: Content, checkRoom: (bytes: number) => void): KeptContent | undefined {
    if (content.diskSize > MOST_GZIPPED_BYTES) return this.#addLarge(file, content, checkRoom);
    const bytes = fs.readFileSync(file);
    if (checksumOf(bytes) !== content.diskChecksum) return undefined;
    return this.#put(`${hash('sha256', bytes)}.gz`, (fresh) => {
      const packed = gzipSync(bytes);
      checkRoom(packed.length);
      fs.writeFileSync(fresh, packed, { flush: true });
    });
  }

  /** The bytes or, for a large content, its path. Undefined if it is missing or, being small, damaged. */
  open(name: string): Buffer | string | undefined {
    const place = path.join(this.folder, name);
    try {
      // Names come from the catalog, and a catalog can come from anywhere.
      if (!NAME.test(name) || !fs.lstatSync(this.folder).isDirectory() || !fs.lstatSync(place).isFile())
        return undefined;
      if (!name.endsWith('.gz')) return place;
      const bytes = gunzipSync(fs.readFileSync(place), { maxOutputLength: MOST_GZIPPED_BYTES });
      return `${hash('sha256', bytes)}.gz` === name ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  isSound(name: string): boolean {
    const content = this.open(name);
    return typeof content === 'string' ? digestOf(content).name === name : content !== undefined;
  }

  #addLarge(file: string, content: Content, checkRoom: (bytes: number) => void): KeptContent | undefined {
    const { name, diskChecksum } = digestOf(file);
    if (diskChecksum !== content.diskChecksum) return undefined;
    return this.#put(name, (fresh) => {
      try {
        // The file is about to lose its other name, so this moves it.
        fs.linkSync(file, fresh);
      } catch {
        checkRoom(content.diskSize);
        copyFile(file, fresh);
      }
      syncIfPossible(fresh);
    });
  }

  #put(name: string, write: (fresh: string) => void): KeptContent {
    const [place, fresh] = [path.join(this.folder, name), path.join(this.folder, 'new')];
    if (!this.isSound(name)) {
      makeRealFolder(this.folder);
      // What a kill has left there may be a link to a file of the copy.
      removeFile(fresh);
      try {
        write(fresh);
        fs.renameSync(fresh, place);
      } finally {
        removeFile(fresh);
      }
    }
    return { name, bytes: fs.statSync(place).size };
  }
}
