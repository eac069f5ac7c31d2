import { load } from 'cheerio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertLinks } from '../../../electron/engine/links/convert-links';
import { DocumentSource } from '../../../electron/engine/links/document-source';
import { Findings } from '../../../electron/engine/links/findings';
import { scanPage } from '../../../electron/engine/links/html-links';
import { splice } from '../../../electron/engine/links/splice';
import { parseChallenges } from '../../../electron/engine/net/auth/digest';
import { parseNetrc } from '../../../electron/engine/net/auth/netrc';
import { dispositionOf } from '../../../electron/engine/net/transfer/disposition';
import { Robots } from '../../../electron/engine/rules/robots';
import { PAGE_URL, scan } from '../../support/documents';

const joined = (piece, maxLength) => fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
const space = fc.constantFrom(' ', '\n', '\t', '/', '  ');
const urlText = joined(
  fc.constantFrom('a', 'b/', '../', '?q=', 'é', '&amp;', '&copy', '&#x41;', '&lt;', '%20', '=', '#f', ' ', '>', "'"),
  5,
).map((text) => `u${text}`);
const linkTag = fc
  .tuple(
    fc.constantFrom(['a', 'href'], ['A', 'HREF'], ['img', 'src'], ['embed', 'src']),
    space,
    fc.constantFrom('', 'title="a>b" ', "x='<!--' ", 'y ', '= '),
    fc.constantFrom('=', ' = '),
    fc.constantFrom('"', "'", ''),
    urlText,
  )
  .map(
    ([[name, attribute], gap, other, equals, quote, url]) =>
      `<${name}${gap}${other}${attribute}${equals}${quote}${url}${quote}>`,
  );
const plainUrl = joined(fc.constantFrom('a', 'b.html', '/', '../', './', '..', '?', '%2e', '~', '#f'), 5).map((text) =>
  text.replace(/^(#|$|\/+)/, 'u$&'),
);
const plainAnchor = fc
  .tuple(fc.constantFrom('', ' class="c"', ' title="a > b"'), plainUrl)
  .map(([other, url]) => `<a${other} href="${url}"${other}>`);
const paired = ['script', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'div', 'span', 'template'];
const noise = fc.constantFrom(
  ...paired.flatMap((name) => [`<${name}>`, `</${name}>`, `</${name.toUpperCase()} x=">">`]),
  ...[
    '<!--',
    '-->',
    '--!>',
    '<!-->',
    '<!x',
    '<?',
    '</ ',
    '</>',
    '<',
    '>',
    '"',
    'text',
    '<![CDATA[',
    ']]>',
    '<span class="c">',
    '<script/>',
  ],
);
const inSvg = joined(
  fc.oneof(
    linkTag,
    fc.constantFrom(
      '<g>',
      '<title/>',
      '<style/>',
      '<![CDATA[<a href=no>]]>',
      '<desc><textarea><a href=no></textarea></desc>',
    ),
  ),
  4,
);
const page = joined(
  fc.oneof(
    { arbitrary: linkTag, weight: 4 },
    { arbitrary: plainAnchor, weight: 3 },
    { arbitrary: noise, weight: 6 },
    inSvg.map((inner) => `<svg>${inner}</svg>`),
  ),
  30,
);

function linksByCheerio(text) {
  const urls = [];
  const walk = (node) => {
    const value = node.attribs?.[{ a: 'href', img: 'src', embed: 'src' }[node.name]];
    if (value !== undefined) urls.push(new URL(value.replace(/#.*/s, ''), PAGE_URL).href);
    node.children?.forEach(walk);
  };
  walk(load(text).root()[0]);
  return urls;
}

test("the link finder agrees with cheerio's standard parser", () => {
  const set = (urls) => [...new Set(urls)].sort();
  fc.assert(
    fc.property(
      page,
      (text) =>
        void expect(set(scan(text, 'html', 'utf-8').links.map(({ url }) => url))).toEqual(set(linksByCheerio(text))),
    ),
  );
});

test('converting changes no byte outside a link, and can be undone', () => {
  fc.assert(
    fc.property(page, (text) => {
      const original = Buffer.from(text);
      const found = scan(text);
      const { bytes, undo } = convertLinks(original, found, 'site/page.html', {
        fileOf: () => ({ file: 'site/LOCAL' }),
        folderOf: String,
      });
      const ranges = found.links.flatMap(({ link }) =>
        [link.start, ...(link.repeats ?? [])].map((start) => [start, start + link.end - link.start]),
      );
      const between = [0, ...ranges.sort(([a], [b]) => a - b).flat(), original.length];
      const kept = between.flatMap((start, i) => (i % 2 ? [] : original.toString('latin1', start, between[i + 1])));
      expect(bytes.toString('latin1')).toBe(kept.join('LOCAL'));
      expect(splice(bytes, undo).bytes).toEqual(original);
    }),
  );
});

const FRAGMENTS =
  `< > " ' = / \\ ( ) { } ; : , # & &# &#x110000; &amp <a href= <img srcset= <svg> </svg> <style> <script> </script> <base href= <meta charset=
  <form <applet code= archive= codebase= <iframe srcdoc= <noscript> style= type=importmap http-equiv=refresh content=0;url= url( @import /* */ image-set(
  \\110000 \\d800 \\u{ import import( import.meta.url new URL( export from \` \${ <rss> <link> <loc> <url> <![CDATA[ /URI /ObjStm stream endstream
  // http://[ % \x00 \x1b$B \x95 \xff \xfe user-agent:* disallow: * $ machine login macdef Digest filename*=`.split(
    /[ \n]+/,
  );
const garbage = joined(
  fc.oneof(
    { arbitrary: fc.constantFrom(...FRAGMENTS, ' ', '\n'), weight: 9 },
    fc.string({ unit: 'binary-ascii', maxLength: 3 }),
  ),
  80,
);

function findingsInPieces(text, pieceBytes) {
  const found = new Findings();
  scanPage(new DocumentSource(Buffer.from(text), 'utf-8'), found, pieceBytes);
  const places = found.links.flatMap(({ start, end, repeats = [], text, role, use, base }) =>
    [start, ...repeats].map((at) => [at, end - start, text, role, use, base.href]),
  );
  return { places: places.sort(([a], [b]) => a - b), repairs: found.repairs };
}

test('a page that is read in pieces gives what it gives whole, wherever the cuts fall', () => {
  const check = (text, pieceBytes) => {
    expect(findingsInPieces(text, pieceBytes)).toEqual(findingsInPieces(text, Infinity));
  };
  fc.assert(fc.property(joined(fc.oneof(page, garbage), 6), fc.integer({ min: 1, max: 200 }), check));
  const svg = '<p>é<svg><style><![CDATA[a{b:url(c)}]]></style></svg><textarea><a href=no></textarea><a href=é>';
  for (let pieceBytes = 1; pieceBytes < svg.length; pieceBytes++) check(svg, pieceBytes);
});

test('no input makes a document parser throw, or a conversion impossible to undo', () => {
  const kind = fc.constantFrom('html', 'svg', 'css', 'script', 'xml', 'sitemap', 'pdf');
  const charset = fc.constantFrom(null, 'utf-8', 'shift_jis', 'iso-2022-jp', 'utf-16be', 'gb18030', 'windows-1252');
  fc.assert(
    fc.property(garbage, kind, charset, (text, kind, charset) => {
      const original = Buffer.from(text, 'latin1');
      const { bytes, undo } = convertLinks(original, scan(original, kind, charset), 'a/b', {
        fileOf: () => undefined,
        folderOf: () => 'a',
      });
      expect(splice(bytes, undo).bytes).toEqual(original);
    }),
  );
});

test('no input makes a parser of headers, robots.txt or .netrc throw', () => {
  fc.assert(
    fc.property(garbage, (text) => {
      expect(new Robots(Buffer.from(text, 'latin1'), 'sitesip').allows(new URL('http://site.test/robots.txt'))).toBe(
        true,
      );
      expect(dispositionOf(text).name ?? '').not.toMatch(/[/\\]/);
      expect([parseChallenges(text), parseNetrc(text)]).toEqual([expect.any(Array), expect.any(Array)]);
    }),
  );
});
