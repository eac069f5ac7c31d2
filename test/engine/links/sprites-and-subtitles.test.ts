// What a browser refuses to load from another file on disk, and the page therefore holds itself.
import { expect, test } from 'vitest';
import { readContent } from '../../../electron/engine/export/templates/page-content';
import { convertLinks } from '../../../electron/engine/links/convert-links';
import { scanDocument } from '../../../electron/engine/links/scan-document';
import { splice } from '../../../electron/engine/links/splice';
import { checksumOf } from '../../../electron/engine/mirror/files/checksum';
import { differences, tile, useBrowser } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { html, sentAs, startSite } from '../../support/site';

const view = useBrowser();
const svg = (body, more = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${more}>${body}</svg>`;
const icon = (url, attribute = 'href') => `<svg width="30" height="30"><use ${attribute}="${url}"/></svg>`;
const BOX = '<rect width="30" height="30"';
const cue = (text) => `WEBVTT\n\n00:00.000 --> 00:02.000\n${text}\n`;

/** The page as it is saved, if each of its links leads to `content`. */
function saved(page, content, { findsMore = true, charset = null, kind = 'html' } = {}) {
  const bytes = Buffer.from(content);
  const contentOf = () => ({ bytes, charset, type: 'image/svg+xml', checksum: checksumOf(bytes) });
  const scan = scanDocument(Buffer.from(page), kind, null, 'http://site.test/', null, findsMore);
  const places = { fileOf: () => undefined, folderOf: () => 'site', contentOf, sourceOf: contentOf };
  const written = convertLinks(Buffer.from(page), scan, 'site/index.html', places);
  expect(String(splice(written.bytes, written.undo).bytes)).toBe(page);
  return String(written.bytes);
}

/** Nothing is round, since Chromium smooths a curve differently from load to load. */
const SHAPES = svg(`
  <style><![CDATA[ @import "/more.css"; .a, p { fill: teal; color: red } g > .b { fill: url(#fade) } polygon { stroke: navy; stroke-width: 2 }
    @media screen { #styled .c { opacity: .5 } } @media (min-width: 1px) { .c { fill: red } } ]]></style>
  <defs>
    <linearGradient id="stops"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
    <linearGradient id="fade" xlink:href="#stops" x2="0" y2="1"/>
    <clipPath id="clip"><rect x="4" y="4" width="20" height="20"/></clipPath>
    <mask id="mask"><rect width="20" height="20" fill="#888"/></mask>
    <filter id="blur"><feGaussianBlur stdDeviation="2"/></filter>
    <pattern id="dots" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="4" height="4"/></pattern>
  </defs>
  <symbol id="faded" viewBox="0 0 30 30">${BOX} fill="url(#fade)" clip-path="url('#clip')"/></symbol>
  <symbol id="masked">${BOX} style="mask: url(#mask); filter: url(#blur)"/></symbol>
  <symbol id="styled"><g>${BOX} class="b"/></g><polygon class="a c" points="2,2 20,2 20,20 2,20"/></symbol>
  <symbol id="nested"><use href="#thé"/><use xlink:href="#faded" width="15" height="15"/></symbol>
  <symbol id="pictured"><image href="tile.svg" width="30" height="30"/></symbol>
  <g transform="scale(9)" fill="pink"><path id="thé" d="M0 0h30v20H0z"/></g>
  <g id="group" fill="currentColor">${BOX}/><text y="20" fill="white">é&lt;</text></g>
  <svg id="inner" viewBox="0 0 60 60">${BOX} fill="url(#dots)"/></svg>`);

test('icons look as they do on the site, and subtitles load, from disk', async () => {
  const ids = ['faded', 'masked', 'styled', 'nested', 'pictured', 'th%C3%A9', 'group', 'inner'];
  const site = await startSite({
    '/': html(
      `<div hidden>${icon('/i/shapes.svg#faded')}</div>${ids.map((id) => icon(`/i/shapes.svg#${id}`)).join('')}
       ${icon('other#faded', 'xlink:href')}<p id="fade" class="a">text
       <svg width="30" height="30"><polygon id="faded" class="a" points="2,2 20,2 20,20 2,20"/></svg>
       <div><template shadowrootmode="open">${icon('/i/shapes.svg#faded')}</template></div>
       <iframe height="50" srcdoc='${icon('/i/shapes.svg#styled')}'></iframe>
       <video hidden><track src="en"><track src="fr.vtt"></video>
       <script>window.finished = Promise.all([...document.querySelectorAll('track')].map((each) => new Promise((done) => {
         each.onload = each.onerror = () => done(each.track.cues[0]?.text); each.track.mode = 'hidden';
       }))).then((cues) => document.body.append(cues.join()))</script>`,
      '<meta charset="utf-8"><style>body { color: green } svg { margin: 2px } .b, path { fill: orange }</style>',
    ),
    '/i/shapes.svg': SHAPES,
    '/i/tile.svg': tile('gold'),
    '/more.css': '',
    '/other': sentAs('text/xml', svg(`<style>.a{fill:lime}</style><symbol id="faded">${BOX} class="a"/></symbol>`)),
    '/en': sentAs('text/html; charset=utf-8', cue('Tea <b>now</b>')),
    '/fr.vtt': sentAs('application/octet-stream', cue('Thé')),
  });
  const copy = newCopy();
  expect(await copy.run(site.url(), { runScripts: false })).toMatchObject({ problems: [] });
  const offline = await view(copy.fileUrl(site, 'index.html'), 'file:');
  const live = await view(site.url(), site.url());
  expect(offline.text).toContain('Tea <b>now</b>,Thé');
  // An icon's <text> is now part of the page's, though it shows only in the icon.
  expect(differences({ ...offline, text: live.text }, live)).toEqual({});
});

test('nothing that runs or loads comes along with an icon', () => {
  const sprite = svg(`
    <style>@import url(/BAD); @font-face { src: url(/BAD) } rect { fill: u\\72l(/BAD); mask: image-set("/BAD" 1x); x: 1px }
      rect { content: "&lt;/style>" } a[b="{"] { cursor: url(/BAD) } rect { y: "url(#a)" URL(/BAD) }</style>
    <symbol id="a" onload="BAD" x-init="BAD"><script>BAD</script><foreignObject><img src="/BAD"/></foreignObject>
      <a href="javascript:BAD"><rect fill="url(/BAD#a)" style="fill: url( '/BAD'); opacity: 1" data-src="/BAD"/></a>
      <use href="/BAD#a"/><use href="data:image/svg+xml,BAD"/><image href="/BAD"/><set attributeName="href" to="BAD"/>
      <title>&lt;img><image href="data:image/BAD"/></title><animate attributeName="fill" values="red;url(/BAD)"/>
    </symbol>`);
  const page = saved(html(icon('s.svg#a')), sprite);
  expect(page).not.toMatch(/BAD|<img|<\/style>.*<\/style>/s);
  expect(page).toMatch(/\{x:1px\}.*<rect [^>]*style="opacity:1"/s);
});

test('a page takes from a large sprite only what it uses, once', () => {
  const all = (make) => Array.from({ length: 3000 }, (_, n) => make(n)).join('');
  const sprite = svg(
    `<style>${all((n) => `.c${n}{fill:url(#g${n})}`)}</style>` +
      all((n) => `<linearGradient id="g${n}"/><path id="i${n}" class="c${n}" d="M${'1 '.repeat(200)}"/>`),
  );
  const page = saved(html(icon('s.svg#i7') + icon('s.svg#i7') + icon('s.svg#none')), sprite);
  expect(page.match(/(?<= id="\w+-)\w+/g)).toEqual(['g7', 'i7']);
  expect(page.length).toBeLessThan(1500);
  expect(page).toContain('http://site.test/s.svg#none');
});

test('icons go inside the root of an SVG document, and a whole file can be one', () => {
  const page = saved(`${svg('<use href="s.svg"/>')}\n<!-- end -->`, svg(`${BOX}/>`), { kind: 'svg' });
  expect(page).toMatch(/<use href="#([\w-]+)"\/>.*<svg id="\1".*<rect.*<\/svg><\/svg>\n<!-- end -->$/s);
});

test("a page's exported content keeps its icons", () => {
  const page = saved(html(`<main>${icon('s.svg#a')}</main>`), svg(`<style>path{fill:red}</style><path id="a"/>`));
  const content = readContent(Buffer.from(page), { file: 'site/index.html', charset: null }, {});
  expect(content.markup()).toMatch(/<use href="#([\w-]+)".*fill:red.*<path id="\1"/s);
});

test('without --script-links a plain symbol goes in as it is, and subtitles stay a link', () => {
  const symbol = `<symbol id="a">${BOX}/></symbol>`;
  expect(saved(`${icon('s.svg#a')}<track src="t">`, svg(symbol), { findsMore: false })).toBe(
    `${icon('#a').replace('<use', `${symbol}<use`)}<track src="http://site.test/t">`,
  );
});

const subtitlesIn = (page) => page.match(/(?<=base64,)[^"]*/g)?.map((data) => String(Buffer.from(data, 'base64')));

test.each([
  ['UTF-8 under another label', Buffer.from(`\ufeff${cue('Thé')}`), 'iso-8859-1', [cue('Thé')]],
  ['UTF-16', Buffer.from(`\ufeff${cue('Thé')}`, 'utf16le'), null, [cue('Thé')]],
  ['a stated encoding', Buffer.from(cue('\xd7\xe0\xe9'), 'latin1'), 'windows-1251', [cue('Чай')]],
  ['no stated encoding', Buffer.from(cue('Thé'), 'latin1'), null, [cue('Thé')]],
  ['an error page', html('Not found'), null, undefined],
])('subtitles are read rightly from %s', (_, bytes, charset, expected) => {
  expect(subtitlesIn(saved('<track src="t">', bytes, { charset }))).toEqual(expected);
});

test('an update in which only the subtitles and the sprite have changed mends the page', async () => {
  const parts = (word) => ({ '/t.vtt': cue(word), '/s.svg': svg(`<path id="a" fill="${word}"/>`) });
  const site = await startSite({ '/': html(`<video><track src="t.vtt"></video>${icon('s.svg#a')}`), ...parts('red') });
  const copy = newCopy();
  await copy.run(site.url(), { runScripts: false });
  Object.assign(site.pages, parts('blue'));
  expect((await copy.run(site.url(), { runScripts: false })).counts).toMatchObject({ changed: 2, unchanged: 1 });
  const page = copy.read(site, 'index.html');
  expect([subtitlesIn(page), page.match(/fill="\w+"/g)]).toEqual([[cue('blue')], ['fill="blue"']]);
});
