// The copy in a real browser, with the network cut.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { differences, tile, useBrowser } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { html, sentAs, startSite } from '../../support/site';

const view = useBrowser();
const raw = (text) => Buffer.from(text, 'latin1');

const SHEET = '@import "/deep/more?x=1";p{height:30px;background:url("/odd%20(1):.svg")}';
const SITES = {
  'images, styles and frames under awkward names': {
    '/': html(
      `<p>one<div>two</div><img srcset="/w_1,h_2/i 1x"><img src="/W_1,h_2/I"><svg height=30><image href="/aux"/></svg>
       <iframe srcdoc="<img src='/aux'>"></iframe><iframe src="frame?a=b/c"></iframe>`,
      `<base href="/base/"><meta http-equiv="Content-Security-Policy" content="img-src http:">
       <link rel=stylesheet href=/sheet crossorigin integrity="sha256-${createHash('sha256').update(SHEET).digest('base64')}">`,
    ),
    '/sheet': sentAs('text/css', SHEET),
    '/deep/more?x=1': sentAs('text/css', 'div{height:30px;background:image-set("../aux" 1x)}'),
    '/odd%20(1):.svg': tile('red'),
    '/w_1,h_2/i': tile('green'),
    '/W_1,h_2/I': tile('blue'),
    '/aux': tile('orange'),
    '/base/frame?a=b/c': html('framed <img src="/aux">'),
  },
  'encodings that only headers gave': {
    '/': sentAs(
      'text/html; charset=windows-1251',
      raw(
        '<!doctype html><link rel=stylesheet href=s.css><p>\xd7\xe0\xe9<img src="\xff?\xff"><script src=a.js></script><script src=b.js></script>',
      ),
    ),
    '/s.css': sentAs('text/css; charset=iso-8859-7', raw('p::after{content:"\xe1\xe2"}')),
    '/a.js': sentAs('text/javascript; charset=utf-8', 'document.write("thé")'),
    '/b.js': sentAs('text/javascript; charset=koi8-r', raw('document.write("\xfe\xc1\xca")')),
    '/%D1%8F?%FF': tile('teal'),
  },
  'masks, sprites, custom properties and URLs that scripts write': {
    '/': html(
      `<p style="--tile:url(/tile)">one<div>two</div><svg width=30 height=30><use href="/icons.svg#dot"/></svg>
       <svg width=30 height=30><use href="/icons.svg#dot"/></svg><img src="b.svg"><script>document.write('<img src="b.svg">')</script>`,
      '<link rel=stylesheet href=css/s.css><base href="/v2/">',
    ),
    '/css/s.css': 'p{height:30px;background:var(--tile)}div{height:40px;background:red;mask:url(../tile)}',
    '/icons.svg':
      '<svg xmlns="http://www.w3.org/2000/svg"><symbol id="dot" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol></svg>',
    '/tile': tile('purple'),
    '/v2/b.svg': tile('gold'),
  },
  "a style sheet in its page's encoding": {
    '/': html('<p>x', '<meta charset=windows-1251><link rel=stylesheet href=s.css>'),
    '/s.css': raw('p{background:url(\xf7)}'),
    '/%D1%87': tile('pink'),
  },
  'UTF-16 without a byte-order mark': {
    '/': sentAs('text/html; charset=utf-16le', Buffer.from(html('thé <img src="/é">'), 'utf16le')),
    '/%C3%A9': tile('navy'),
  },
};

test.each(Object.keys(SITES))('%s look the same from a moved folder', async (name) => {
  const site = await startSite(SITES[name]);
  const copy = newCopy();
  expect(await copy.run(site.url())).toMatchObject({ problems: [], counts: { new: Object.keys(SITES[name]).length } });
  fs.renameSync(copy.folder, `${copy.folder} #2`);
  const offline = await view(pathToFileURL(`${copy.folder} #2/${site.folder}/index.html`).href, 'file:');
  expect(differences(offline, await view(site.url(), site.url()))).toEqual({});
});

test('the comparison notices a picture that is missing from a frame, or one shade off', async () => {
  const site = await startSite({
    '/': html('<iframe src="frame"></iframe>'),
    '/frame': html('<div style="height: 30px; background: url(a.svg) no-repeat"></div>'),
    '/a.svg': tile('#808080'),
  });
  const copy = newCopy();
  await copy.run(site.url());
  const live = await view(site.url(), site.url());
  const compare = async () => differences(await view(pathToFileURL(copy.path(site, 'index.html')).href, 'file:'), live);
  expect(await compare()).toEqual({});
  fs.writeFileSync(copy.path(site, 'a.svg'), tile('#808081').body);
  expect(await compare()).toEqual({ picture: '900 pixels, by up to 1 shades' });
  fs.rmSync(copy.path(site, 'a.svg'));
  expect(await compare()).toEqual({ picture: '900 pixels, by up to 127 shades' });
});

test('modules, an import map and fetched data work through sitesip serve', async () => {
  const site = await startSite({
    '/': html(
      '<script type=importmap>{"imports":{"lib/":"/vendor/","tea":"/tea?v=2"}}</script><script type=module src=/app.js></script>',
    ),
    '/app.js': `import a from 'lib/a.js'; import b from 'tea';
      window.finished = Promise.all([import('/late.js'), fetch(new URL('/d.json', import.meta.url)).then((r) => r.json())])
        .then(([c, d]) => document.body.append([a, b, c.default, d].join(' ')));`,
    '/vendor/a.js': 'export default "one"',
    '/tea?v=2': sentAs('text/javascript', 'export default "two"'),
    '/late.js': 'export default "three"',
    '/d.json': '"four"',
  });
  const copy = newCopy();
  await copy.run(site.url(), { runScripts: false });
  const { front, origin } = await copy.serve();
  const shown = { text: 'one two three four', blocked: [] };
  expect(await view(`${front}${site.folder}/index.html`, front)).toMatchObject(shown);
  expect(await view(origin, origin)).toMatchObject(shown);
});
