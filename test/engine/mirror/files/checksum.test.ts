import { expect, test } from 'vitest';
import { Checksum, checksumOf } from '../../../../electron/engine/mirror/files/checksum';

const BYTES = Buffer.alloc(300_000, 'some content');

test('a checksum does not depend on how the bytes arrived', () => {
  for (const step of [1000, 131_072, 131_073]) {
    const checksum = new Checksum();
    for (let at = 0; at < BYTES.length; at += step) checksum.add(BYTES.subarray(at, at + step));
    expect([checksum.value, checksum.value]).toEqual([checksumOf(BYTES), checksumOf(BYTES)]);
  }
});

test('a change anywhere shows', () => {
  const changed = [0, 131_071, 131_072, 299_999].map((at) => checksumOf(Buffer.from(BYTES).fill(0, at, at + 1)));
  expect(new Set([checksumOf(BYTES), ...changed]).size).toBe(5);
});

test('checksums are those that catalogs hold', () => {
  expect([checksumOf(Buffer.from('123456789')), checksumOf(BYTES)]).toMatchInlineSnapshot(`
    [
      3421780262,
      134412882069866,
    ]
  `);
});
