import { expect, test } from 'vitest';
import { UpdateOrder } from '../../shared/update-order';

test.each([0, 1, 2, 3, 4])('each update counts once, when the snapshot comes after %i of them', (before) => {
  const applied = [];
  const order = new UpdateOrder(({ number }) => applied.push(number));
  const updates = [1, 2, 3, 4].map((number) => ({ number, changes: {}, lines: [] }));
  for (const update of updates.slice(0, before)) order.push(update);
  order.begin({ number: 2, changes: {}, lines: [] });
  for (const update of updates.slice(before)) order.push(update);
  expect(applied).toEqual([2, 3, 4]);
});
