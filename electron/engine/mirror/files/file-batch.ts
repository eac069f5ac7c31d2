// Writes small files many at a time. Done in a row, each takes a third of the time that it takes between other work.
import fs from 'node:fs';
import { borrowCopy, giveBack } from '../../base/buffer-pool';
import { Patience } from './file-in-use';

const MOST_FILES = 64;
const MOST_BYTES = 1024 * 1024;
const SMALL_BYTES = 128 * 1024;

export interface NewFile {
  path: string;
  timeMs: number;
  /** It must be on the disk itself before it is used. */
  isDurable: boolean;
}

export class FileBatch {
  readonly #held: { file: NewFile; bytes: Buffer }[] = [];
  readonly #patience = new Patience();
  #heldBytes = 0;

  constructor(private readonly onWritten: (path: string) => void) {}

  /** `content` is the bytes, which the caller may then use again, or the path of a file to move there. */
  add(file: NewFile, content: Buffer | string): void {
    if (typeof content === 'string') {
      // A scanner opens a file as soon as it is closed, and lets others read it but not move it.
      if (!this.#patience.attempt(() => fs.renameSync(content, file.path))) fs.copyFileSync(content, file.path);
      this.#write(file, undefined);
    } else if (content.length > SMALL_BYTES) {
      this.#write(file, content);
    } else {
      this.#held.push({ file, bytes: borrowCopy(content) });
      this.#heldBytes += content.length;
      if (this.#held.length >= MOST_FILES || this.#heldBytes >= MOST_BYTES) this.flush();
    }
  }

  /** After a fault the files stay held, so that no later flush can pass for a success without them. */
  flush(): void {
    for (const { file, bytes } of this.#held) this.#write(file, bytes);
    for (const { bytes } of this.#held.splice(0)) giveBack(bytes);
    this.#heldBytes = 0;
  }

  #write({ path, timeMs, isDurable }: NewFile, bytes: Buffer | undefined): void {
    const fd = this.#patience.insist(() => fs.openSync(path, bytes ? 'w' : 'r+'));
    try {
      if (bytes) fs.writeFileSync(fd, bytes);
      fs.futimesSync(fd, Date.now() / 1000, timeMs / 1000);
      if (isDurable) fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    this.onWritten(path);
  }
}
