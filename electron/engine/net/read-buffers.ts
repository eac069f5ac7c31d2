// Reads a socket into borrowed buffers.
import type { OnReadOpts, Socket } from 'node:net';
import { borrow, borrowCopy, shorten } from '../buffer-pool';

const SMALL_BYTES = 64 * 1024;
const LARGE_BYTES = 1024 * 1024;

/** For a socket that is then read as a stream, as usual. A short read is copied, so as not to tie up a large buffer. */
export function readIntoBuffers(socketOf: () => Socket): OnReadOpts {
  let next = borrow(SMALL_BYTES);
  return {
    buffer: () => next,
    callback(length) {
      const isShort = length < SMALL_BYTES;
      const chunk = isShort ? borrowCopy(next.subarray(0, length)) : shorten(next, length);
      if (!isShort) next = borrow(LARGE_BYTES);
      const socket = socketOf();
      socket.push(chunk);
      // The stream's own mark is smaller than one read, and would stop and start the socket every time.
      return socket.readableLength <= LARGE_BYTES;
    },
  };
}
