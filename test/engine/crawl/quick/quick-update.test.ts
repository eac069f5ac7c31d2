import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../../support/copy';
import { html, linking, sentAs, stall, startSite } from '../../../support/site';

const OLD = '2020-01-01T10:00:00Z';
const PATHS = Array.from({ length: 30 }, (_, n) => `/p${n}`);
const SAMPLE = 11;
const QUICK = { quick: true, runScripts: false };
const now = () => new Date().toISOString();

/** Copies a site whose start page leads to a list of 29 more, all in a sitemap. */
async function copied() {
  const dates = Object.fromEntries(PATHS.map((path) => [path, OLD]));
  const entries = () =>
    Object.entries(dates).map(([path, date]) => `<url><loc>${site.url(path)}</loc><lastmod>${date}</lastmod></url>`);
  const site = await startSite({
    ...Object.fromEntries(PATHS.map((path) => [path, html(`Page ${path} <img src="/leaf.png">`)])),
    '/': linking('/p0'),
    '/p0': linking(...PATHS),
    '/leaf.png': 'leaf',
    '/robots.txt': 'Sitemap: /index.xml',
    '/index.xml': '<sitemapindex><sitemap><loc>/pages.xml.gz</loc></sitemap></sitemapindex>',
    '/pages.xml.gz': () => gzipSync(`<urlset>${entries().join('')}</urlset>`),
  });
  const copy = newCopy();
  await copy.run(site.url(), { runScripts: false });
  site.take();
  const askedPages = () => site.take().filter((path) => PATHS.includes(path));
  return { site, copy, dates, askedPages };
}

test('only a sample, the parts and what is dated since are asked for, and the rest is named', async () => {
  const { site, copy, dates, askedPages } = await copied();
  site.pages['/p7'] = linking('/fresh');
  site.pages['/fresh'] = html('Fresh');
  site.pages['/leaf.png'] = 'new leaf';
  dates['/p7'] = now();
  const { stdout, code } = await copy.command(['update', copy.folder, '--quick', '--json']);
  const events = JSON.parse(`[${stdout.trim().split('\n').join()}]`);
  const asked = askedPages();
  const unasked = PATHS.filter((path) => !asked.includes(path)).map(site.url);
  expect([code, asked.length]).toEqual([0, SAMPLE + 1]);
  expect(events.at(-1)).toMatchObject({ unasked: 18, counts: { new: 1, changed: 2, unchanged: 30 } });
  expect(events.at(-1).notes.join()).toContain('did not ask for 18 pages');
  expect(events.flatMap(({ reason, url }) => (reason === 'unasked' ? url : [])).sort()).toEqual(unasked.sort());
  expect(copy.filesOf(site).filter((file) => file.includes('xml'))).toEqual([]);
  const report = await copy.command(['report', copy.folder]);
  expect(report.stdout).toContain(`Not asked for by the quick update (18)\n  ${unasked[0]}\n`);

  await copy.command(['update', copy.folder]);
  expect(askedPages()).toHaveLength(30);
});

test('dates that the sample belies are not trusted, and that run counts as a full one', async () => {
  const { site, copy, askedPages } = await copied();
  for (const path of PATHS.slice(1)) site.pages[path] = html(`Page ${path}, rewritten`);
  const summary = await copy.run(site.url(), QUICK);
  expect([summary.counts.changed, summary.unasked, askedPages().length]).toEqual([29, undefined, 30]);
  expect(summary.notes.join()).toContain('has changed, though its date has not');
  expect((await copy.run(site.url(), QUICK)).unasked).toBe(30 - SAMPLE);
});

test('a change that the sitemap tells of late is still found, as is a lost file, a failed page or a bad date', async () => {
  const { site, copy, dates, askedPages } = await copied();
  site.pages['/p3'] = { status: 500 };
  await copy.run(site.url(), { runScripts: false, tries: 1 });
  const changedAt = now();
  await copy.run(site.url(), { ...QUICK, tries: 1 });
  site.pages['/p3'] = site.pages['/p4'] = html('Changed');
  Object.assign(dates, { '/p4': changedAt, '/p6': 'last week', '/p8': changedAt.slice(0, 10) });
  fs.rmSync(copy.path(site, 'p5.html'));
  site.take();
  await copy.run(site.url(), QUICK);
  expect(askedPages()).toEqual(expect.arrayContaining(['/p3', '/p4', '/p5', '/p6', '/p8']));
  expect(copy.read(site, 'p5.html')).toContain('Page /p5');
});

test("a date after the saved page's Last-Modified is a change, however long ago", async () => {
  const { site, copy, dates } = await copied();
  const dated = (text, date) => sentAs('text/html', html(text), { 'last-modified': new Date(date).toUTCString() });
  site.pages['/p9'] = dated('First', OLD);
  await copy.run(site.url(), { runScripts: false });
  site.pages['/p9'] = dated('Second', (dates['/p9'] = '2021-01-01T10:00:00Z'));
  expect(await copy.run(site.url(), QUICK)).toMatchObject({ counts: { changed: 1 }, unasked: 29 - SAMPLE });
});

test('pruning takes a page that answered 404, and nothing that was not asked for or that such a page needs', async () => {
  const { site, copy, dates } = await copied();
  site.pages['/p0'] = linking(...PATHS.slice(0, -1));
  for (const path of ['/p1', '/leaf.png']) delete site.pages[path];
  for (const path of ['/p0', '/p1', '/p29']) delete dates[path];
  const before = copy.filesOf(site);
  const { notes } = await copy.run(site.url(), { ...QUICK, prune: true });
  expect(before.filter((file) => !copy.filesOf(site).includes(file))).toEqual(['p1.html']);
  expect(notes.join()).toContain('Files that nothing links to were kept');
});

test('a new page of the sitemap that no link led to is named', async () => {
  const { site, copy, dates } = await copied();
  dates['/lonely'] = now();
  expect((await copy.run(site.url(), QUICK)).notes.join()).toContain(
    `1 new page of the sitemap, such as ${site.url()}`,
  );
});

test.each([
  ['no sitemap', ({ site }) => delete site.pages['/index.xml']],
  ['no sitemap', ({ site }) => (site.pages['/pages.xml.gz'] = gzipSync('<urlset>').subarray(0, 12))],
  ['no full run', ({ site, copy }) => copy.run(site.url(), { runScripts: false, maxDepth: 1 })],
  [
    'no full run',
    async ({ site, copy }) => {
      site.pages['/p2'] = html('Changed');
      await copy.run(site.url(), { runScripts: false });
      await copy.command(['restore', copy.folder, '--run=1']);
    },
  ],
])('every page is asked for where there is %s to go by', async (cause, spoil) => {
  const setting = await copied();
  const { site, copy, askedPages } = setting;
  await spoil(setting);
  site.take();
  const { notes } = await copy.run(site.url(), QUICK);
  expect(askedPages()).toHaveLength(30);
  expect(notes.join()).toMatch(new RegExp(`could not be a quick update.*${cause}`));
});

test.each([true, false])('a stopped quick update is taken up only by a quick one (%s)', async (quick) => {
  const { site, copy, dates, askedPages } = await copied();
  [site.pages['/p29'], dates['/p29']] = [stall, now()];
  const crawl = copy.start(site.url(), QUICK);
  await until(() => crawl.events.some(({ reason }) => reason === 'unasked'));
  crawl.stop();
  await crawl.done;
  site.pages['/p29'] = html('At last');
  site.take();
  const { events, counts } = await copy.run(site.url(), { ...QUICK, quick });
  expect([events[0].resumed, counts.changed, counts.unchanged, askedPages().length < 30]).toEqual([
    quick,
    1,
    31,
    quick,
  ]);
});
