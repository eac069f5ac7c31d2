import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { convertLinks } from '../../../electron/engine/links/convert-links';
import { DocumentSource } from '../../../electron/engine/links/document-source';
import { Findings } from '../../../electron/engine/links/findings';
import { scanPage } from '../../../electron/engine/links/html-links';
import { scanDocument } from '../../../electron/engine/links/scan-document';
import { PAGE_URL, scan as scanPlainly } from '../../support/documents';

const SCRIPT_URL = 'http://site.test/js/show.js';
const PLACES = {
  fileOf: (url) =>
    url.includes('missing')
      ? undefined
      : { file: `site${decodeURIComponent(new URL(url).pathname).replace(/\/$/, '/index.html')}` },
  folderOf: (url) => `site${new URL(url).pathname.replace(/\/[^/]*$/, '')}`,
};

const scan = (text, kind = 'html') =>
  scanDocument(Buffer.from(text), kind, null, kind === 'html' ? PAGE_URL : SCRIPT_URL, null, true, PAGE_URL);
const converted = (text, kind = 'html', places = PLACES) =>
  convertLinks(
    Buffer.from(text),
    scan(text, kind),
    kind === 'html' ? 'site/dir/page.html' : 'site/js/show.js',
    places,
  ).bytes.toString();
/** Each guess as its path, with its role unless it is a picture, and with "!" if it is marked as an action. */
const guessesIn = (text, kind?) =>
  scan(text, kind)
    .links.filter(({ link }) => link.isGuess)
    .map(
      ({ link, url }) =>
        (link.role === 'image' ? '' : `${link.role} `) + url.replace('http://site.test', '') + (link.mark ? '!' : ''),
    )
    .join(', ');
const script = (code) => `<script>${code}</script>`;

describe('what is guessed', () => {
  test.each([
    [
      '<img data-large_image="/a.png" data-zoom=" b c/../b.JPG" data-thumb=//site.test/c.webp?v=1>',
      '/a.png, /c.webp?v=1',
    ],
    ['<li data-mp4="f.mp4" data-file="/my docs/d.pdf">', 'object /dir/f.mp4, page /my%20docs/d.pdf'],
    [
      '<i data-images="a.jpg,b.jpg|c.jpg" data-x-srcset="/w_1,h_2/d.jpg 1x, e.jpg 2x">',
      '/dir/a.jpg, /dir/b.jpg, /dir/c.jpg, /w_1,h_2/d.jpg, /dir/e.jpg',
    ],
    [
      '<i data-interchange="[/a.jpg, small], [/b.jpg, large]" data-bg-multi="url(c.png), none">',
      '/a.jpg, /b.jpg, /dir/c.png',
    ],
    [
      `<form action=# data-variations='[{"image":{"title":"x.jpg","src":"/a.jpg","srcset":"/b.jpg 1w, /c.jpg 2w"}}]'>`,
      '/a.jpg, /b.jpg, /c.jpg',
    ],
    [`<i data-options="{image: '/a.jpg'}" data-content="<img src='/b.jpg'>">`, '/a.jpg, /b.jpg'],
    [
      '<script data-rocket-src="/m.js?v=2"></script><link data-href=s.css><script data-lazy-load-src=/all/1></script>',
      'script /m.js?v=2, style /dir/s.css, script /all/1',
    ],
    [
      '<img data-src="/a_{width}x.png" data-widths="[180, 900, 4000]"><i data-bgset="/b.png?width=%7Bwidth%7D">',
      '/a_900x.png, /b.png?width=1024',
    ],
    [
      '<script type=application/json>{"a":[{"url":"\\/a.png"}],"seo":{"image":["/no.png"]},"ogImage":"/no.png"}</script>',
      '/a.png',
    ],
    ['<script type=text/template><a href="/p/"><img src="/a.png"><img src="/{{n}}.png"></script>', 'page /p/, /a.png'],
    [
      `<script type="4f-text/javascript">a = ['a.png', \`b.png\`]; c = new Array("c.gif")</script>`,
      '/dir/a.png, /dir/b.png, /dir/c.gif',
    ],
    [
      `<body onload="MM_preloadImages('a.gif')"><a onmouseover="MM_swapImage('i','','b.gif',1)">`,
      '/dir/a.gif, /dir/b.gif',
    ],
    [script(`document.write('<img src="/a.png">' + b); c.style.background = "url(/c.png)"`), '/a.png, /c.png'],
    [script(`var names = ['a.jpg']; show.src = 'pics/' + names[i]`), '/dir/pics/a.jpg'],
    [
      script(`var dir = 'pics/'; function show(name) { i.src = \`\${dir}\${name}\` }`) + `<i onclick="show('a.jpg')">`,
      '/dir/pics/a.jpg',
    ],
    [`<img src="a_1.gif" onmouseover="this.src = this.src.replace('_1', '_2')">`, '/dir/a_2.gif'],
    ['<img src="a_off.gif"><script src=over.js></script>', '/dir/a_on.gif'],
    [
      `<tr data-href="/a/"><button onclick=location='b'><i onclick="top.frames[1].location.href = x ? '/c' : '?d'">`,
      'page /a/, page /dir/b, page /c, page /dir/page?d',
    ],
    [
      `<a href="javascript:void(window.open('a%20b.html','w'))"><a href="JavaScript:popup('c.jpg')">`,
      'page /dir/a%20b.html, /dir/c.jpg',
    ],
    [
      `<a onclick="MM_openBrWindow('a.htm','w','width=1');MM_goToURL('parent','b.htm')">`,
      'page /dir/a.htm, page /dir/b.htm',
    ],
    [
      `<i onclick="see('/a'); load('/no')">` +
        script('function see(to) { location = to } function load(to) { $.get(to) }'),
      'page /a',
    ],
    [
      script(`setTimeout("location.replace('/a')", 9)`) + script(`var to = '/b/'; window.location = to`),
      'page /a, page /b/',
    ],
    [
      '<select name=m onchange="MM_jumpMenu(1,this,0)"><option value=a.htm><option value=""><option value=#>',
      'page /dir/a.htm',
    ],
    [
      '<select name=m><option value=/a></select><input onclick="location=form.m.options[form.m.selectedIndex].value">',
      'page /a',
    ],
    [
      '<select name=m id=d-2><option value=/a></select>' +
        script('d = byId("d-2"); d.onchange = () => { location.href = d.value }'),
      'page /a',
    ],
    [
      '<i data-bgset="a.jpg [(max-width: 9px)] | b.jpg" data-image="c.jpg,d.jpg">',
      '/dir/a.jpg, /dir/b.jpg, /dir/c.jpg, /dir/d.jpg',
    ],
    [
      `<i data-toggle=modal onclick="playTrack('a.mp3')" data-type=iframe data-src="b.html">`,
      'object /dir/a.mp3, frame /dir/b.html',
    ],
    [`<img src="/thumbs/a.jpg" onclick="big.src = $(this).attr('src').replace(/thumbs/, 'full')">`, '/full/a.jpg'],
    [script(`const all = ['a.jpg']; all.forEach((each) => add('pics/' + each))`), '/dir/pics/a.jpg'],
    [script(`const all = ['a.jpg']; for (const each of all) add('pics/' + each)`), '/dir/pics/a.jpg'],
    [script(`var all = ['a.jpg'], next = all[n++]; add('pics/' + next)`), '/dir/pics/a.jpg'],
    [
      '<select name=m class="wide js-go"><option value=/a></select>' +
        script(`$('.js-go').change(function () { var to = $(this).val(); if (to) location = to })`),
      'page /a',
    ],
    ['<select onchange="photo.src = this.value"><option value=a.jpg>', '/dir/a.jpg'],
    [
      '<form action="../search.html"><link rel=stylesheet href=_static/a.css><form action=../search/ method=GET>',
      'page /search.html, page /search/',
    ],
  ])('%s', (page, guesses) => {
    expect(guessesIn(page)).toBe(guesses);
    expect(scanPlainly(page).links.filter(({ link }) => link.isGuess)).toEqual([]);
  });

  test.each([
    [`<i onclick="if (confirm('Sure?')) location = '/a'">`, 'page /a!'],
    [`<i onclick="$.post('/x'); window.open('/a')">`, 'page /a!'],
    ['<i data-href="/a" data-method="delete"><i data-href="/b" data-toggle="modal">', 'page /a!, page /b!'],
    [`<a data-confirm="Sure?" href="javascript:location='/a'">`, 'page /a!'],
    [`<i onclick="drop('/a')">` + script('function drop(to) { if (confirm("?")) location.href = to }'), 'page /a!'],
  ])('the guard is told of %s', (page, guesses) => {
    expect(guessesIn(page)).toBe(guesses);
    expect(scan(page).found.hasMarks).toBe(guesses.endsWith('!'));
  });

  test.each([
    '<i data-title="a.jpg" data-filename="a.jpg" data-lib="Vue.js" data-path="src/a.js" data-x="Could not load a.png">',
    '<i data-url="/vote/3" data-delete-url="/f/a.jpg" data-pin-media="/a.jpg" data-x="//example.zip" data-y="/get?f=a.png">',
    '<meta property="og:image" content="/a.png"><style data-href="/a.css"></style>',
    '<script type="application/ld+json">{"image":"/a.png"}</script>',
    script(
      `a = base + 'a.png'; b = 'b.png' + v; c = '.png'; d = '_on.gif'; e = \`\${base}/e.png\`; f = base + (x ? 'f.png' : 'g.png')`,
    ),
    script(
      `if (a == 'a.png' || a.endsWith('b.png')) c['c.png'] = { 'd.png': 1 }; switch (a) { case 'e.png': } // 'f.png'`,
    ),
    script(`a = ['/img', 'a.png'].join('/'); b = 'b-%d.png'; var names = ['c.png']; i.src = folder() + names[0]`),
    script(
      `fetch('/a.png'); $.ajax({ url: '/b.pdf' }); x.open('GET', '/c.png'); _gaq.push(['_trackPageview', '/d.pdf'])`,
    ),
    script(`var location = 'Berlin'; user.location = 'Paris'; location = '/find?q=' + q; location.href = '#top'`),
    '<img src="no-js.png" data-link="/attachment/">' + script(`root.className = root.className.replace('no-js', 'js')`),
    script(`if (location.protocol != 'https:') location = 'https://site.test/'`),
    `<i onclick="if (confirm('Sure?')) drop('/a.jpg')" data-x="/photos/delete/a.jpg">`,
    '<select name=next><option value="/a.html"></select><select onchange="form.submit()"><option value="/b.html">',
    `<select onchange="location = '/v/' + this.value"><option value="1.0/"></select><datalist><option value="/a.html">`,
    '<form action=search.php><form action=/search/><form action=search.html method=post><form action="search.html?id=1">',
  ])('nothing in %s', (page) => expect(guessesIn(page)).toBe(''));

  test('there is a limit', () => {
    const names = Array.from({ length: 5000 }, (_, at) => `${at}.png`);
    expect(scan(script(`a = ${JSON.stringify(names)}`)).links).toHaveLength(3000);
  });
});

describe('relinking', () => {
  test.each([
    [
      '<i data-s="{&quot;url&quot;:&quot;http:\\/\\/site.test\\/\\u00e9.png&quot;}">',
      '<i data-s="{&quot;url&quot;:&quot;../%C3%A9.png&quot;}">',
    ],
    ['<img data-src="a_{width}x.png" data-widths="[90]">', '<img data-src="a_90x.png" data-widths="[90]">'],
    [`<i onclick="location='/a/#top'">`, `<i onclick="location='../a/index.html#top'">`],
    [`<i onclick="location='/missing?a&b'">`, `<i onclick="location='http://site.test/missing?a&amp;b'">`],
    [`<a href="javascript:open(%27/a%2525.html%27)">`, `<a href="javascript:open(%27../a%2525.html%27)">`],
    [
      '<select onchange="location=value"><option value=/a/><option value=/missing>',
      '<select onchange="location=value"><option value=../a/index.html><option value=http://site.test/missing>',
    ],
    [
      script(`var pic = '/a_off.png'; i.src = pic.replace('_off', '_on')`),
      script(`var pic = '../a_off.png'; i.src = pic.replace('_off', '_on')`),
    ],
    [
      script(`var pics = ['/a.png']; s = 'url(' + pics[0] + ')' + pics.length`),
      script(`var pics = ['../a.png']; s = 'url(' + pics[0] + ')' + pics.length`),
    ],
    [
      '<form action="/search.html"><form action="missing/search.html">',
      '<form action="../search.html"><form action="http://site.test/dir/missing/search.html">',
    ],
    ['<a href="/cdn-cgi/l/email-protection#10797e767f5068">', '<a href="mailto:info@x">'],
    ['<a href="/cdn-cgi/l/email-protection" data-cfemail="10792c5068">[email&#160;protected]</a>.', 'i&#60;@x.'],
    [
      '<a href="/cdn-cgi/l/email-protection#10792e325068"><span data-cfemail="10795068">[email&#160;protected]</span></a>',
      '<a href="mailto:i&#62;&#34;@x">i@x</a>',
    ],
  ])('%s', (page, wanted) => expect(converted(page)).toBe(wanted));

  test.each([
    '<i data-zoom="/missing.png"><img data-src="/missing_{width}x.png"><select><option value="/missing/">',
    script(`var now = '/a.png'`) + `<i onclick="if (now === '/a.png') next()">`,
    script(`var pics = ['/a.png']; i.src = host + pics[0]`),
    script(`var pic = '/a/b.png'; title = pic.split('/')[2]`),
    `<i onclick="show('/a.png')">` + script(`function show(p) { i.src = p + '.webp' }`),
    script(`a = '/a.png'; b = "unclosed`),
  ])('leaves %s', (page) => expect(converted(page)).toBe(page));

  test("a hidden address's decoder page is not fetched", () => {
    expect(scan('<a href="/cdn-cgi/l/email-protection#10797e767f5068">').links).toEqual([]);
  });

  test('a page that is read in pieces gives the same, wherever the cuts fall', () => {
    const page = Buffer.from(`<select onchange="location=value"><option value=/a/></select><i onclick="show('b.png')">
      <span data-cfemail="10795068">[email&#160;protected]</span>${script(`function show(p) { i.src = 'c/' + p }`)}`);
    const inPiecesOf = (bytes) => {
      const found = new Findings(true, PAGE_URL);
      scanPage(new DocumentSource(page, 'utf-8'), found, bytes);
      return [found.links.map(({ start, text, use }) => [start, text, use]), found.repairs];
    };
    const whole = inPiecesOf(page.length);
    expect(whole.flat()).toHaveLength(3);
    for (let bytes = 1; bytes < page.length; bytes++) expect(inPiecesOf(bytes)).toEqual(whole);
  });

  test("a file's name stays text at every depth", () => {
    const file = `site/dir/'"\`\${x}\\</script>&quot;%27.png`;
    const page = converted(script(`a = JSON.parse('{"b":"/a.png"}').b`), 'html', {
      ...PLACES,
      fileOf: () => ({ file }),
    });
    expect(decodeURIComponent(vm.runInNewContext(page.slice(8, page.indexOf('</script>'))))).toBe(file.slice(9));
  });
});

describe('a script in a file of its own', () => {
  test('names pictures from its page', () => {
    const code = `var slides = ['img/a.jpg', '/b.jpg', '/c.pdf']; location = '/no.html'`;
    expect(guessesIn(code, 'script')).toBe('/dir/img/a.jpg, /b.jpg, object /c.pdf');
  });

  test('finds them from any folder, and stays strict', () => {
    const code = `'use strict';\nvar a = ['img/a.jpg', "/b.jpg", \`/c.jpg\`, '/missing.jpg', '<img src="/d.jpg">'];
      [a, (function () { return this })()]`;
    const document = { currentScript: { src: "file:///Jo's/site/js/show.js" } };
    const folder = 'file:///Jo%27s/site/js/..';
    expect(vm.runInNewContext(converted(code, 'script'), { document })).toEqual([
      ['img/a.jpg', `${folder}/b.jpg`, `${folder}/c.jpg`, '/missing.jpg', `<img src="${folder}/d.jpg">`],
      undefined,
    ]);
  });

  test('is left as it is if it is a module', () => {
    const code = `export const a = '/a.png'`;
    expect([guessesIn(code, 'script'), converted(code, 'script')]).toEqual(['/a.png', code]);
  });

  test("gives none of a library's defaults", () => {
    const code = `a={icon:"marker.png",b:"./src/b.png",c:"https://cdn.test/c.png",d:"/own.png"};${'f();'.repeat(600)}`;
    expect(guessesIn(code, 'script')).toBe('/own.png');
  });
});

test.each([
  ['<script>a="a.png";', 'a.', '</script>'],
  ['<script>a="a.png";', '(', '</script>'],
  ['<script>a="a.png";', 'a[', '</script>'],
  ['<script>a="a.png";', 'a()=', '</script>'],
  ['<script>a="a.png";', '/*', '</script>'],
  ['<script>a="a.png";b=/', '[', '</script>'],
  ['<script>a="a.png";b="', '\\\r\n', '</script>'],
  ['<script>a="a.png";', '`${', '</script>'],
  ['<i data-a="', 'a.png,', '">'],
  ['<i onclick="', 'onfirm', '">'],
  ['<i data-a="', '<a ', '.">'],
  ['<i data-a="/', ' ', 'a.png">'],
  ['<a href="javascript:', '%41', '">'],
  ['', `<select onchange="${'=value'.repeat(300)}"><option value=/a>`, ''],
  ['<select name=a><option value=/a>', `<i onclick="location${'=value'.repeat(300)}">`, ''],
])('%s and much of %s is read in good time', (opening, piece, end) => {
  const startedAt = performance.now();
  scan(opening + piece.repeat(60_000 / piece.length) + end);
  expect(performance.now() - startedAt).toBeLessThan(3000);
});

test.each([`prices = { '/oak.html': 40 }`, `switch (to) { case "/oak.html": }`, `find('[data-href="/oak.html"]')`])(
  'an attribute that a script looks up stays as written: %s',
  (code) => {
    const page = `<select><option value="/oak.html">Oak</select><p data-href="/oak.html">${script(code)}`;
    expect([guessesIn(page).includes('page /oak.html'), converted(page)]).toEqual([
      true,
      expect.stringContaining(page),
    ]);
  },
);
