import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { newCopy } from '../../support/copy';
import { html, linking, sentAs, startSite } from '../../support/site';

const zstd = (input) => execFileSync('zstd', ['-c'], { input });
const TEXT = Array.from({ length: 40_000 }, (_, n) => `line ${n * n}\n`).join('');

test.each([
  ['gzip', zlib.gzipSync],
  ['deflate', zlib.deflateSync],
  ['deflate', zlib.deflateRawSync],
  ['br', (text) => zlib.brotliCompressSync(text, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } })],
  ['zstd', (text) => Buffer.concat([zstd(text.slice(0, 9)), zstd(text.slice(9))])],
  ['deflate, gzip', (text) => zlib.gzipSync(zlib.deflateSync(text))],
])('a body coded as %s is decoded, and refused when cut (%#)', async (coding, pack) => {
  const packed = pack(TEXT);
  const coded = (body) => sentAs('text/plain', body, { 'content-encoding': coding });
  const site = await startSite({ '/whole.txt': coded(packed), '/cut.txt': coded(packed.subarray(0, -20)) });
  const copy = newCopy();
  const { problems } = await copy.run([site.url('/whole.txt'), site.url('/cut.txt')], { tries: 1 });
  expect(copy.snapshot()).toEqual({ [`${site.folder}/whole.txt`]: TEXT });
  expect(problems).toMatchObject([{ outcome: 'failed', detail: 'the compressed body is cut or damaged' }]);
});

test('stray bytes after gzip are ignored, and a Refresh header leads on', async () => {
  const body = Buffer.concat([zlib.gzipSync('<p>one'), zlib.gzipSync(' two'), Buffer.from('\n<!-- cached -->')]);
  const site = await startSite({
    '/': sentAs('text/html', body, { 'content-encoding': 'gzip', refresh: '0;url=/next' }),
    '/next': html('x'),
  });
  const copy = newCopy();
  await copy.run(site.url());
  expect(copy.read(site, 'index.html')).toBe('<p>one two<meta http-equiv="refresh" content="0;url=next.html">');
});

test('a .tar.gz stays compressed, however the server labels it', async () => {
  const archive = zlib.gzipSync('tar bytes');
  const labelled = (body) => sentAs('application/x-tar', body, { 'content-encoding': 'gzip' });
  const site = await startSite({
    '/': linking('once.tar.gz', 'twice.tar.gz'),
    '/once.tar.gz': labelled(archive),
    '/twice.tar.gz': labelled(zlib.gzipSync(archive)),
  });
  const copy = newCopy();
  await copy.run(site.url());
  for (const name of ['once.tar.gz', 'twice.tar.gz']) expect(fs.readFileSync(copy.path(site, name))).toEqual(archive);
});

test('sitemaps that robots.txt or the user names are read, nested and gzipped, within the scope', async () => {
  const site = await startSite({ '*': html('x') });
  const set = (...paths) =>
    `<urlset>${paths.map((path) => `<url><loc>${site.url(path)}</loc></url>`).join('')}</urlset>`;
  Object.assign(site.pages, {
    '/robots.txt': `Sitemap: ${site.url('/index.xml')}`,
    '/index.xml': `<sitemapindex><sitemap><loc>${site.url('/inner.xml.gz')}</loc></sitemap></sitemapindex>`,
    '/inner.xml.gz': zlib.gzipSync(set('/d/hidden', '/outside')),
    '/mine.xml': set('/d/mine'),
  });
  const copy = newCopy();
  for (const outcome of ['new', 'unchanged']) {
    const { counts } = await copy.run(site.url('/d/'), { sitemap: true, sitemapUrls: ['/mine.xml'], prune: true });
    expect(site.take()).toEqual(['/d/', '/d/hidden', '/d/mine', '/index.xml', '/inner.xml.gz', '/mine.xml']);
    expect(counts[outcome]).toBe(6);
  }
  expect((await copy.run(site.url('/d/'), { prune: true })).counts.removed).toBe(0);
});

test('feeds, PDF documents and directory listings lead on, without sort-order duplicates', async () => {
  const site = await startSite({
    '/': html('<a href="?C=N;O=D">Name</a><a href="feed">f</a><a href="a.pdf">p</a>', '<title>Index of /</title>'),
    '/feed': sentAs('application/rss+xml', '<rss><enclosure url="/show.mp3"/></rss>'),
    '/a.pdf': '%PDF-1.4 <</URI (/cited.html)>>',
    '*': 'x',
  });
  await newCopy().run(site.url());
  expect(site.take()).toEqual(['/', '/a.pdf', '/cited.html', '/feed', '/show.mp3']);
});
