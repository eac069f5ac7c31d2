import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newCopy } from '../support/copy';
import { linking, startSite } from '../support/site';

test('large bodies that arrive together through reused buffers are each saved whole', async () => {
  const names = ['a.bin', 'b.bin', 'chunked.bin', 'c.html', 'd.html'];
  const bodies = names.map((name) =>
    name.endsWith('.bin') ? randomBytes(24_000_000) : Buffer.from(randomBytes(1_500_000).toString('hex')),
  );
  const site = await startSite({
    '/': linking(...names),
    ...Object.fromEntries(names.map((name, i) => [`/${name}`, bodies[i]])),
    '/chunked.bin': (_, response) => {
      for (let at = 0; at < bodies[2].length; at += 300_000) response.write(bodies[2].subarray(at, at + 300_000));
      response.end();
    },
  });
  const copy = newCopy();
  expect((await copy.headless([site.url()])).code).toBe(0);
  expect(names.filter((name, i) => !fs.readFileSync(copy.path(site, name)).equals(bodies[i]))).toEqual([]);
});
