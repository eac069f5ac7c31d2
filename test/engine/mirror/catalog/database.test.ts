import { setImmediate as breathe } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { Database } from '../../../../electron/engine/mirror/catalog/database';

test('rows can be read across a garbage collection', async () => {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const db = new Database(':memory:');
  const values = [];
  for (const { value } of db.iterate("SELECT value FROM json_each('[1, 2, 3]')")) {
    values.push(value);
    collect();
    await breathe();
  }
  db.close();
  expect(values).toEqual([1, 2, 3]);
});
