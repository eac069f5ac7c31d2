import { expect, test } from 'vitest';
import { copiesOf } from '../../../electron/main/runs/queued-copies';
import { DEFAULTS } from '../../../shared/options/schema';

test('the queue has one entry a server, and no password', () => {
  const urls = ['http://me:hush@a.test/1', 'http://b.test/', 'https://www.a.test/2'].map((url) => new URL(url));
  const options = { ...DEFAULTS, folder: '/c', maxDepth: 2, password: 'hush', proxy: 'http://me:hush@p.test' };
  expect(copiesOf(urls, options)).toEqual([
    { urls: ['http://a.test/1', 'https://www.a.test/2'], folder: '/c', options: { maxDepth: 2 } },
    { urls: ['http://b.test/'], folder: '/c', options: { maxDepth: 2 } },
  ]);
});
