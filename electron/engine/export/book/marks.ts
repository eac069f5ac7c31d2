import { createHash } from 'node:crypto';

const BITS = 2 ** 27;

/**
 * A set of places within pages that takes 16 MB however many it holds: a Bloom filter. With a million in it, it wrongly
 * claims one more in a million.
 */
export class Marks {
  readonly #bytes = new Uint8Array(BITS / 8);

  add(page: number, id: string): void {
    for (const bit of bitsOf(page, id)) this.#bytes[bit >> 3] = (this.#bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  }

  has(page: number, id: string): boolean {
    return bitsOf(page, id).every((bit) => (this.#bytes[bit >> 3] ?? 0) & (1 << (bit & 7)));
  }
}

function bitsOf(page: number, id: string): number[] {
  const digest = createHash('sha1').update(`${page}#${id}`).digest();
  return [0, 4, 8, 12].map((at) => digest.readUInt32LE(at) % BITS);
}
