import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { cutAfter, html, linking, startSite } from '../../support/site';

const SIZE = 1_000_000;
const CUT = 600_000;
const fileOf = (seed) =>
  createHash('shake128', { outputLength: SIZE / 2 })
    .update(seed)
    .digest('hex');
const [FIRST, SECOND] = [fileOf('1'), fileOf('2')];
const part = (file, from, etag) => ({
  status: 206,
  body: file.slice(from),
  headers: { etag, 'content-range': `bytes ${from}-${SIZE - 1}/${SIZE}` },
});

test.each([
  ['sends the rest', () => part(FIRST, CUT, '"1"'), FIRST],
  ['sends an overlap', () => part(FIRST, CUT - 99, '"1"'), FIRST],
  ['leaves a gap', () => part(FIRST, CUT + 99, '"1"'), SECOND],
  ['sends the rest of another file', () => part(SECOND, CUT, '"2"'), SECOND],
  ['sends a whole new file', () => SECOND, SECOND],
  ['refuses the range', () => ({ status: 416 }), SECOND],
])('a cut download ends whole when the server %s', async (_, rest, wanted) => {
  const site = await startSite({ '/big.bin': cutAfter(FIRST.slice(0, CUT), { 'content-length': SIZE, etag: '"1"' }) });
  const copy = newCopy();
  expect((await copy.run(site.url('/big.bin'), { tries: 1 })).exitCode).toBe(10);
  expect(copy.files()).toEqual([]);
  site.pages['/big.bin'] = ({ headers }) => (headers.range ? rest() : SECOND);
  expect((await copy.run(site.url('/big.bin'), { tries: 1 })).exitCode).toBe(0);
  expect(site.requests[1].headers).toMatchObject({ range: `bytes=${CUT}-`, 'if-range': '"1"' });
  expect(copy.read(site, 'big.bin') === wanted).toBe(true);
});

test('after a kill, finished pages are not asked for again and a large file goes on', async () => {
  const site = await startSite({
    '/': linking('a', 'big.bin'),
    '/a': html('a'),
    '/big.bin': (_, response) =>
      void response.writeHead(200, { 'content-length': SIZE, etag: '"1"' }).write(FIRST.slice(0, CUT)),
  });
  const copy = newCopy();
  const first = copy.headless(['--json', site.url()]);
  await until(() => new RegExp(`"bytes":${CUT},.*"retrieved":2`).test(first.output.stdout));
  first.child.kill('SIGKILL');
  await first;
  site.take();
  site.pages['/big.bin'] = part(FIRST, CUT, '"1"');
  expect((await copy.run(site.url())).counts.new).toBe(3);
  expect([site.take(), copy.read(site, 'big.bin') === FIRST]).toEqual([['/big.bin'], true]);
});

test.each([
  [{ maxPages: 3 }, 'The limit of 3 pages'],
  [{ quotaBytes: 2500, connections: 1 }, 'The quota of 2.4 KiB'],
])('a run with %j pauses there, and the next goes on', async (options, message) => {
  const paths = Array.from({ length: 8 }, (_, n) => `/${n}`);
  const site = await startSite({
    '/': linking(...paths),
    '/i.png': 'i',
    '*': html(`<img src="i.png">${'x'.repeat(1000)}`),
  });
  const copy = newCopy();
  const first = await copy.run(site.url(), options);
  expect(first).toMatchObject({
    ending: 'limit',
    exitCode: 0,
    message: expect.stringContaining(message),
    counts: { new: 4 },
  });
  expect((await copy.run(site.url())).ending).toBe('finished');
  expect(site.take()).toEqual(['/', ...paths, '/i.png']);
});

test('the time limit cuts off a stalled run', async () => {
  const site = await startSite({ '/': () => undefined });
  expect(await newCopy().run(site.url(), { maxTimeSeconds: 0.2 })).toMatchObject({ ending: 'limit', queued: 1 });
});
