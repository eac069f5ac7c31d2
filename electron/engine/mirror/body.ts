// A body as it arrives: in memory while it is small, then in a file from which a later run can go on.
import fs from 'node:fs';
import { promisify } from 'node:util';
import { Checksum } from './checksum';
import type { Partials, ResumeNote } from './partials';

const HEAD_BYTES = 512;
const MAX_WAITING_CHUNKS = 128;
const writev = promisify(fs.writev);

export class Body {
  size = 0;
  head: Buffer = Buffer.alloc(0);
  readonly #checksum = new Checksum();
  #chunks: Buffer[] = [];
  #fd: number | undefined;
  #isOnDisk = false;
  #writing: Promise<void> | undefined;
  #fault: Error | undefined;

  /** `note` gives undefined if the server gave no way to go on from the middle. */
  constructor(
    private readonly partials: Partials,
    private readonly item: number,
    private readonly memoryBytes: number,
    private readonly note: () => ResumeNote | undefined,
  ) {}

  /** Read it only when the body is complete. */
  get checksum(): number {
    return this.#checksum.value;
  }

  /** Takes up the half-done download, cut back to where the server's answer starts. */
  resumeAt(offset: number): void {
    const file = this.partials.fileOf(this.item);
    fs.truncateSync(file, offset);
    this.#fd = fs.openSync(file, 'a+');
    this.#isOnDisk = true;
    this.size = offset;
    this.#checksum.addFile(file);
    this.head = Buffer.alloc(Math.min(offset, HEAD_BYTES));
    fs.readSync(this.#fd, this.head, 0, this.head.length, 0);
  }

  append(chunk: Buffer): void {
    if (chunk.length === 0) return;
    if (this.size === 0) this.head = chunk.subarray(0, HEAD_BYTES);
    else if (this.size < HEAD_BYTES) this.head = Buffer.concat([this.head, chunk.subarray(0, HEAD_BYTES - this.size)]);
    this.size += chunk.length;
    this.#checksum.add(chunk);
    this.#chunks.push(chunk);
    if (!this.#isOnDisk && this.size <= this.memoryBytes) return;
    const fd = (this.#fd ??= this.#openFile());
    this.#writing ??= this.#writeOut(fd);
  }

  /** The disk is slower than the network just now, or has failed. */
  get isBehind(): boolean {
    return this.#fault !== undefined || (this.#isOnDisk && this.#chunks.length > MAX_WAITING_CHUNKS);
  }

  /** Waits until all that was appended is stored. */
  async catchUp(): Promise<void> {
    await this.#writing;
    if (this.#fault) throw this.#fault;
  }

  bytes(): Buffer {
    if (this.#isOnDisk) return fs.readFileSync(this.partials.fileOf(this.item));
    return this.#chunks.length === 1 && this.#chunks[0] ? this.#chunks[0] : Buffer.concat(this.#chunks);
  }

  /** The bytes or, for a large body, the path of its file. */
  content(): Buffer | string {
    this.#closeFile();
    return this.#isOnDisk ? this.partials.fileOf(this.item) : this.bytes();
  }

  /** What came so far is kept only if `mayResume` and the server can send the rest. */
  close(mayResume: boolean): void {
    this.#closeFile();
    const isResumable = this.partials.isResumable(this.item);
    if ((this.#isOnDisk || isResumable) && !(mayResume && isResumable)) this.partials.drop(this.item);
  }

  /** On another thread, so that a large file is received and written at the same time. */
  async #writeOut(fd: number): Promise<void> {
    try {
      while (this.#chunks.length > 0) {
        const chunks = this.#chunks.splice(0);
        const { bytesWritten } = await writev(fd, chunks);
        const wanted = chunks.reduce((sum, { length }) => sum + length, 0);
        if (bytesWritten < wanted) this.#chunks.unshift(Buffer.concat(chunks).subarray(bytesWritten));
      }
      this.#writing = undefined;
    } catch (error) {
      this.#fault = error as Error;
    }
  }

  #openFile(): number {
    this.partials.drop(this.item);
    this.#isOnDisk = true;
    const fd = fs.openSync(this.partials.fileOf(this.item), 'wx');
    const note = this.note();
    if (note) this.partials.note(this.item, note);
    return fd;
  }

  #closeFile(): void {
    if (this.#fd !== undefined) fs.closeSync(this.#fd);
    this.#fd = undefined;
  }
}
