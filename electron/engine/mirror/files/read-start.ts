import fs from 'node:fs';

/** The first `length` bytes of a file, or all of a shorter one. */
export function readStart(file: string, length: number): Buffer {
  const [bytes, fd] = [Buffer.allocUnsafe(length), fs.openSync(file, 'r')];
  try {
    return bytes.subarray(0, fs.readSync(fd, bytes));
  } finally {
    fs.closeSync(fd);
  }
}
