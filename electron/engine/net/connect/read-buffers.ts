// Reads a socket into borrowed buffers.
import type { OnReadOpts, Socket } from 'node:net';
import { borrow, borrowCopy, shorten } from '../../base/buffer-pool';

const SMALL_BYTES = 64 * 1024;
const LARGE_BYTES = 1024 * 1024;

/** Returns whether to go on reading. */
type Taker = (chunk: Buffer) => boolean;

const takers = new WeakMap<Socket, Taker>();
let latest: { socket: Socket; chunk: Buffer } | undefined;

const endOf = (bytes: Buffer) => bytes.byteOffset + bytes.length;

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
      const take = takers.get(socket);
      if (take) return take(chunk);
      latest = { socket, chunk };
      socket.push(chunk);
      // The stream's own mark is smaller than one read, and would stop and start the socket every time.
      return socket.readableLength <= LARGE_BYTES;
    },
  };
}

/** If `part` is the very last that some socket has read, all that follows goes to `take` and not to its stream. */
export function divertAfter(part: Buffer, take: Taker): Socket | undefined {
  if (latest?.chunk.buffer !== part.buffer || endOf(latest.chunk) !== endOf(part)) return undefined;
  takers.set(latest.socket, take);
  return latest.socket;
}
