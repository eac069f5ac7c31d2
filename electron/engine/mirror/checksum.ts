// Tells whether content has changed. It is GMAC with a fixed key, cut to 48 bits: no defence against forgery,
// but processors compute it several times faster than CRC-32 or any hash that Node offers.
import { createCipheriv, createSecretKey } from 'node:crypto';
import fs from 'node:fs';

const KEY = createSecretKey(Buffer.alloc(16));
const NONCE = Buffer.alloc(12);

export class Checksum {
  readonly #cipher = createCipheriv('aes-128-gcm', KEY, NONCE);
  #value: number | undefined;

  add(bytes: Buffer): this {
    if (bytes.length > 0) this.#cipher.setAAD(bytes);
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
    if (this.#value === undefined) this.#cipher.final();
    return (this.#value ??= this.#cipher.getAuthTag().readUIntBE(0, 6));
  }
}

export const checksumOf = (bytes: Buffer): number => new Checksum().add(bytes).value;
export const checksumOfFile = (file: string): number => new Checksum().addFile(file).value;
