import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { cutAfter, html, linking, moved, sentAs, stall, startSite } from '../../support/site';

/** A copy of a site whose `/hub` is the only way to `/leaf`. */
async function copied(more = {}) {
  const site = await startSite({
    '/': linking('hub', ...Object.keys(more)),
    '/hub': linking('leaf'),
    '/leaf': html('leaf'),
    ...more,
  });
  const copy = newCopy();
  await copy.run(site.url());
  site.take();
  return { site, copy };
}

test('a second run downloads only what changed, also behind unchanged pages', async () => {
  const { site, copy } = await copied();
  Object.assign(site.pages, { '/leaf': linking('fresh'), '/fresh': html('fresh') });
  expect((await copy.run(site.url())).counts).toMatchObject({ unchanged: 2, changed: 1, new: 1 });
  expect(site.take(200)).toEqual(['/fresh', '/leaf']);
  expect((await copy.run(site.url(), { modifiedOnly: false })).counts.unchanged).toBe(4);
  expect(site.take(200)).toHaveLength(4);
});

test('a server without ETags is asked with its own date', async () => {
  const date = 'Sunday, 06-Nov-94 08:49:37 GMT';
  const { site, copy } = await copied({ '/dated': { body: 'x', headers: { etag: null, 'last-modified': date } } });
  await copy.run(site.url());
  expect(site.requests.find(({ path }) => path === '/dated').headers['if-modified-since']).toBe(date);
});

test('a wider scope relinks unchanged pages, and a narrower one takes nothing away', async () => {
  const { site, copy: whole } = await copied();
  const copy = newCopy();
  await copy.run(site.url(), { maxDepth: 2 });
  expect(copy.read(site, 'hub.html')).toContain(site.url('/leaf'));
  site.take();
  await copy.run(site.url());
  expect(site.take(200)).toEqual(['/leaf']);
  await copy.run(site.url(), { links: 'none', prune: true, modifiedOnly: false });
  expect(copy.snapshot()).toEqual(whole.snapshot());
});

test.each([
  ['a 500', { status: 500, body: html('sorry') }],
  ['a 403', { status: 403, body: html('no') }],
  ['a 202 challenge', { status: 202, body: html('wait') }],
  ['an empty page', ''],
  ['a cut body', cutAfter('<p>half', { 'content-type': 'text/html', 'content-length': 99 })],
  [
    'a cut body of no stated length',
    (request) => void request.socket.end('HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n<p>half'),
  ],
  ['a part that was not asked for', { status: 206, body: 'half', headers: { 'content-range': 'bytes 0-3/99' } }],
  ['a body cut at the size limit', { body: html('x'.repeat(900)), headers: { 'content-length': null } }],
  ['a redirect to a sign-in page', moved('/login?next=hub')],
  ['a redirect loop', moved('/hub')],
  ['silence', stall],
])('%s harms neither the good page nor what lies behind it', async (_, answer) => {
  const { site, copy } = await copied();
  const before = copy.snapshot();
  Object.assign(site.pages, { '/hub': answer, '/login?next=hub': html('sign in') });
  const summary = await copy.run(site.url(), {
    prune: true,
    tries: 1,
    timeoutSeconds: answer === stall ? 2 : 30,
    maxSizeBytes: 500,
  });
  expect(summary.problems).toMatchObject([{ url: site.url('/hub') }]);
  expect(copy.snapshot()).toEqual(before);
  expect(site.take()).toContain('/leaf');
});

test('a web page sent in place of a file does not replace it', async () => {
  const { site, copy } = await copied({ '/a.pdf': '%PDF-1.4' });
  site.pages['/a.pdf'] = sentAs('text/html', html('not found'));
  expect((await copy.run(site.url())).problems[0].detail).toContain('a web page in place of application/pdf');
  expect(copy.read(site, 'a.pdf')).toBe('%PDF-1.4');
});

const ARCHIVE = `PK${'z'.repeat(900)}`;
const UNFRAMED = 'HTTP/1.0 200 OK\r\nContent-Type: application/zip\r\n\r\n';

test.each([
  ['a sign-in page', sentAs('text/html', html('please sign in'))],
  ['an empty answer', sentAs('application/zip', '')],
  ['a cut body of no stated length', ({ socket }) => void socket.end(UNFRAMED + ARCHIVE.slice(0, 800))],
  [
    'a longer one that ends in a reset',
    ({ socket }) =>
      void socket.write(UNFRAMED + 'y'.repeat(999), () => setTimeout(() => socket.resetAndDestroy(), 200)),
  ],
])('%s does not replace a download', async (_, answer) => {
  const { site, copy } = await copied({ '/get.php': sentAs('application/zip', ARCHIVE) });
  const before = copy.snapshot();
  site.pages['/get.php'] = answer;
  expect((await copy.run(site.url(), { tries: 1 })).counts.failed).toBe(1);
  expect(copy.snapshot()).toEqual(before);
});

test('a page that embeds a picture follows its changes', async () => {
  const { site, copy } = await copied({ '/styled': html('<p style="mask:url(/m.png)">'), '/m.png': 'one' });
  site.pages['/m.png'] = 'two';
  await copy.run(site.url());
  expect(copy.read(site, 'styled.html')).toContain(`url(data:image/png;base64,${btoa('two')})`);
});

test('a URL whose type changes gets a name that fits, and links follow it', async () => {
  const { site, copy } = await copied({ '/logo': sentAs('image/png', 'png') });
  site.pages['/logo'] = sentAs('image/svg+xml', '<svg/>');
  await copy.run(site.url());
  expect(copy.filesOf(site)).toEqual(['hub.html', 'index.html', 'leaf.html', 'logo.svg']);
  expect(copy.read(site, 'index.html')).toContain('href="logo.svg"');
});

test('a page that moves to a URL with the same file name keeps its file', async () => {
  const { site, copy } = await copied({ '/d/index.html': html('old') });
  Object.assign(site.pages, { '/d/index.html': moved('/d/', 301), '/d/': html('new') });
  await copy.run(site.url());
  expect(copy.filesOf(site).filter((file) => file.startsWith('d/'))).toEqual(['d/index.html']);
  expect(copy.read(site, 'd/index.html')).toBe(html('new'));
});

test("deleted and cut files come back, and the user's edits are kept beside them", async () => {
  const { site, copy } = await copied();
  const before = copy.snapshot();
  fs.rmSync(copy.path(site, 'index.html'));
  fs.truncateSync(copy.path(site, 'hub.html'), 10);
  fs.writeFileSync(copy.path(site, 'leaf.html'), html('mine'));
  await copy.run(site.url());
  expect(copy.snapshot()).toEqual({ ...before, [`${site.folder}/leaf.edited.html`]: html('mine') });
});

test('files whose times were changed by copying the folder are not downloaded again', async () => {
  const { site, copy } = await copied();
  for (const file of copy.filesOf(site)) fs.utimesSync(copy.path(site, file), 1, 1);
  expect((await copy.run(site.url())).counts.unchanged).toBe(3);
  expect(site.take(200)).toEqual([]);
});

describe('pruning', () => {
  test("removes what is gone or orphaned, and leaves the user's files and other sites", async () => {
    const { site, copy } = await copied({ '/old/orphan': html('o'), '/shared.png': 's' });
    site.pages['/other/'] = html('<img src="/shared.png">');
    await copy.run(site.url('/other/'));
    fs.writeFileSync(copy.path(site, 'notes.txt'), 'mine');
    Object.assign(site.pages, { '/': linking('hub'), '/hub': { status: 410 } });
    expect((await copy.run(site.url())).counts).toMatchObject({ gone: 1, removed: 0 });
    expect(copy.read(site, 'index.html')).toContain('href="hub.html"');
    expect((await copy.run(site.url(), { prune: true })).counts.removed).toBe(3);
    expect(fs.readdirSync(copy.path(site))).toEqual(['index.html', 'notes.txt', 'other', 'shared.png']);
    expect(copy.read(site, 'index.html')).toContain(`href="${site.url('/hub')}"`);
  });

  test('removes the old file of a page that moved for good, but not for a while', async () => {
    const { site, copy } = await copied();
    Object.assign(site.pages, { '/hub': moved('/new', 302), '/new': html('new') });
    await copy.run(site.url(), { prune: true });
    expect(copy.filesOf(site)).toEqual(['hub.html', 'index.html', 'leaf.html', 'new.html']);
    site.pages['/hub'] = moved('/new', 301);
    await copy.run(site.url(), { prune: true });
    expect(copy.filesOf(site)).toEqual(['index.html', 'new.html']);
  });

  test.each([
    ['a new page that might link to them fails', { '/': linking('next'), '/next': { status: 503 } }],
    ['the start page redirects to a lone notice', { '/': moved('/soon', 301), '/soon': html('soon') }],
    ['the start page is gone', { '/': { status: 404 } }],
  ])('keeps orphans when %s', async (_, changes) => {
    const { site, copy } = await copied();
    Object.assign(site.pages, changes);
    expect((await copy.run(site.url(), { prune: true, tries: 1 })).notes.join()).toMatch(
      /were kept|Nothing was pruned/,
    );
    expect(copy.filesOf(site)).toEqual(expect.arrayContaining(['hub.html', 'index.html', 'leaf.html']));
  });

  test('removes nothing in a stopped run', async () => {
    const { site, copy } = await copied();
    Object.assign(site.pages, { '/': linking('next'), '/next': stall });
    const crawl = copy.start(site.url(), { prune: true });
    await until(() => site.requests.some(({ path }) => path === '/next'));
    crawl.stop();
    expect((await crawl.done).ending).toBe('stopped');
    expect(copy.filesOf(site)).toHaveLength(3);
  });
});

test('a saved page that now redirects leads no request to another server or past robots.txt', async () => {
  const [other, copy] = [await startSite({ '*': 'Other' }), newCopy()];
  const site = await startSite({
    '/': linking('a', 'b', 'stub'),
    '/robots.txt': 'User-agent: *\nDisallow: /closed',
    '*': 'Good '.repeat(50),
  });
  await copy.run(site.url());
  const stub = '<meta http-equiv="refresh" content="0; url=/closed/login">';
  Object.assign(site.pages, { '/a': moved(other.url()), '/b': moved('/closed'), '/stub': stub });
  await copy.run(site.url());
  expect([other.requests, site.take().filter((path) => path.startsWith('/closed'))]).toEqual([[], []]);
  for (const file of ['a.html', 'b.html', 'stub.html']) expect(copy.read(site, file)).toContain('Good');
});
