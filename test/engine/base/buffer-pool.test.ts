import { expect, test } from 'vitest';
import { borrow, giveBack, passOn, shorten } from '../../../electron/engine/base/buffer-pool';

const SIZE = 50_000;

/** Whether the memory is lent again after `use` has had it. */
function comesBack(use) {
  const buffer = borrow(SIZE);
  use(buffer);
  return borrow(SIZE).buffer === buffer.buffer;
}

const passedOn = (part) => (passOn(part), part);

test('a buffer is lent again once its holder has given it back', () => {
  expect(comesBack(() => undefined)).toBe(false);
  expect(comesBack(giveBack)).toBe(true);
  expect(comesBack((buffer) => giveBack(shorten(buffer, 10)))).toBe(true);
});

test('a body that fills the rest of a read stands for all of it', () => {
  expect(comesBack((read) => giveBack(passedOn(read.subarray(200))))).toBe(true);
  expect(comesBack((read) => giveBack(passedOn(read.subarray(200)).subarray(1)))).toBe(false);
});

test('a read that holds parts of two bodies is never lent again', () => {
  const giveBackBoth = (read) => [read.subarray(200, 900), read.subarray(1100)].map(passedOn).forEach(giveBack);
  expect(comesBack(giveBackBoth)).toBe(false);
});

test('giving a buffer back twice lends it once', () => {
  const buffer = borrow(SIZE);
  giveBack(buffer);
  giveBack(buffer);
  expect(borrow(SIZE).buffer).not.toBe(borrow(SIZE).buffer);
});
