// The exports that take a copy elsewhere. test/real/exports/ has them checked by the programs that read them.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { WARCParser } from 'warcio';
import { exportCopy } from '../../../electron/library/index';
import { differences, useBrowser } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { dressedPage, handbook } from '../../support/export-sites';
import { html, linking, moved, sentAs, startSite } from '../../support/site';

const view = useBrowser();

async function copied(pages, options = {}, start = '/') {
  const [site, copy] = [await startSite(pages), newCopy()];
  await copy.run(site.url(start), { runScripts: false, ...options });
  site.take();
  const at = (name) => path.join(copy.scratch, name);
  return {
    ...{ site, copy, at },
    make: (format, name, more = {}) => exportCopy(copy.folder, { format, to: at(name), ...more }),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    unzip: (archive, name) => execFileSync('unzip', ['-p', at(archive), name], { maxBuffer: 1e8 }),
  };
}

describe('Markdown', () => {
  test.each([true, false])(
    'a folder has working links, pictures, tables and code (links converted: %s)',
    async (convertLinks) => {
      const { site, make, read, at } = await copied(handbook(), { convertLinks });
      expect(await make('markdown', 'notes')).toMatchObject({ pages: 5, warnings: [] });
      const page = (name) => read(`notes/${site.folder}/${name}`);
      expect(page('index.md')).toBe(
        `---\ntitle: "Tea: \\"all\\""\nsource: "${site.url()}"\n---\n\n# Welcome\n\n[Us](about.md) [Moved](guide/zebra.md#1%20st) [On](about.md)\n`,
      );
      const zebra = page('guide/zebra.md');
      expect(zebra).toContain(
        '<a id="1 st"></a>\n\n## First\n\nAgain\n\n````python\nif a < b:\n    print("```")\n````',
      );
      expect(zebra).toContain(
        '| Kind | Time |  |\n| --- | --- | --- |\n| Green \\| white | One<br>Two | a |\n|  | 3 | b |',
      );
      expect(zebra).toMatch(
        /!\[Lazy\]\(\.\.\/red\.jpg\) !\[Set\]\(\.\.\/tile\.svg\).*\[Gone\]\(http.*pictures\/\w+\.svg/,
      );
      expect(page('guide/index.md')).toMatch(
        /# Guide\n\nH<sub>2<\/sub>O \\<b> \\\*not bold\\\*[^]*&b=%zz[^]*\$a\/b\$[^]*<td>x<\/td>[^]*Deep/,
      );
      expect(page('guide/café@part=1.md')).toMatch(/# Café\n\nCrème\n$/);
      expect(page('about.md')).toContain('A framed note\n\n[Prices](prices.pdf) [Guide](guide/index.md)');
      for (const file of fs.readdirSync(at('notes'), { recursive: true }).filter((name) => name.endsWith('.md'))) {
        expect(read(`notes/${file}`)).not.toMatch(/Small print|Skip|javascript|copy\.invalid/);
        for (const [, href] of read(`notes/${file}`).matchAll(/\]\((?!http|mailto)([^)]*)\)/g))
          expect(fs.existsSync(new URL(href, pathToFileURL(at(`notes/${file}`)))), href).toBe(true);
      }
      expect(site.take()).toEqual([]);
    },
  );

  test("one file has a section in the menu's order, and links out to the site", async () => {
    const { site, make, read, at } = await copied(handbook());
    await make('markdown', 'all.md');
    expect(read('all.md').match(/^ *- \[.*?\]/gm)).toEqual([
      '- [Welcome]',
      '- [Guide]',
      '  - [Zebra]',
      '  - [Café]',
      '- [About]',
    ]);
    for (const [, id] of read('all.md').matchAll(/\]\(#([^)]*)\)/g))
      expect(read('all.md')).toContain(`<a id="${decodeURIComponent(id)}">`);
    expect(fs.existsSync(at(`all_files/${site.folder}/red.jpg`))).toBe(true);
    expect(await make('markdown', 'part.md', { section: '/guide' })).toMatchObject({ pages: 3 });
    await make('markdown', 'page.md', { page: new URL(site.url('/refresh')) });
    expect(read('page.md')).toContain(`[Guide](${site.url('/guide/#nowhere')})`);
  });

  test("a second export spares the user's files, other sites' and other sections'", async () => {
    const [{ site, copy, make, read, at }, other] = [
      await copied({ '/': linking('a', 'b', 'c'), '*': 'Old' }),
      await copied({ '/': 'Other' }),
    ];
    await make('markdown', 'notes');
    await exportCopy(other.copy.folder, { format: 'markdown', to: at('notes'), page: '/' });
    expect(await make('markdown', 'notes', { page: '/a' })).toMatchObject({ unchanged: 1, removed: 0 });
    fs.appendFileSync(at(`notes/${site.folder}/a.md`), 'My note');
    Object.assign(site.pages, { '/a': 'New', '/b': { status: 404 } });
    await copy.run(site.url(), { prune: true });
    expect(await make('markdown', 'notes')).toMatchObject({ removed: 1, warnings: [expect.stringContaining('a.md')] });
    expect(read(`notes/${site.folder}/a.md`) + read(`notes/${other.site.folder}/index.md`)).toMatch(/My note[^]*Other/);
  });
});

test("an EPUB follows the site's navigation, and names its pictures for what they are", async () => {
  const { make, unzip, read } = await copied(handbook());
  await make('epub', 'tea.epub');
  expect(read('tea.epub').slice(0, 80)).toContain('mimetypeapplication/epub+zip');
  const opf = String(unzip('tea.epub', 'EPUB/package.opf'));
  const chapters = [...opf.matchAll(/idref="(.*?)"/g)].map(([, name]) => String(unzip('tea.epub', `EPUB/${name}`)));
  expect(chapters.map((each) => /<h1>(.*?)</.exec(each)[1])).toEqual(['Welcome', 'Guide', 'Zebra', 'Café', 'About']);
  expect(opf).toMatch(/\.png" media-type="image\/png"[^]*image\/webp" fallback/);
  expect(chapters[2]).toContain(`<a id="${/xhtml#(\w+)/.exec(chapters[0])[1]}"></a><h2>First`);
});

describe('one HTML file', () => {
  test('looks as the page did, and asks for nothing', async () => {
    const { site, copy, make, read, at } = await copied(dressedPage());
    expect(await make('html', 'tea.html')).toMatchObject({ warnings: [] });
    await make('html', 'each');
    fs.rmSync(copy.folder, { recursive: true });
    const live = await view(site.url(), site.url());
    expect(differences(await view(pathToFileURL(at('tea.html')).href, 'file:'), live)).toEqual({});
    expect(read('tea.html')).toContain(`<a href="${site.url('/other')}">other</a> <a href="#end">`);
    expect(read(`each/${site.folder}/index.html`)).toContain('<a href="other.html">');
  });

  test('a page that scripts drew comes as it was drawn, and its archive as it was sent', async () => {
    const shell = `<title>App</title><div id=root></div><script>fetch('/data.json').then((r) => r.json()).then((text) => root.append(text))</script>`;
    const { site, make, read, unzip } = await copied(
      { '/': shell, '/data.json': '"Drawn from data"' },
      { runScripts: true },
    );
    await Promise.all([make('html', 'app.html'), make('markdown', 'app.md'), make('wacz', 'app.wacz', { page: '/' })]);
    for (const name of ['app.html', 'app.md']) expect(read(name)).toContain('Drawn from data');
    const warc = String(gunzipSync(unzip('app.wacz', 'archive/data.warc.gz')));
    for (const part of [shell, site.url('/data.json')]) expect(warc).toContain(part);
  });
});

describe('WACZ', () => {
  const pages = () => ({
    '/?access_token=hunter2&lang=en': {
      body: html('<a href="/old">a</a><img src="/big.bin">', '<title>A &amp; B</title>'),
      headers: { 'set-cookie': 'id=hunter2' },
    },
    '/old': moved('/new/', 301),
    '/new/': linking('/old'),
    '/big.bin': Buffer.alloc(3e6, 'tea'),
  });

  test('its index leads to the original bytes, its manifest holds, and it has no secret', async () => {
    const start = '/?access_token=hunter2&lang=en';
    const { site, make, unzip, read, at } = await copied(pages(), { headers: ['X-Key: hunter2'] }, start);
    expect(await make('wacz', 'tea.wacz')).toMatchObject({ pages: 2, warnings: [expect.stringContaining('secret')] });
    const part = (name) => unzip('tea.wacz', name);
    for (const { path: name, hash } of JSON.parse(part('datapackage.json')).resources)
      expect(hash).toBe(`sha256:${createHash('sha256').update(part(name)).digest('hex')}`);
    const [warc, lines] = [
      part('archive/data.warc.gz'),
      String(gunzipSync(part('indexes/index.cdx.gz')))
        .trim()
        .split('\n'),
    ];
    expect(lines).toEqual(lines.toSorted());
    const found = {};
    for (const { url, offset, length } of lines.map((line) => JSON.parse(line.slice(line.indexOf('{'))))) {
      const record = await WARCParser.parse([warc.subarray(offset, offset + length)]);
      expect([record.warcTargetURI, record.warcHeader('Sitesip-Source')]).toEqual([url, 'catalog']);
      found[url] = record.httpHeaders.headers.get('Location') ?? Buffer.from(await record.readFully()).toString();
    }
    expect(found).toEqual({
      [site.url('/?lang=en')]: site.pages[start].body,
      [site.url('/old')]: site.url('/new/'),
      [site.url('/new/')]: linking('/old'),
      [site.url('/big.bin')]: String(site.pages['/big.bin']),
    });
    expect(String(part('pages/pages.jsonl'))).toContain('"title":"A & B"');
    await make('markdown', 'notes');
    await make('html', 'tea.html');
    const names = fs.readdirSync(at('notes'), { recursive: true });
    const texts = [
      gunzipSync(warc),
      lines,
      part('pages/pages.jsonl'),
      part('datapackage.json'),
      names,
      read('tea.html'),
    ];
    expect(
      [...texts, ...names.filter((name) => name.endsWith('.md')).map((name) => read(`notes/${name}`))].join(),
    ).not.toContain('hunter2');
  });

  test('a file that was edited or lost in the copy is named', async () => {
    const { site, copy, make } = await copied({ '/': linking('/a', '/b'), '*': linking('/') });
    fs.appendFileSync(copy.path(site, 'a.html'), 'Mine');
    fs.rmSync(copy.path(site, 'b.html'));
    expect((await make('wacz', 'tea.wacz')).warnings.join()).toMatch(/b\.html is missing.*a\.html\) as changed/);
  });
});

test.each([
  ['wacz', 'out.wacz'],
  ['epub', 'out.epub'],
  ['html', 'out.html'],
  ['markdown', 'out.md'],
])('%s replaces only its own file, and not when it is stopped', async (format, name) => {
  const { copy, make, read, at } = await copied({ '/': linking('a'), '/a': 'A' });
  const steps = [];
  await make(format, name);
  await make(format, name, { onProgress: (each) => steps.push(each) });
  expect(steps.at(-1)).toEqual({ step: 'writing', done: steps.at(-1).total, total: steps.at(-1).total });
  const [before, stop] = [read(name), new AbortController()];
  const onProgress = ({ step }) => step === 'writing' && stop.abort();
  await expect(make(format, name, { signal: stop.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
  expect([read(name), fs.readdirSync(copy.scratch).sort()]).toEqual([before, ['copy', name]]);
  for (const mine of ['Mine', `Mine${before}`]) {
    fs.writeFileSync(at(name), mine);
    await expect(make(format, name)).rejects.toThrow('is left as it is');
    expect(read(name)).toBe(mine);
  }
});

test('the command reports its progress, and names a mistake', async () => {
  const { copy, site, make } = await copied({ '/': linking('a'), '/a': 'A' });
  const run = async (...args) => Object.values(await copy.command(['export', 'copy', ...args])).join(' ');
  expect(await run('--epub=a.epub', '--json', '--progress')).toMatch(/^0 .*"pages":2[^]*"step":"writing","done":2/);
  expect(await run('--epub=b.epub', '--wacz=b.wacz')).toMatch(/^1 .*one at a time/);
  expect(await run('--wacz=b.wacz', '--section=/none/')).toMatch(/^1 .*no pages below \/none\/; name it/);
  await expect(make('zip', 'b.zip', { page: '/' })).rejects.toThrow('whole sites');
  await expect(make('html', 'b.html', { section: '/' })).rejects.toThrow('holds one page');
  await expect(make('markdown', 'copy/notes')).rejects.toThrow('which is within');
  await expect(make('html', `copy/${site.folder}/a.html`)).rejects.toThrow('is left as it is');
  await expect(make('pdf', 'b.pdf')).rejects.toThrow('takes one of');
  await expect(make('epub', 'b.epub', { pages: '/' })).rejects.toThrow('no option "pages"');
});

test("the linked files are gathered in one folder, where the user's own stay", async () => {
  const pdf = (text) => sentAs('application/pdf', text);
  const { make, read, at } = await copied({
    '/': html('<img src="/logo.png"><a href="/a/Report.pdf">1</a><a href="/more">2</a><a href="/mine.pdf">3</a>'),
    '/more': linking('/b/report.pdf', '/old'),
    '/old': moved('/a/Report.pdf'),
    '/a/Report.pdf': pdf('A'),
    '/b/report.pdf': pdf('B'),
    '/mine.pdf': pdf('theirs'),
    '/logo.png': 'picture',
  });
  fs.mkdirSync(at('papers'));
  fs.writeFileSync(at('papers/mine.pdf'), 'mine');
  expect(await make('files', 'papers')).toMatchObject({ written: 2, warnings: [expect.stringContaining('mine.pdf')] });
  const names = fs.readdirSync(at('papers')).filter((name) => !name.startsWith('.'));
  expect(names.sort().map((name) => `${name} ${read(`papers/${name}`)}`)).toEqual([
    'a-Report.pdf A',
    'b-report.pdf B',
    'mine.pdf mine',
  ]);
  expect(await make('files', 'papers')).toMatchObject({ written: 0, unchanged: 2 });
});
