// gzip, member by member. Node's own reader fails on stray bytes after the last member, which sites do send and browsers ignore.

import zlib from 'node:zlib';
import { damagedBody } from '../failures';

const [HAS_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];
const MAX_HEADER_BYTES = 128 * 1024;

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

class Reader {
  held: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** Reads on until `length` bytes are held, and says whether there were that many. */
  async fill(length: number): Promise<boolean> {
    while (this.held.length < length) {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.held = this.held.length === 0 ? next.value : Buffer.concat([this.held, next.value]);
    }
    return true;
  }

  async take(length: number): Promise<Buffer> {
    if (!(await this.fill(length))) throw damagedBody();
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    return taken;
  }
}

async function skipHeader(reader: Reader): Promise<void> {
  const header = await reader.take(10);
  if (!isGzip(header)) throw damagedBody();
  const flags = header[3] ?? 0;
  if (flags & HAS_EXTRA) await reader.take((await reader.take(2)).readUInt16LE());
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    for (let length = 0; flags & text && (await reader.take(1))[0] !== 0; length++)
      if (length > MAX_HEADER_BYTES) throw damagedBody();
  }
  if (flags & HAS_CRC) await reader.take(2);
}

/** Leaves in the reader whatever follows the deflated data. */
async function feed(reader: Reader, inflater: zlib.InflateRaw): Promise<void> {
  const write = (chunk: Buffer) => new Promise((resolve) => inflater.write(chunk, resolve));
  while (!inflater.destroyed && (await reader.fill(1))) {
    const before = inflater.bytesWritten;
    await write(reader.held);
    await reader.take(inflater.bytesWritten - before);
    if (reader.held.length > 0) return;
  }
  inflater.end();
}

export async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const reader = new Reader(chunks[Symbol.asyncIterator]());
  do {
    await skipHeader(reader);
    const inflater = zlib.createInflateRaw({ chunkSize: 64 * 1024 });
    const feeding = feed(reader, inflater).catch((error: unknown) => inflater.destroy(error as Error));
    let checksum = 0;
    for await (const chunk of inflater as AsyncIterable<Buffer>) {
      checksum = zlib.crc32(chunk, checksum);
      yield chunk;
    }
    await feeding;
    if ((await reader.take(8)).readUInt32LE() !== checksum) throw damagedBody();
  } while ((await reader.fill(2)) && isGzip(reader.held));
}
