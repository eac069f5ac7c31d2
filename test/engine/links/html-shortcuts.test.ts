import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertLinks } from '../../../electron/engine/links/convert-links';
import { scanDocument } from '../../../electron/engine/links/scan-document';
import { PAGE_URL, scan } from '../../support/documents';

const URLS = ['a.html', 'a.html#x(1)', '#top', '', '../b.png', '/c.css?v=1', 'file:///etc/d', 'mailto:e', '//f.test/'];
const HIDDEN_URLS = ['/cdn-cgi/l/email-protection#10795068', 'javascript:location=%27/g%27', 'h_off.png'];
const ATTRIBUTES = [
  ...['class="js-confirm"', 'title="Confirm"', 'data-method="delete"'],
  ...['rel="nofollow"', 'rel="noopener noreferrer"', 'rel="NoFollow"', 'type="application/pdf"', 'download'],
  ...['class="c"', 'title="a > b"', 'title="x rel="', 'title="y href="', 'alt=""', 'aria-label="z"', 'defer', 'id="i"'],
  ...['style="color: red"', 'style="background: url(s.png)"', 'style="background: url&#40;t.png)"', 'crossorigin'],
  ...['rel="stylesheet"', 'rel="next"', 'rel="shortcut icon"', 'rel=" alternate "', 'rel="preload"', 'rel="Next"'],
  ...['type="image"', 'type="module"', 'type="text/javascript"', 'type="application/json+oembed"', 'as="style"'],
];
const OTHERS = [
  ...['<title>Index of /</title>', '<title>directory LISTING</title>', '<title>a <b></title>', '<title>t</title>'],
  ...['<meta name="robots" content="nofollow">', '<meta name="generator" content="none">', '<meta charset="utf-8">'],
  ...['<meta http-equiv="refresh" content="0;url=r">', '<base href="/base/">', '<svg>', '</svg>', '<!--', '-->'],
  ...['<a href="?C=N;O=D">', '<a href="?N=D">', '<meta name="referrer" content="never">', '</script>', 'text', '<'],
];

const attributes = fc.array(fc.constantFrom(...ATTRIBUTES), { maxLength: 2 });
const tag = fc
  .tuple(
    fc.constantFrom('a href', 'link href', 'img src', 'script src', 'input src', 'td background', 'li', 'p', 'a'),
    attributes,
    fc.constantFrom(...URLS, ...HIDDEN_URLS),
    attributes,
    fc.constantFrom(' ', ' ', '\n  '),
    fc.constantFrom('>', ' />'),
  )
  .map(([kind, before, url, after, gap, end]) => {
    const [name, attribute] = kind.split(' ');
    const own = attribute ? [`${attribute}="${url}"`] : [];
    return `<${[name, ...before, ...own, ...after].join(gap)}${end}${name === 'script' ? '</script>' : ''}`;
  });
const page = fc
  .array(fc.oneof({ arbitrary: tag, weight: 4 }, fc.constantFrom(...OTHERS)), { maxLength: 25, size: 'max' })
  .map((pieces) => pieces.join(''));

/** All that a scan decides, in a form that doesn't depend on the case of tag names. */
function outcomeOf(text, findsMore) {
  const found = scanDocument(Buffer.from(text), 'html', 'utf-8', PAGE_URL, null, findsMore);
  const places = { fileOf: (url) => (url.includes('.png') ? undefined : { file: 'site/LOCAL' }), folderOf: () => 'x' };
  const { nofollow, isListing, hasModules, referrerPolicy } = found.found;
  return {
    links: found.links
      .flatMap(({ link, url }) =>
        [link.start, ...(link.repeats ?? [])].map((at) => [
          at,
          url,
          link.role,
          link.use,
          link.mark,
          link.isNofollow,
          link.isFile,
          link.referrerPolicy,
        ]),
      )
      .sort(([a], [b]) => a - b),
    converted: convertLinks(Buffer.from(text), found, 'site/page.html', places).bytes.toString().toLowerCase(),
    flags: [nofollow, isListing, hasModules, referrerPolicy],
  };
}

test('the shortcuts find what a full reading does', () => {
  // No shortcut takes a tag whose name is in upper case.
  const shouted = (text) => text.replace(/<[a-z]+/g, (name) => name.toUpperCase());
  fc.assert(
    fc.property(
      page,
      fc.boolean(),
      (text, findsMore) => void expect(outcomeOf(text, findsMore)).toEqual(outcomeOf(shouted(text), findsMore)),
    ),
  );
});

test('a page that begins almost like the one before it is read in its own encoding', () => {
  const encodingOf = (text) => scan(text, 'html', null).decoding.source.encoding;
  expect(encodingOf('<meta content="text/html; charset=koi8-r" http-equiv="content-type">')).toBe('koi8-r');
  expect(encodingOf('<meta content="text/html; charset=koi8-r" http-equiv="content-type"><p>')).toBe('koi8-r');
  expect(encodingOf('<meta content="text/html; charset=koi8-r" name="x"><meta charset="big5">')).toBe('big5');
});
