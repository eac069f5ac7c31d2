import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { SiteSurvey } from '../../../../electron/engine/crawl/survey';
import { SiteMap } from '../../../../electron/engine/inspect/map/site-map';
import { undoRun } from '../../../../electron/engine/mirror/versions/restore';
import { DEFAULTS } from '../../../../shared/options/schema';
import { newCopy, until } from '../../../support/copy';
import { html, linking, sentAs, stall, startSite } from '../../../support/site';

const ALL_OPEN = new Proxy({}, { get: () => 100 });
const titled = (title, ...links) => linking(...links).replace('<head>', `<head><title>${title} - Tea</title>`);
const mapOf = (copy, start, options = {}) =>
  SiteMap.ofCopy({ folder: copy.folder, starts: [start], options: { ...DEFAULTS, ...options } });

async function outline(map, patterns = []) {
  const { rows } = await map.view(patterns, ALL_OPEN);
  const boxes = { all: '[x]', some: '[-]', none: '[ ]' };
  return rows.slice(1).map(({ level, tick, name }) => `${'  '.repeat(Math.max(0, level - 2))}${boxes[tick]} ${name}`);
}

async function click(map, patterns, name) {
  const row = (await map.view(patterns, ALL_OPEN)).rows.find((each) => each.name === name);
  return map.tick(patterns, ALL_OPEN, row.key, row.tick !== 'all');
}

async function previewOf(start, chosen = {}) {
  const survey = new SiteSurvey();
  await newCopy().run(start, chosen, { spider: true, survey });
  return SiteMap.ofPreview({ ...survey.found, options: { ...DEFAULTS, ...chosen } });
}

describe('sections', () => {
  test.each([
    ['/wiki/', ['/wiki/Talk:*', '/wiki/*_talk:*']],
    ['/index.php?title=', ['/index.php?title=Talk:*', '/index.php?title=*_talk:*']],
  ])('a wiki at %s has one branch of talk pages, which covers those not met yet', async (base, rules) => {
    const names = ['Talk:Tea', 'User_talk%3AAnn', 'Help:Start', 'Tea:_a_history', 'Small_talk'];
    const page = (...links) => sentAs('text/html', linking(...links.map((name) => base + name)));
    const site = await startSite({ [`${base}Main`]: page(...names), '*': ({ url }) => sentAs('text/html', url) });
    const [copy, start] = [newCopy(), site.url(`${base}Main`)];
    await copy.run(start);
    const map = await mapOf(copy, start);
    const patterns = await click(map, [], 'Talk pages');
    expect(patterns).toEqual(rules.map((rule) => `- ${site.url(rule)}`));
    expect((await outline(map, patterns)).slice(1)).toEqual([
      ...['  [ ] Talk pages', '    [ ] Talk:', '      [ ] Tea', '    [ ] User_talk:', '      [ ] Ann'],
      ...['  [x] Help:', '    [x] Start', '  [x] Main', '  [x] Small_talk', '  [x] Tea:_a_history'],
    ]);
    expect(await click(map, patterns, 'Talk pages')).toEqual([]);

    site.pages[`${base}Help:Start`] = page('File_talk:Leaf');
    site.take();
    await newCopy().run(start, { patterns });
    expect(site.take()).toEqual(['Help:Start', 'Main', 'Small_talk', 'Tea:_a_history'].map((name) => base + name));
  });

  test('namespaces nest, queries group by their first parameter, and an odd name gets a rule of its own', async () => {
    const paths = [
      '/doku.php?id=tea:green:sencha',
      '/doku.php?id=tea:black',
      '/?p=1',
      '/?p=2',
      '/a*b',
      '/a%0Ab/c',
      '/a-to-b',
    ];
    const site = await startSite({ '/': linking(...paths), '*': ({ url }) => url });
    const copy = newCopy();
    await copy.run(site.url());
    const map = await mapOf(copy, site.url());
    let patterns = [];
    for (const name of ['green:', '?p=', 'a*b', 'a\nb/']) patterns = await click(map, patterns, name);
    expect(patterns).toEqual(['/a?b/', '/a?b', '/?p=*', '/doku.php?id=tea:green:*'].map((to) => `- ${site.url(to)}`));
    site.take();
    await newCopy().run(site.url(), { patterns });
    expect(site.take()).toEqual(['/', '/a-to-b', '/doku.php?id=tea:black']);
  });

  test('rows have titles, counts and sizes, a long list is cut, and each byte is in one tile', async () => {
    const pages = Array.from({ length: 120 }, (_, n) => `/p/${n}.html`);
    const site = await startSite({
      '/': titled('Home', '/p/', 'zoo.bin', 'broken.html'),
      '/p/': titled('Cups &amp; pots', ...pages),
      '/zoo.bin': 'x'.repeat(100_000),
      ...Object.fromEntries(pages.map((page) => [page, page])),
    });
    const copy = newCopy();
    await copy.run(site.url());
    const map = await mapOf(copy, site.url());
    const { rows, tiles } = await map.view([], {});
    const onDisk = Object.values(copy.snapshot()).join('').length;
    expect(rows).toMatchObject([
      { name: site.host, title: 'Home', pages: 122, files: 1, bytes: onDisk },
      { name: 'p/', title: 'Cups & pots', pages: 121, limit: 0 },
      { name: 'zoo.bin', bytes: 100_000, hasChildren: false },
    ]);
    expect(tiles[0]).toMatchObject({ name: 'zoo.bin', bytes: 100_000 });
    expect(tiles.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(onDisk);
    const opened = await map.view([], { [rows[1].key]: 100 });
    expect([opened.rows.length, opened.rows[1].unlisted]).toEqual([103, 20]);
  });
});

describe('ticks', () => {
  async function section() {
    const other = await startSite({ '/a': linking('/deeper'), '*': 'Other' });
    const site = await startSite({
      '/docs/': linking('old/1', 'old/2', 'new', '/blog/', '/shop/', '/blog/post?action=delete&id=7', other.url('/a')),
      '/blog/': linking('post', '/blog/secret'),
      '/robots.txt': 'User-agent: *\nDisallow: /blog/secret',
      '*': ({ url }) => url,
    });
    const [copy, start] = [newCopy(), site.url('/docs/')];
    await copy.run(start);
    return { site, other, copy, start, map: await mapOf(copy, start) };
  }

  test('take a branch outside the section or on another server, and no more, until they are taken back', async () => {
    const { site, other, copy, start, map } = await section();
    const patterns = await click(map, await click(map, [], 'blog/'), other.host);
    expect(patterns).toEqual([`++ ${other.url()}`, `++ ${site.url('/blog/')}`]);
    site.take();
    await copy.run(start, { patterns });
    expect(site.take()).toEqual(['/blog/', '/blog/post', '/docs/', '/docs/new', '/docs/old/1', '/docs/old/2']);
    expect(other.take()).toEqual(['/a']);
    const later = await mapOf(copy, start);
    expect(await later.view(patterns, {})).toMatchObject({ lacking: 0, unticked: { files: 0 } });
    expect(await click(later, await click(later, patterns, 'blog/'), other.host)).toEqual([]);
    expect((await later.view([], {})).unticked.files).toBe(3);
  });

  test("replace the rules within a branch, and keep the user's own includes as they were meant", async () => {
    const { site, map } = await section();
    const one = await click(map, [], '1');
    const none = await click(map, await click(map, one, 'old/'), 'old/');
    expect([one, none]).toEqual([[`- ${site.url('/docs/old/1')}`], [`- ${site.url('/docs/old/')}`]]);
    expect(await click(map, none, '2')).toEqual([`++ ${site.url('/docs/old/2')}`, ...none]);
    expect(await click(map, ['+ *.pdf', ...none], 'old/')).toEqual(['+ *.pdf', '+ *']);
    expect(await click(map, ['+ *.pdf'], 'new')).toEqual([`++ ${site.url('/docs/new')}`, '+ *.pdf']);
  });

  test('hold at once in a running copy, which can still be resumed', async () => {
    const site = await startSite({
      '/docs/': linking('a/1', 'a/2', 'a/3', 'c', 'b/1', 'b/2', '/blog/', '/shop/'),
      '/docs/a/1': stall,
      '/docs/b/1': stall,
      '*': ({ url }) => url,
    });
    const [copy, start, options] = [newCopy(), site.url('/docs/'), { connections: 1 }];
    const asked = (path) => until(() => site.requests.some((request) => request.path === path));
    const crawl = copy.start(start, options);
    await asked('/docs/a/1');
    const patterns = [`++ ${site.url('/blog/')}`, `- ${site.url('/docs/a/')}`];
    expect(crawl.setPatterns([`- ${site.url('/docs/b/')}`, ...patterns])).toBe(true);
    crawl.setPatterns(patterns);
    await asked('/docs/b/1');
    crawl.stop();
    expect(await crawl.done).toMatchObject({ queued: 3, counts: { skipped: 0 }, leftOut: { pattern: 3 } });
    expect(crawl.setPatterns([])).toBe(false);

    delete site.pages['/docs/b/1'];
    site.take();
    const { ending, events } = await copy.run(start, { ...options, patterns });
    expect([ending, events[0].resumed]).toEqual(['finished', true]);
    expect(site.take()).toEqual(['/blog/', '/docs/b/1', '/docs/b/2']);
  });

  test('that are taken back in a run fetch what was cut off, but follow no link that the page forbids', async () => {
    const site = await startSite({
      '/': linking('shy', 'slow'),
      '/shy': html('<a href="/x/1">1</a>', '<meta name="robots" content="nofollow">'),
      '/slow': stall,
      '*': 'Page',
    });
    const crawl = newCopy().start(site.url(), { connections: 1, patterns: ['- /x/'] });
    await until(() => crawl.events.some(({ reason }) => reason === 'pattern') && site.requests.at(-1).path === '/slow');
    site.pages['/slow'] = 'Whole';
    crawl.setPatterns(['- /slow']);
    crawl.setPatterns([]);
    expect(await crawl.done).toMatchObject({ ending: 'finished', counts: { new: 3, skipped: 0 } });
    expect(site.take()).not.toContain('/x/1');
  });
});

test('trimming spares what the user changed or another site uses, mends the links, and can be undone', async () => {
  const site = await startSite({
    '/': linking('old/a.html', 'old/edited.html', 'old/shared.html', 'new.html'),
    '*': ({ url }) => url,
  });
  const copy = newCopy();
  await copy.run(site.url());
  await copy.run(site.url('/old/shared.html'));
  fs.appendFileSync(copy.path(site, 'old/edited.html'), ' and my note');
  const before = copy.snapshot();
  const map = await mapOf(copy, site.url());
  const patterns = await click(map, [], 'old/');
  site.take();
  const { counts, notes } = await copy.run(
    site.url(),
    { patterns, missingOnly: true },
    { trim: map.unticked(patterns) },
  );
  expect(site.take()).toEqual([]);
  expect(copy.filesOf(site)).toEqual(['index.html', 'new.html', 'old/edited.html', 'old/shared.html']);
  expect([counts.removed, notes]).toEqual([1, [expect.stringContaining('kept 2 files')]]);
  expect(copy.read(site, 'index.html')).toContain(`href="${site.url('/old/a.html')}"`);
  expect(await outline(await mapOf(copy, site.url()), patterns)).toContain('  [ ] a.html');
  await undoRun(copy.folder, 3);
  expect(copy.snapshot()).toEqual(before);
});

test('a file from outside the section counts as ticked, unless a rule that is gone took it', async () => {
  const other = await startSite({ '/data.bin': 'Data' });
  const site = await startSite({
    '/docs': html(
      `<a href="/docs/a">A</a><a href="/about">B</a><a download href="/get/7">C</a><a href="${other.url('/data.bin')}">D</a>`,
    ),
    '/docs/a': 'A',
    '/get/7': sentAs('application/pdf', '%PDF'),
  });
  const [copy, start, patterns] = [newCopy(), site.url('/docs'), [`++ ${other.url()}`]];
  await copy.run(start, { patterns });
  expect(copy.files()).toHaveLength(4);
  const map = await mapOf(copy, start);
  expect(await map.view(patterns, {})).toMatchObject({ lacking: 0, unticked: { files: 0 } });
  expect((await map.view([], {})).unticked).toEqual({ files: 1, bytes: 4 });
});

describe('an estimate', () => {
  const posts = Array.from({ length: 30 }, (_, n) => `/post/${n}`);
  const chain = (n) => linking(posts[n + 1] ?? '/').padEnd(1000);
  const pages = { '/': chain(-1), ...Object.fromEntries(posts.map((path, n) => [path, chain(n)])) };
  const urlset = (site, paths) =>
    `<urlset>${paths.map((to) => `<url><loc>${site.url(to)}</loc></url>`).join('')}</urlset>`;

  test("scales the sample up to the sitemap's pages, under whichever rules", async () => {
    const [site, other] = [await startSite({ ...pages }), await startSite({})];
    const parts = [site.url('/a.xml.gz'), other.url('/b.xml')].map((url) => `<sitemap><loc>${url}</loc></sitemap>`);
    site.pages['/robots.txt'] = `User-agent: *\nDisallow: /private\nSitemap: ${site.url('/index.xml')}`;
    site.pages['/index.xml'] = `<sitemapindex>${parts.join('')}</sitemapindex>`;
    site.pages['/a.xml.gz'] = gzipSync(urlset(site, ['/', '/private', ...posts]));
    const map = await previewOf(site.url(), { maxPages: 5 });
    expect((await map.view([], {})).estimate).toMatchObject({ basis: 'sitemap', pages: 31, bytes: 31_000, seen: 5 });
    expect((await map.view(['- /post/2?'], {})).estimate).toMatchObject({ pages: 21, bytes: 21_000 });
    expect(other.requests).toEqual([]);
  });

  test.each([
    ['links', 6, { maxPages: 5 }, undefined],
    ['part-of-sitemap', 7, { maxPages: 5 }, ['/post/20']],
    ['count', 31, {}, ['/orphan']],
  ])('says when it rests on: %s', async (basis, count, options, listed) => {
    const site = await startSite({ ...pages });
    site.pages['/sitemap.xml'] = listed ? urlset(site, listed) : Buffer.from([0x1f, 0x8b, 0, 0]);
    const { estimate } = await (await previewOf(site.url(), options)).view([], {});
    expect(estimate).toMatchObject({ basis, pages: count });
  });
});
