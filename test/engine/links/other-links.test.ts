import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { converted, linksIn, scan } from '../../support/documents';

describe('CSS', () => {
  test.each([
    [
      'a{b:URL( a.png ),url("b c.png"),u\\72l(c\\).png)}',
      ['image /dir/a.png', 'image /dir/b%20c.png', 'image /dir/c).png'],
    ],
    [
      '@import"a.css" supports(background:url(no));@IMPORT url(b.css) layer(x);',
      ['style /dir/a.css', 'style /dir/b.css'],
    ],
    ['a{b:-webkit-image-set("a.png" 1x,url(b.png) type("image/png"))}', ['image /dir/a.png', 'image /dir/b.png']],
    ['@font-face{src:local("no"),url(f.eot?#iefix) format("eot")}a{b:url(i)}', ['asset /dir/f.eot?', 'image /dir/i']],
    ['/* url(no) */a{content:"url(no) \\" url(no)";b:myurl(no);c:url(a b);d:url(#own);e:url(data:,x)}', []],
    ['@namespace x url(http://no.test/);a{content:"open\n;b:url(\\61 .png)}', ['image /dir/a.png']],
  ])('%s', (css, links) => expect(linksIn(css, 'css')).toEqual(links));
});

describe('a script', () => {
  test('has its imports converted, and nothing else', () => {
    const script = (at) => `import a from '${at}a.js'; export * from "${at}b.js"; import 'bare'; import(\`${at}c.js\`);
      new URL('${at}d.wasm', import.meta.url); import.meta.resolve('${at}e.js'); import('/f' + g); new URL('./', import.meta.url);
      fetch('/h.json'); "import '/i.js'"; /import '\\/j.js'/; // import '/k.js'`;
    expect(converted(script('/'), 'script')).toBe(script('../'));
  });

  test('keeps the dot that makes a specifier relative', () => {
    expect(converted('import "/dir/a.js"', 'script')).toBe('import "./a.js"');
  });

  test('that cannot be parsed is left alone, with a warning', () => {
    expect(converted('import "/a.js"; `', 'script')).toBe('import "/a.js"; `');
    expect(scan('import "/a.js"; `', 'script').found.warnings).toHaveLength(1);
  });
});

test("a manifest's pictures are converted", () => {
  const manifest = (at) =>
    `{"start_url":"/","icons":[{"src":"${at}a.png"}],"shortcuts":[{"icons":[{"src":"${at}b.png"}]}]}`;
  expect(converted(manifest('/'), 'manifest')).toBe(manifest('../'));
});

test('feeds give their enclosures and keep their bytes', () => {
  const rss = '<rss><item><link><![CDATA[/post?a&b]]></link><enclosure url="/a.mp3?x=1&amp;y=2"/></item></rss>';
  expect(linksIn(rss, 'xml')).toEqual(['page /post?a&b', 'page /a.mp3?x=1&y=2']);
  expect(converted(rss, 'xml')).toBe(rss);
  expect(
    linksIn('<feed xml:base="/v/"><link rel="self" href="no"/><link rel="enclosure" href="b.ogg"/></feed>', 'xml'),
  ).toEqual(['page /v/b.ogg']);
  expect(linksIn('<data><link href="no"/></data>', 'xml')).toEqual([]);
});

test('sitemaps come as sets, indexes, text and gzip', () => {
  const set = '<urlset><url><loc> /a </loc><image:image><image:loc>/no</image:loc></image:image></url></urlset>';
  expect(linksIn(zlib.gzipSync(set), 'sitemap')).toEqual(['page /a']);
  expect(linksIn('<sitemapindex><sitemap><loc>/m.xml</loc></sitemap></sitemapindex>', 'sitemap')).toEqual([
    'sitemap /m.xml',
  ]);
  expect(linksIn('http://site.test/a\r\nhttp://site.test/b', 'sitemap')).toEqual(['page /a', 'page /b']);
});

test('a PDF gives its links, also from compressed object streams', () => {
  const pdf = Buffer.concat([
    Buffer.from(
      '%PDF-1.5\n<</S/URI/URI(http://site.test/a\\(1\\)\\056html#x)>> <</URI <2f62>>>\n<</Type/ObjStm/Filter/FlateDecode>>stream\r\n',
    ),
    zlib.deflateSync('<</URI (c.html)>>'),
    Buffer.from('\nendstream'),
  ]);
  expect(linksIn(pdf, 'pdf')).toEqual(['page /a(1).html', 'page /b', 'page /dir/c.html']);
});
