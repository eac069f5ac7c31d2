import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { html, linking, moved, sentAs, stall, startSite } from '../../support/site';

test('a section is copied with its parts, and links lead into the copy or to the web', async () => {
  const cdn = await startSite({ '/logo.png': 'logo' });
  const site = await startSite({
    '/docs/': html(
      `<a href="/docs/a">a</a><a href="/up.html">up</a><a href="lost.html">lost</a><img src="${cdn.url('/logo.png')}">`,
      '<link rel=stylesheet href="/s.css?v=1">',
    ),
    '/docs/a': { body: linking('./'), headers: { 'last-modified': 'Sat, 02 Jan 2021 03:04:05 GMT' } },
    '/s.css?v=1': 'a{background:url(/i/b.png)}',
    '/i/b.png': 'b',
  });
  const copy = newCopy();
  const summary = await copy.run(site.url('/docs/'));
  expect(summary).toMatchObject({ exitCode: 0, counts: { new: 5, broken: 1 }, leftOut: { 'above-start': 1 } });
  expect(summary.starts).toEqual([{ url: site.url('/docs/'), file: copy.path(site, 'docs/index.html') }]);
  expect(copy.read(site, 'docs/index.html')).toBe(
    html(
      `<a href="a.html">a</a><a href="${site.url('/up.html')}">up</a><a href="${site.url('/docs/lost.html')}">lost</a><img src="../../${cdn.folder}/logo.png">`,
      '<link rel=stylesheet href="../s@v=1.css">',
    ),
  );
  expect(copy.read(site, 's@v=1.css')).toBe('a{background:url(i/b.png)}');
  expect(fs.statSync(copy.path(site, 'docs/a.html')).mtime).toEqual(new Date('2021-01-02T03:04:05Z'));
});

test('six connections are used, and kept alive', async () => {
  const waiting = [];
  const paths = Array.from({ length: 60 }, (_, n) => `/${n}.html`);
  // Nothing is answered until six requests are open at once.
  const inSixes = () =>
    new Promise((resolve) => waiting.push(resolve) === 6 && waiting.splice(0).forEach((answer) => answer(html('x'))));
  const site = await startSite({ '/': linking(...paths), '*': inSixes });
  expect((await newCopy().run(site.url())).counts.new).toBe(61);
  expect(site.sockets.size).toBe(6);
});

test('a level is that of the shortest path, even when the longer one answers first', async () => {
  const site = await startSite({
    '/': linking('near', 'far1'),
    '/near': async () => (
      await until(() => site.requests.some(({ path, status }) => path === '/x' && status)),
      linking('x')
    ),
    '/far1': linking('far2'),
    '/far2': linking('x'),
    '/x': linking('y'),
    '/y': linking('z'),
  });
  const copy = newCopy();
  await copy.run(site.url(), { maxDepth: 4 });
  expect(site.take()).toEqual(['/', '/far1', '/far2', '/near', '/x', '/y']);
  expect(copy.read(site, 'x.html')).toContain('href="y.html"');
});

test("one start URL's links may lead into another's folder, whichever answers first", async () => {
  const site = await startSite({
    '/a/': linking('/b/deep', 'next'),
    '/a/next': html('next'),
    '/b/': async () => (await until(() => site.requests.some(({ path }) => path === '/a/next')), html('b')),
    '/b/deep': html('deep'),
  });
  const copy = newCopy();
  await copy.run([site.url('/a/'), site.url('/b/')]);
  expect(copy.read(site, 'a/index.html')).toContain('href="../b/deep.html"');
});

test('a URL that is first met as an image is still followed when a page links to it', async () => {
  const site = await startSite({
    '/': html('<img src="both"><a href="later">'),
    '/both': linking('behind'),
    '/behind': html('x'),
    '/later': async () => (
      await until(() => site.requests.some(({ path, status }) => path === '/both' && status)),
      linking('both')
    ),
  });
  await newCopy().run(site.url());
  expect(site.take()).toEqual(['/', '/behind', '/both', '/later']);
});

test('links to redirects lead to the target, with its fragment, and cookies are kept along the way', async () => {
  const site = await startSite({
    '/': linking('old', 'old#own', 'gated'),
    '/old': moved(Buffer.from('/né/#part').toString('latin1'), 301),
    '/n%C3%A9/': html('new'),
    '/gated': ({ headers }) => (headers.cookie === 'seen=1' ? html('inside') : moved('/set')),
    '/set': { status: 302, headers: { location: '/gated', 'set-cookie': 'seen=1' } },
  });
  const copy = newCopy();
  await copy.run(site.url());
  expect(copy.read(site, 'index.html').match(/href="[^"]*"/g)).toEqual([
    'href="n%C3%A9/index.html#part"',
    'href="n%C3%A9/index.html#own"',
    'href="gated.html"',
  ]);
  expect(copy.filesOf(site)).toEqual(['gated.html', 'index.html', 'né/index.html']);
});

test('a start URL takes its scope to where it redirects, but not to another server unasked', async () => {
  const other = await startSite({ '/v2/': linking('in', '/out'), '/v2/in': html('in') });
  const site = await startSite({ '/': moved(other.url('/v2/')) });
  const refused = await newCopy().run(site.url());
  expect([refused.exitCode, other.requests]).toEqual([10, []]);
  expect(refused.notes.join()).toContain(
    `redirects to ${other.url('/v2/')}, on another server; --follow-redirects=any`,
  );
  expect((await newCopy().run(site.url(), { followRedirects: 'any' })).exitCode).toBe(0);
  expect(other.take()).toEqual(['/v2/', '/v2/in']);
});

test('an item over the size limit is skipped if announced, and cut if not', async () => {
  const site = await startSite({
    '/': linking('a.bin', 'b.bin'),
    '/a.bin': 'a'.repeat(501),
    '/b.bin': { body: 'b'.repeat(501), headers: { 'content-length': null } },
  });
  const copy = newCopy();
  expect(await copy.run(site.url(), { maxSizeBytes: 500 })).toMatchObject({
    exitCode: 0,
    truncated: 1,
    leftOut: { size: 1 },
  });
  expect([copy.filesOf(site), copy.read(site, 'b.bin').length]).toEqual([['b.bin', 'index.html'], 500]);
  await copy.run(site.url());
  expect(copy.read(site, 'b.bin')).toHaveLength(501);
});

test('robots.txt holds for all but the start URL, and forbids everything while it answers 5xx', async () => {
  const site = await startSite({
    '/robots.txt': 'User-agent: sitesip\nDisallow: /no',
    '/no/': linking('x', '/yes'),
    '*': html('x'),
  });
  const copy = newCopy();
  expect((await copy.run(site.url('/no/'), { links: 'same-server' })).leftOut).toEqual({ robots: 1 });
  expect(site.take()).toEqual(['/no/', '/yes']);
  expect(copy.read(site, 'no/index.html')).toContain(`href="${site.url('/no/x')}"`);
  site.pages['/robots.txt'] = { status: 503 };
  const summary = await copy.run(site.url('/no/'), { links: 'same-server', tries: 1 });
  expect([summary.exitCode, site.take()]).toEqual([10, ['/no/']]);
  expect(summary.problems[0].detail).toContain('robots.txt cannot be read: 503');
});

test('two URLs share a file only while their content is the same', async () => {
  const site = await startSite({ '/': linking('index.html'), '/index.html': linking('index.html') });
  const copy = newCopy();
  await copy.run(site.url());
  site.pages['/'] = site.pages['/index.html'] = linking('index.html', '/');
  await copy.run(site.url());
  expect(copy.filesOf(site)).toEqual(['index.html']);
  site.pages['/'] = linking('index.html', '/', '#changed');
  await copy.run(site.url());
  const [other] = copy.filesOf(site);
  expect(copy.read(site, 'index.html')).toContain(`href="${other}"`);
  expect(copy.read(site, other)).not.toContain('changed');
});

test('a download takes the name that the server offers, and keeps its bytes', async () => {
  const offered = (name, type = 'application/zip') =>
    sentAs(type, `<a href="/">${name}`, { 'content-disposition': `attachment; ${name}` });
  const site = await startSite({
    '/': linking('get?1', 'get?2', 'get?3'),
    '/get?1': offered('filename="../../up.zip"'),
    '/get?2': offered("filename*=UTF-8''th%C3%A9.zip"),
    '/get?3': offered('filename=page.html', 'text/html'),
  });
  const copy = newCopy();
  await copy.run(site.url());
  expect(copy.filesOf(site)).toEqual(['index.html', 'page.html', 'thé.zip', 'up.zip']);
  expect(copy.read(site, 'page.html')).toBe('<a href="/">filename=page.html');
});

test('a document that cannot be parsed is saved as it came, with a warning', async () => {
  const site = await startSite({
    '/': html('', '<link rel=manifest href="app.webmanifest">'),
    '/app.webmanifest': '{"icons": [',
  });
  const copy = newCopy();
  const { events } = await copy.run(site.url());
  expect(copy.read(site, 'app.webmanifest')).toBe('{"icons": [');
  expect(events).toContainEqual({
    type: 'log',
    level: 'warning',
    message: expect.stringContaining('saved as it came'),
  });
});

test('links are left alone on request, and converted by a later run', async () => {
  const site = await startSite({ '/': linking('/a'), '/a': html('a') });
  const copy = newCopy();
  await copy.run(site.url(), { convertLinks: false });
  expect(copy.read(site, 'index.html')).toBe(linking('/a'));
  await copy.run(site.url());
  expect(copy.read(site, 'index.html')).toContain('href="a.html"');
});

test('Skip gives up one stalled item, and the run goes on', async () => {
  const site = await startSite({ '/': linking('stalled', 'fine'), '/stalled': stall, '/fine': html('x') });
  const crawl = newCopy().start(site.url());
  const progress = await until(() => crawl.events.find((event) => event.type === 'progress' && event.retrieved === 2));
  expect(progress).toMatchObject({ transfers: [{ url: site.url('/stalled'), bytes: 0 }], tried: 2, queued: 0 });
  crawl.skip();
  expect(await crawl.done).toMatchObject({ ending: 'finished', exitCode: 0, counts: { new: 2, skipped: 1 } });
});

test('a queue larger than memory holds is worked off exactly once', async () => {
  const paths = Array.from({ length: 4600 }, (_, n) => `/${n}`);
  const site = await startSite({ '/': linking(...paths), '*': sentAs('image/png', 'x') });
  expect((await newCopy().run(site.url(), {}, { spider: true })).counts.checked).toBe(4601);
  expect(site.take()).toEqual(['/', ...paths].sort());
});

test('skipping a folder drops it from the queue at once, and from later updates', async () => {
  const site = await startSite({
    '/': linking(...Array.from({ length: 50 }, (_, n) => `slow/${n}`), 'last'),
    '/last': linking('slow/more'),
    '*': stall,
  });
  const copy = newCopy();
  const crawl = copy.start(site.url());
  await until(() => site.requests.length === 8);
  crawl.skipFolder(site.url('/slow/3'));
  expect(await crawl.done).toMatchObject({
    ending: 'finished',
    queued: 0,
    counts: { new: 2, skipped: 6 },
    leftOut: { pattern: 45 },
  });
  site.take();
  await copy.command(['update', copy.folder]);
  expect(site.take()).toEqual(['/', '/last']);
});
