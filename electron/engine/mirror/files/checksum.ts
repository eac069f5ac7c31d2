// Tells whether content has changed; it is no defence against forgery. CRC-32 covers the first 128 KiB, and GMAC with
// a fixed key the rest: that is several times faster than any hash in Node, but slow to set up for a small page.
import { createCipheriv, type CipherGCM } from 'node:crypto';
import fs from 'node:fs';
import { crc32 } from 'node:zlib';

const CRC_BYTES = 128 * 1024;

export class Checksum {
  #size = 0;
  #value = 0;
  #rest: CipherGCM | undefined;

  add(bytes: Buffer): this {
    const room = Math.max(0, CRC_BYTES - this.#size);
    this.#size += bytes.length;
    if (room > 0 && bytes.length > 0)
      this.#value = crc32(bytes.length > room ? bytes.subarray(0, room) : bytes, this.#value);
    if (bytes.length <= room) return this;
    this.#rest ??= createCipheriv('aes-128-gcm', Buffer.alloc(16), Buffer.alloc(12));
    this.#rest.setAAD(bytes.subarray(room));
    return this;
  }

  addFile(file: string): this {
    const fd = fs.openSync(file, 'r');
    const chunk = Buffer.allocUnsafe(1024 * 1024);
    try {
      for (let read; (read = fs.readSync(fd, chunk)) > 0;) this.add(chunk.subarray(0, read));
      return this;
    } finally {
      fs.closeSync(fd);
    }
  }

  /** Nothing can be added once this has been read. */
  get value(): number {
    this.#rest?.final();
    this.#value += this.#rest?.getAuthTag().readUIntBE(0, 6) ?? 0;
    this.#rest = undefined;
    return this.#value;
  }
}

export const checksumOf = (bytes: Buffer): number => new Checksum().add(bytes).value;
export const checksumOfFile = (file: string): number => new Checksum().addFile(file).value;
