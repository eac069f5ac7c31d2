// Memory that bodies pass through again and again. Fresh buffers cost more in page faults and garbage collection than
// receiving the bytes does. A buffer that is not given back is simply collected.

/** Below this, Node's own pool serves. */
const LEAST_BYTES = 4096;
const MOST_BYTES = 4 * 1024 * 1024;
const MOST_SPARE_BYTES = 16 * 1024 * 1024;

interface Loan {
  /** The range whose holder may give the memory back. */
  start: number;
  end: number;
  isShared: boolean;
}

/** By size, which is a power of two. */
const spare = new Map<number, ArrayBufferLike[]>();
let spareBytes = 0;
const loans = new WeakMap<ArrayBufferLike, Loan>();

/** Its content is whatever was last in it. */
export function borrow(length: number): Buffer {
  if (length < LEAST_BYTES || length > MOST_BYTES) return Buffer.allocUnsafe(length);
  const size = 1 << (32 - Math.clz32(length - 1));
  let memory = spare.get(size)?.pop();
  if (memory) spareBytes -= size;
  else memory = Buffer.allocUnsafeSlow(size).buffer;
  loans.set(memory, { start: 0, end: length, isShared: false });
  return Buffer.from(memory, 0, length);
}

export function borrowCopy(bytes: Buffer): Buffer {
  const copy = borrow(bytes.length);
  copy.set(bytes);
  return copy;
}

/** The start of a borrowed buffer, which takes the place of the whole. */
export function shorten(buffer: Buffer, length: number): Buffer {
  const loan = loans.get(buffer.buffer);
  if (loan) loan.end = loan.start + length;
  return buffer.subarray(0, length);
}

/**
 * Call it for each part of a borrowed buffer that is passed on, in order. If the first part reaches the end, what came
 * before it is done with, and it takes the place of the whole.
 */
export function passOn(part: Buffer): void {
  const loan = loans.get(part.buffer);
  if (!loan || loan.isShared) return;
  if (part.byteOffset + part.length === loan.end) loan.start = part.byteOffset;
  else loan.isShared = true;
}

/** Call it once nothing will read `buffer` again. A mere part is left alone, as the rest may be in use. */
export function giveBack(buffer: Buffer): void {
  const memory = buffer.buffer;
  const loan = loans.get(memory);
  if (loan?.start !== buffer.byteOffset || loan.end - loan.start !== buffer.length) return;
  loans.delete(memory);
  const size = memory.byteLength;
  if (spareBytes + size > MOST_SPARE_BYTES) return;
  spareBytes += size;
  const others = spare.get(size);
  if (others) others.push(memory);
  else spare.set(size, [memory]);
}
