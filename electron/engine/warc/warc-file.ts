// Adds records to a WARC 1.1 file. A record that a crash cut short is taken off again by the next run.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import zlib from 'node:zlib';
import { UserError, fileFault } from '../../../shared/errors';
import { PRODUCT } from '../../../shared/product';
import { WarcBlock } from './warc-block';

export type WarcFields = Record<string, string | undefined>;

export const RECORD_END = Buffer.from('\r\n\r\n');

export const newRecordId = (): string => `<urn:uuid:${randomUUID()}>`;

/** As with Wget, a bare name gets the usual extension. */
export const warcName = (named: string): string => (/\.(warc|gz)$/i.test(named) ? named : `${named}.warc.gz`);

export function recordHeader(fields: WarcFields): Buffer {
  const lines = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\r\n`));
  return Buffer.from(`WARC/1.1\r\n${lines.join('')}\r\n`);
}

export class WarcFile {
  readonly #fd: number;
  /** While this file exists the archive is open, and it holds the length of the whole records. */
  readonly #mark: string;
  readonly #isPacked: boolean;
  readonly #infoId = newRecordId();
  #writing: Promise<void> = Promise.resolve();
  #fault: UserError | undefined;

  constructor(readonly file: string) {
    this.#mark = `${file}.open`;
    this.#isPacked = /\.gz$/i.test(file);
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      this.#fd = fs.openSync(file, 'a+');
    } catch (error) {
      throw this.#complaint(error);
    }
    try {
      this.#takeOver();
    } catch (error) {
      fs.closeSync(this.#fd);
      throw this.#complaint(error);
    }
    const info = `software: ${PRODUCT.name}/${PRODUCT.version}\r\nformat: WARC File Format 1.1\r\n`;
    const fields = { 'WARC-Type': 'warcinfo', 'WARC-Record-ID': this.#infoId, 'WARC-Warcinfo-ID': undefined };
    this.add({ ...fields, 'Content-Type': 'application/warc-fields' }, this.newBlock(Buffer.from(info)));
  }

  newBlock(head: Buffer): WarcBlock {
    return new WarcBlock(head, `${this.#mark}-`);
  }

  fill(block: WarcBlock, chunk: Buffer): void {
    try {
      if (!this.#fault) block.add(chunk);
    } catch (error) {
      this.#fault = this.#complaint(error);
    }
  }

  /** Takes the block over. */
  add(own: WarcFields, block: WarcBlock): void {
    const digests = block.digests();
    const fields: WarcFields = {
      'WARC-Type': undefined,
      'WARC-Record-ID': newRecordId(),
      'WARC-Date': new Date().toISOString(),
      'WARC-Warcinfo-ID': this.#infoId,
      ...own,
      'WARC-Block-Digest': digests.block,
      'WARC-Payload-Digest': own['WARC-Type'] === 'response' ? digests.payload : undefined,
      'Content-Length': String(block.length),
    };
    this.#writing = this.#writing
      .then(() => (this.#fault ? undefined : this.#write(recordHeader(fields), block.content())))
      .catch((error: unknown) => void (this.#fault ??= this.#complaint(error)))
      .finally(() => block.drop());
  }

  /** Resolves once all that was added is written, and rejects if any of it could not be. */
  async caughtUp(): Promise<void> {
    await this.#writing;
    if (this.#fault) throw this.#fault;
  }

  async close(): Promise<void> {
    await this.caughtUp().finally(() => fs.closeSync(this.#fd));
    fs.rmSync(this.#mark);
  }

  async #write(header: Buffer, content: Buffer | AsyncIterable<Buffer>): Promise<void> {
    const append = async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) fs.writeFileSync(this.#fd, chunk);
    };
    async function* record() {
      yield header;
      yield* Buffer.isBuffer(content) ? [content] : content;
      yield RECORD_END;
    }
    // Each record is packed by itself, so that a reader can go straight to it.
    await (this.#isPacked ? pipeline(record, zlib.createGzip({ chunkSize: 128 * 1024 }), append) : append(record()));
    this.#noteLength('r+');
  }

  #takeOver(): void {
    const [whole, owner] = fs.existsSync(this.#mark) ? fs.readFileSync(this.#mark, 'utf8').split(' ').map(Number) : [];
    if (owner && isRunning(owner)) throw new Error(`another run is writing to it; if none is, delete ${this.#mark}`);
    const opening = Buffer.alloc(1024);
    const start = opening.subarray(0, fs.readSync(this.#fd, opening, 0, opening.length, 0));
    if (whole !== 0 && start.length > 0 && !startsWarc(start, this.#isPacked))
      throw new Error('it exists, and is no WARC file of this kind');
    if (owner && whole !== undefined && whole < fs.fstatSync(this.#fd).size) fs.truncateSync(this.file, whole);
    const spools = fs
      .readdirSync(path.dirname(this.file))
      .filter((name) => name.startsWith(`${path.basename(this.#mark)}-`));
    for (const name of owner ? spools : []) fs.rmSync(path.join(path.dirname(this.file), name));
    this.#noteLength('w');
  }

  #noteLength(flag: string): void {
    fs.writeFileSync(this.#mark, `${String(fs.fstatSync(this.#fd).size).padStart(16, '0')} ${process.pid}`, { flag });
  }

  #complaint(error: unknown): UserError {
    return new UserError(`Cannot write the WARC file ${this.file}: ${fileFault(error)}.`);
  }
}

function startsWarc(start: Buffer, isPacked: boolean): boolean {
  try {
    const plain = isPacked ? zlib.gunzipSync(start, { finishFlush: zlib.constants.Z_SYNC_FLUSH }) : start;
    return plain.toString('latin1', 0, 5) === 'WARC/';
  } catch {
    return false;
  }
}

function isRunning(pid: number): boolean {
  try {
    // This process's own number is that of a run that failed in it, or of one before a restart.
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}
