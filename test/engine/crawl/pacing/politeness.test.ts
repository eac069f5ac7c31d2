// Waits are checked as lower bounds only, which a slow machine can't break.
import { expect, test } from 'vitest';
import { newCopy, until } from '../../../support/copy';
import { html, linking, stall, startRawSite, startSite } from '../../../support/site';

test.each([
  ['--wait', { waitSeconds: 0.2 }, '', 200],
  ['--random-wait', { waitSeconds: 0.2, randomWait: true }, '', 100],
  ['Crawl-delay', {}, 'User-agent: *\nCrawl-delay: 0.2', 200],
])('%s spaces the requests of all connections', async (_, options, robots, leastMs) => {
  const site = await startSite({ '/robots.txt': robots, '/': linking('1', '2', '3', '4'), '*': 'x' });
  const startedAt = performance.now();
  await newCopy().run(site.url(), options);
  const times = site.requests.slice(2).map(({ at }) => at - startedAt);
  expect(times.map((at, n) => at >= (n + 1) * leastMs)).toEqual([true, true, true, true]);
});

test('the rate limit holds for all transfers together', async () => {
  const site = await startSite({ '/': linking('1.bin', '2.bin', '3.bin'), '*': 'x'.repeat(100_000) });
  expect((await newCopy().run(site.url(), { rateBytesPerSecond: 300_000 })).durationMs).toBeGreaterThan(900);
});

test('a struggling server gets fewer requests at a time', async () => {
  const atOnce = [];
  let open = 0;
  const page = async () => {
    const turn = atOnce.push(++open);
    await new Promise((resolve) => setTimeout(resolve, 50));
    open--;
    return turn <= 6 ? { status: 503 } : 'x';
  };
  const site = await startSite({ '/': linking(...Array.from({ length: 14 }, (_, n) => n)), '*': page });
  await newCopy().run(site.url(), { tries: 1 });
  expect(Math.max(...atOnce.slice(6, 10))).toBeLessThanOrEqual(3);
});

test('a stalled server does not hold up another', async () => {
  const slow = await startSite({ '*': stall });
  const pictures = Array.from({ length: 200 }, (_, n) => `<img src="${slow.url(`/${n}`)}">`);
  const site = await startSite({ '/': html(`${pictures.join('')}<a href="a">`), '/a': linking('b'), '/b': 'b' });
  const crawl = newCopy().start(site.url(), { timeoutSeconds: 0 });
  await until(() => crawl.events.some(({ url }) => url === site.url('/b')));
  crawl.stop();
  expect(await crawl.done).toMatchObject({ counts: { new: 3 }, queued: 200 });
});

test('nofollow in a meta element or a header keeps links, but not parts, from being fetched', async () => {
  const body = '<a href="behind"></a><img src="i.png">';
  const site = await startSite({
    '/': linking('meta', 'header'),
    '/meta': html(body, '<meta name="robots" content="nofollow">'),
    '/header': { body, headers: { 'x-robots-tag': 'noindex, nofollow' } },
    '*': 'x',
  });
  const copy = newCopy();
  expect((await copy.run(site.url())).leftOut).toEqual({ nofollow: 1 });
  expect(site.take()).toEqual(['/', '/header', '/i.png', '/meta']);
  await copy.run(site.url(), { robots: false });
  expect(site.take(200)).toEqual(['/behind']);
});

test('the User-Agent is honest, From is sent only when given, and Referer can be turned off', async () => {
  const site = await startSite({ '/': linking('a'), '/a': 'a' });
  const sent = async (options) => {
    await newCopy().run(site.url(), options);
    const { headers } = site.requests.at(-1);
    return [headers['user-agent'], headers.from, headers.referer];
  };
  expect(await sent({})).toEqual([expect.stringMatching(/^Sitesip\/\d/), undefined, site.url()]);
  expect(await sent({ userAgent: 'Mine', from: 'me@example.org', sendReferer: false })).toEqual([
    'Mine',
    'me@example.org',
    undefined,
  ]);
});

test.each([
  ['HTTP/1.0 with no length', 'HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n'],
  ['bare line feeds', 'HTTP/1.0 200 OK\nContent-type: text/html\n\n'],
  ['no reason and no type', 'HTTP/1.1 200\r\n\r\n'],
  ['a folded header', 'HTTP/1.1 200 OK\r\nContent-Type: text/html;\r\n charset=utf-8\r\n\r\n'],
  ['a space before a colon', 'HTTP/1.1 200 OK\r\nContent-Type : text/html\r\n\r\n'],
  ['a line that is no header', 'HTTP/1.1 200 OK\r\nOops it broke\r\nContent-Type: text/html\r\n\r\n'],
  ['a repeated length', 'HTTP/1.1 200 OK\r\nContent-Length: 16\r\nContent-Length: 16\r\n\r\n'],
  ['an unasked 100 Continue', 'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\n\r\n'],
])('an old server that answers with %s is copied', async (_, head) => {
  const site = await startRawSite({ '/': `${head}<a href=b.html>1`, '/b.html': `${head}<a href=b.html>2` });
  const copy = newCopy();
  expect((await copy.run(site.url())).problems).toEqual([]);
  expect(copy.read(site, 'b.html')).toBe('<a href=b.html>2');
});
