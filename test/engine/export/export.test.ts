import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { tile, differences, useBrowser } from '../../support/browser';
import { COMMAND, newCopy } from '../../support/copy';
import { html, linking, sentAs, startSite } from '../../support/site';

const view = useBrowser();
const framed = (title, content, head = '') =>
  html(
    `<nav><a href="/">Old menu</a></nav><main>${content}</main><script>old()</script>`,
    `<title>${title}</title>${head}`,
  );

const PAGES = {
  '/': framed(
    'Tea &amp; Co',
    '<h1>Welcome</h1><a href="blog/">Blog</a> <a href="/caf%C3%A9">Caf&eacute;</a> <img src="logo.svg">',
  ),
  '/blog/': framed('Blog', '<a href="2020/first.html">First</a>'),
  '/blog/2020/first.html': {
    body: framed(
      '&lt;script&gt;alert(1)&lt;/script&gt;',
      '<p class=post>{{ 1 }} <a href="prices.pdf">Prices</a><img src="logo.svg"></p><p class=ad>Buy',
      '<base href="/">',
    ),
    headers: { 'last-modified': 'Mon, 15 Jun 2020 12:00:00 GMT' },
  },
  '/caf%C3%A9': sentAs(
    'text/html; charset=iso-8859-1',
    Buffer.from('<title>Café</title><nav>Old menu</nav><p>Crème &lt;b&gt;', 'latin1'),
  ),
  '/prices.pdf': 'Not quite a PDF',
  '/logo.svg': tile('green'),
};

async function copied(pages = PAGES) {
  const [site, copy] = [await startSite({ ...pages }), newCopy()];
  await copy.run(site.url());
  const out = (file = '') => path.join(copy.scratch, 'out', file);
  return {
    ...{ site, copy, out },
    read: (file) => fs.readFileSync(out(`${site.folder}/${file}`), 'utf8'),
    run: (...args) => copy.command(['export', 'copy', ...args]),
  };
}

describe('as ZIP', () => {
  test("unpacks to the copy and a front page, without the records or the user's own files", async () => {
    const { site, copy, out, run } = await copied({ ...PAGES, '/prices.pdf': 'large '.repeat(400_000) });
    const files = copy.snapshot();
    fs.writeFileSync(copy.path(site, 'diary.txt'), 'mine');
    expect(await run('--zip', 'copy/all.zip')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('6 files written'),
    });
    execFileSync('unzip', ['-q', 'copy/all.zip', '-d', 'out'], {
      cwd: copy.scratch,
      env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' },
    });
    const names = fs
      .readdirSync(out(), { recursive: true, encoding: 'utf8' })
      .filter((name) => fs.statSync(out(name)).isFile());
    expect(Object.fromEntries(names.map((name) => [name, fs.readFileSync(out(name), 'latin1')]))).toEqual({
      ...files,
      'index.html': expect.any(String),
    });
    const unpacked = await view(pathToFileURL(out('index.html')).href, 'file:', { shows: 'Welcome' });
    expect(differences(unpacked, await view(site.url(), site.url()))).toEqual({});
  });

  test('streams to standard output, and names what is missing or in the way', async () => {
    const { site, copy, run } = await copied();
    fs.rmSync(copy.path(site, 'logo.svg'));
    fs.symlinkSync(copy.write('secret', 'mine'), copy.path(site, 'logo.svg'));
    const archive = copy.write(
      'piped.zip',
      execFileSync(process.execPath, [COMMAND, 'export', copy.folder, '--zip', '-'], { stdio: 'pipe' }),
    );
    expect(String(execFileSync('unzip', ['-t', archive]))).not.toContain('logo.svg');
    expect((await run('--zip', 'a.zip')).stderr).toContain('logo.svg is missing from the copy');
    expect(await run('--zip', copy.path(site, 'prices.pdf'))).toMatchObject({
      code: 10,
      stderr: expect.stringContaining('part of the copy'),
    });
    expect(copy.read(site, 'prices.pdf')).toBe(PAGES['/prices.pdf']);
  });
});

describe('through templates', () => {
  test('the default template keeps the content, its links and its text, and drops the old frame', async () => {
    const { out, read, run } = await copied();
    expect(await run('--to', 'out')).toMatchObject({ code: 0, stderr: '' });
    const first = read('blog/2020/first.html');
    expect(first).toContain('<title>&lt;script&gt;alert(1)&lt;/script&gt;</title>');
    expect(first).toContain('{{ 1 }} <a href="../../prices.pdf">Prices</a><img src="../../logo.svg">');
    expect(first + read('café.html')).not.toMatch(/Old menu|<script/);
    const front = pathToFileURL(out('index.html')).href;
    expect((await view(front, 'file:', { shows: 'In this section' })).text).toMatch(/^Tea & Co\s+Welcome/);
    expect(read('café.html')).toContain('Crème &lt;b&gt;');
  });

  test("a manual's Prev and Next are dropped, and its title is shown once", async () => {
    const pager = '<div><table><tr><th>1.1. Tea<tr><td><a accesskey=p href="/">Prev</a></table></div>';
    const { read, run } = await copied({
      '/': linking('a'),
      '/a': html(`${pager}<div><h2>1.1. Tea</h2>Text</div>${pager}`, '<title>1.1. Tea</title>'),
    });
    await run('--to', 'out');
    expect(
      read('a.html')
        .split('<body>')[1]
        .match(/1\.1\. Tea|Prev|Text/g),
    ).toEqual(['1.1. Tea', 'Text']);
  });

  test('a template gets the page and the site, and is chosen by path', async () => {
    const { copy, out, read, run } = await copied();
    copy.write(
      'look/page.liquid',
      '\ufeff{{ page.title | escape }}|{% for c in page.children %}{{ c.name }}={{ c.url }}:{{ c.content }},{% endfor %}',
    );
    copy.write(
      'look/trail.liquid',
      Buffer.from('\ufeff{% for a in page.ancestors %}{{ a.title }}={{ a.url }}›{% endfor %}', 'utf16le'),
    );
    copy.write(
      'look/post.liquid',
      `{% render 'trail' %}|{{ page.parent.title }}|{{ page.updated | date: '%Y-%m' }}|{{ page.content }}|{{ site.root }}look.css|
{%- for f in page.attachments %}{{ f.name }} {{ f.url }} {{ f.size }}{% endfor %}|{{ site.title }} {{ site.pages.size }}`,
    );
    copy.write('look/look.css', 'p {}');
    copy.write(
      'look/templates.json',
      JSON.stringify({ rules: [{ path: '/blog/*/', template: 'post', remove: '.ad, img', content: '.post' }] }),
    );
    expect(await run('--templates', 'look', '--to', 'out')).toMatchObject({ code: 0, stderr: '' });
    expect(read('index.html')).toBe(
      'Tea &amp; Co|Blog=blog/index.html:<a href="blog/2020/first.html">First</a>,Café=caf%C3%A9.html:<p>Crème &lt;b&gt;</p>,',
    );
    expect(read('blog/2020/first.html').split('|')).toEqual([
      'Tea &amp; Co=../../index.html›Blog=../index.html›',
      'Blog',
      '2020-06',
      '{{ 1 }} <a href="../../prices.pdf">Prices</a>',
      '../../../look.css',
      'prices.pdf ../../prices.pdf 15',
      'Tea &amp; Co 4',
    ]);
    expect(fs.readdirSync(out()).filter((name) => /css|liquid|templates/.test(name))).toEqual(['look.css']);
  });

  test("a second export rewrites only what changed, and spares the user's files", async () => {
    const { site, copy, out, read, run } = await copied({ '/': linking('a', 'b', 'c', 'gone/d'), '*': 'Old' });
    const exported = async () => JSON.parse((await run('--to', 'out', '--json')).stdout);
    await exported();
    const inodeOf = (file) => fs.statSync(out(`${site.folder}/${file}`)).ino;
    const before = inodeOf('b.html');
    expect(await exported()).toMatchObject({ written: 0, unchanged: 6 });
    fs.appendFileSync(out(`${site.folder}/c.html`), 'My note');
    Object.assign(site.pages, { '/a': 'New', '/c': 'New', '/gone/d': { status: 404 } });
    await copy.run(site.url(), { prune: true });
    expect(await exported()).toMatchObject({ written: 2, removed: 1, warnings: [expect.stringContaining('c.html')] });
    expect([inodeOf('b.html'), read('c.html').endsWith('My note'), fs.existsSync(out(`${site.folder}/gone`))]).toEqual([
      before,
      true,
      false,
    ]);
  });

  test('a mistake is named, and nothing is written', async () => {
    const { copy, out, run } = await copied();
    const failure = async (...args) => Object.values(await run(...args)).join(' ');
    copy.write('broken/page.liquid', 'fine\n{% if page.title %}');
    copy.write('odd/templates.json', '{"rules":[{"path":"/","tempate":"x"}]}');
    copy.write('other/notes.txt', 'private');
    expect(await failure('--templates=broken', '--to=out')).toMatch(/^1 .*not closed.*page\.liquid, line:2/);
    expect(await failure('--templates=odd', '--to=out')).toMatch(/^1 .*templates\.json: "rules\.0\.tempate"/);
    expect(await failure('--templates=other', '--to=out')).toMatch(/^1 .*holds neither/);
    expect(await failure('--selector=a[', '--to=out')).toMatch(/^1 .*is not a CSS selector/);
    expect(await failure('--to=copy/inner')).toMatch(/^1 .*which is within/);
    expect(await failure('--templates=broken')).toMatch(/^1 .*--to <folder>/);
    expect(fs.existsSync(out())).toBe(false);
  });
});
