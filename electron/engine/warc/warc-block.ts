import { createHash, randomUUID, type Hash } from 'node:crypto';
import fs from 'node:fs';

const IN_MEMORY_BYTES = 1024 * 1024;
const BASE_32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** SHA-1 in base 32, which is what archives index by and every reader can check. */
export function digestOf(hash: Hash): string {
  const bits = [...hash.digest()].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return `sha1:${bits.replace(/.{5}/g, (five) => BASE_32.charAt(parseInt(five, 2)))}`;
}

/** A record's content as it arrives. Its length and digests must be written before it, so it has to wait. */
export class WarcBlock {
  length: number;
  readonly #whole = createHash('sha1');
  readonly #payload = createHash('sha1');
  #chunks: Buffer[];
  #spool: { file: string; fd: number } | undefined;

  /** `head` is no part of the payload. A large block waits in a file whose name starts with `spoolPrefix`. */
  constructor(
    head: Buffer,
    private readonly spoolPrefix: string,
  ) {
    this.length = head.length;
    this.#whole.update(head);
    this.#chunks = [head];
  }

  add(chunk: Buffer): void {
    this.length += chunk.length;
    this.#whole.update(chunk);
    this.#payload.update(chunk);
    // A copy, since the chunk's memory may be used again.
    this.#chunks.push(this.length <= IN_MEMORY_BYTES ? Buffer.from(chunk) : chunk);
    if (this.length <= IN_MEMORY_BYTES) return;
    const file = this.spoolPrefix + randomUUID();
    this.#spool ??= { file, fd: fs.openSync(file, 'wx') };
    for (const waiting of this.#chunks.splice(0)) fs.writeFileSync(this.#spool.fd, waiting);
  }

  /** Nothing can be added after this. */
  digests(): { block: string; payload: string } {
    return { block: digestOf(this.#whole), payload: digestOf(this.#payload) };
  }

  content(): Buffer | AsyncIterable<Buffer> {
    return this.#spool
      ? fs.createReadStream(this.#spool.file, { highWaterMark: IN_MEMORY_BYTES })
      : Buffer.concat(this.#chunks);
  }

  drop(): void {
    if (this.#spool) fs.closeSync(this.#spool.fd);
    if (this.#spool) fs.rmSync(this.#spool.file, { force: true });
    [this.#spool, this.#chunks] = [undefined, []];
  }
}
