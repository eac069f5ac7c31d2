// A body as it arrives: in memory while it is small, then in a file from which a later run can go on.
import fs from 'node:fs';
import { borrow, giveBack } from '../../base/buffer-pool';
import { Checksum } from './checksum';
import type { Partials, ResumeNote } from './partials';

const HEAD_BYTES = 512;
const NOTHING = Buffer.alloc(0);

export class Body {
  size = 0;
  head: Buffer = NOTHING;
  readonly #checksum = new Checksum();
  #chunks: Buffer[] = [];
  #fd: number | undefined;
  #isOnDisk = false;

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

  /** The chunk is this body's from now on, and its memory may be used again. */
  append(chunk: Buffer): void {
    if (chunk.length === 0) return;
    if (this.size < HEAD_BYTES) this.head = Buffer.concat([this.head, chunk.subarray(0, HEAD_BYTES - this.size)]);
    this.size += chunk.length;
    this.#checksum.add(chunk);
    this.#chunks.push(chunk);
    if (!this.#isOnDisk && this.size <= this.memoryBytes) return;
    const fd = (this.#fd ??= this.#openFile());
    // At once, while the bytes are in this core's cache: handing them to another thread takes half as long again.
    for (const waiting of this.#chunks.splice(0)) {
      fs.writeFileSync(fd, waiting);
      giveBack(waiting);
    }
  }

  /** They last until `close`. */
  bytes(): Buffer {
    if (this.#isOnDisk) return fs.readFileSync(this.partials.fileOf(this.item));
    const first = this.#chunks[0];
    if (first?.length === this.size) return first;
    const joined = borrow(this.size);
    let at = 0;
    for (const chunk of this.#chunks) {
      joined.set(chunk, at);
      at += chunk.length;
      giveBack(chunk);
    }
    this.#chunks = [joined];
    return joined;
  }

  /** The bytes or, for a large body, the path of its file. */
  content(): Buffer | string {
    this.#closeFile();
    return this.#isOnDisk ? this.partials.fileOf(this.item) : this.bytes();
  }

  /** What came so far is kept only if `mayResume` and the server can send the rest. */
  close(mayResume: boolean): void {
    this.#closeFile();
    this.#chunks.splice(0).forEach(giveBack);
    const isResumable = this.partials.isResumable(this.item);
    if ((this.#isOnDisk || isResumable) && !(mayResume && isResumable)) this.partials.drop(this.item);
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
