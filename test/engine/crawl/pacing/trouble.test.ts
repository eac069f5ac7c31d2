// Servers that struggle, refuse, lay traps or send too much.
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { html, linking, moved, sentAs, startSite } from '../../../support/site';

const many = (count, prefix = '/') => Array.from({ length: count }, (_, n) => `${prefix}${n}`);
const inTurn =
  (...answers) =>
  (request, response) => {
    const answer = answers.length > 1 ? answers.shift() : answers[0];
    return typeof answer === 'function' ? answer(request, response) : answer;
  };

describe('retries', () => {
  test('mend resets, 5xx, 408 and 429, and are not spent on other 4xx', async () => {
    const troubles = {
      '/reset': (request) => void request.socket.destroy(),
      '/502': { status: 502 },
      '/408': { status: 408 },
      '/429': { status: 429 },
      '/403': { status: 403 },
    };
    const site = await startSite({ '/': linking(...Object.keys(troubles), '/always'), '/always': { status: 500 } });
    for (const [path, trouble] of Object.entries(troubles)) site.pages[path] = inTurn(trouble, html('fine'));
    expect((await newCopy().run(site.url())).counts).toMatchObject({ new: 5, broken: 1, failed: 1 });
    expect(site.take().join(' ')).toBe('/ /403 /408 /408 /429 /429 /502 /502 /always /always /always /reset /reset');
  });

  test('wait as long as Retry-After says, by the clock of the server', async () => {
    const headers = { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:01 GMT' };
    const site = await startSite({ '/': inTurn({ status: 503, headers }, html('x')) });
    expect((await newCopy().run(site.url())).exitCode).toBe(0);
    expect(site.requests[1].at - site.requests[0].at).toBeGreaterThan(990);
  });

  test('are left to the next run when Retry-After is long', async () => {
    const site = await startSite({ '/': { status: 429, headers: { 'retry-after': '3600' } } });
    expect(await newCopy().run(site.url())).toMatchObject({
      ending: 'blocked',
      exitCode: 10,
      message: expect.stringContaining('1 h 0 min'),
    });
    expect(site.requests).toHaveLength(1);
  });
});

describe('a server that refuses', () => {
  test.each([403, 503])('everything with %i ends the run early, and the next goes on', async (status) => {
    const site = await startSite({ '/': linking(...many(200)), '*': inTurn(...Array(10).fill(html('x')), { status }) });
    const copy = newCopy();
    expect(await copy.run(site.url())).toMatchObject({ ending: 'blocked', exitCode: 10 });
    expect(site.take().length).toBeLessThan(90);
    site.pages['*'] = html('x');
    expect(await copy.run(site.url())).toMatchObject({ ending: 'finished', exitCode: 0, counts: { new: 201 } });
    expect(site.take()).toHaveLength(190);
  });

  test('one whole section is not blocking us', async () => {
    const site = await startSite({
      '/': linking(...many(70, '/members/'), '/last'),
      '/last': html('x'),
      '*': { status: 403 },
    });
    expect(await newCopy().run(site.url())).toMatchObject({
      ending: 'finished',
      exitCode: 0,
      counts: { new: 2, broken: 70 },
    });
  });
});

test('traps end, are named, and can be overridden', async () => {
  const site = await startSite({
    '/': linking('t/', 'ping', 'p?id=1&utm_source=a', 'p?PHPSESSID=1&id=1'),
    '/ping': moved('/pong'),
    '/pong': moved('/ping'),
    '*': ({ url }) => (url.startsWith('/t/') ? linking('on/') : html(url)),
  });
  const summary = await newCopy().run(site.url());
  expect(summary).toMatchObject({
    exitCode: 0,
    counts: { new: 6 },
    leftOut: { 'repeating-path': 1, 'redirect-loop': 1 },
  });
  expect(summary.notes).toEqual([expect.stringContaining('utm_source, PHPSESSID (see --keep-parameters)')]);
  expect((await newCopy().run(site.url(), { maxRepeats: 5, keepParameters: true })).counts.new).toBe(9);
});

test('an item past a safety limit is refused with its reason, and the run goes on', async () => {
  const endless = (_, response) => {
    const pour = () => response.write(' '.repeat(1 << 20), (error) => error || pour());
    response.writeHead(200, { 'content-type': 'text/html' });
    pour();
  };
  const zeros = zlib.gzipSync(Buffer.alloc(1 << 24));
  const site = await startSite({
    '/': linking('headers', 'endless', 'bomb', 'window', 'x'.repeat(9000), 'fine'),
    '/headers': { headers: { 'x-filler': 'x'.repeat(300_000) } },
    '/endless': endless,
    '/bomb': sentAs('image/png', Buffer.concat(Array(100).fill(zeros)), { 'content-encoding': 'gzip' }),
    '/window': sentAs('image/png', Buffer.from('28b52ffd00a0010000', 'hex'), { 'content-encoding': 'zstd' }),
    '/fine': { body: html('x'), headers: { 'x-filler': 'x'.repeat(100_000) } },
  });
  const copy = newCopy();
  const { exitCode, problems } = await copy.run(site.url());
  expect([exitCode, copy.filesOf(site)]).toEqual([0, ['fine.html', 'index.html']]);
  expect(problems.map(({ detail }) => detail)).toEqual(
    ['headers are larger', 'limit for a page', 'expands more than', 'zstd window', 'URL is longer'].map((text) =>
      expect.stringContaining(text),
    ),
  );
});
