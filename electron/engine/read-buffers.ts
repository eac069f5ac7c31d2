// Buffers that a large download is read into again and again. Fresh ones cost more in page faults and garbage
// collection than receiving the bytes does.
import type { OnReadOpts, Socket } from 'node:net';

const SMALL_BYTES = 64 * 1024;
const LARGE_BYTES = 512 * 1024;
const MOST_SPARE = 16;

const spare: Buffer[] = [];
/** Each chunk that stands alone in a large buffer, by that buffer's memory. */
const lent = new WeakMap<ArrayBufferLike, { buffer: Buffer; length: number }>();

/** For a socket that is then read as a stream, as usual. */
export function readIntoBuffers(socketOf: () => Socket): OnReadOpts {
  let next: Buffer = Buffer.allocUnsafeSlow(SMALL_BYTES);
  return {
    buffer: () => next,
    callback(length) {
      const buffer = next;
      const isLent = length > SMALL_BYTES;
      if (isLent) lent.set(buffer.buffer, { buffer, length });
      if (length >= SMALL_BYTES && (isLent || buffer.length === SMALL_BYTES)) {
        next = spare.pop() ?? Buffer.allocUnsafeSlow(LARGE_BYTES);
      }
      const chunk = buffer.subarray(0, length);
      const socket = socketOf();
      socket.push(isLent ? chunk : Buffer.copyBytesFrom(chunk));
      // The stream's own mark is smaller than one read, and would stop and start the socket every time.
      return socket.readableLength <= LARGE_BYTES;
    },
  };
}

/** Call it once nothing will read `chunk` again. A part of what was read is left alone, as the rest may be in use. */
export function recycle(chunk: Buffer): void {
  const loan = lent.get(chunk.buffer);
  if (loan?.length !== chunk.length) return;
  lent.delete(chunk.buffer);
  if (spare.length < MOST_SPARE) spare.push(loan.buffer);
}
