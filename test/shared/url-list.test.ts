import { describe, expect, test } from 'vitest';
import { parseAddress, publicAddress } from '../../shared/address';
import { parseUrlList } from '../../shared/url-list';

describe('an address', () => {
  test.each([
    ['example.org', 'https://example.org/'],
    ['  "http://example.org/a b"  ', 'http://example.org/a%20b'],
    ['<HTTP://Example.org/>', 'http://example.org/'],
    ['“example.org/docs/”', 'https://example.org/docs/'],
    ['localhost:8080/x', 'https://localhost:8080/x'],
    ['wiki:8080', 'https://wiki:8080/'],
    ['[::1]:81', 'https://[::1]:81/'],
    ['bücher.example/é', 'https://xn--bcher-kva.example/%C3%A9'],
    ['me:pw@example.org/', 'https://me:pw@example.org/'],
  ])('%s reads as %s', (typed, url) => expect(parseAddress(typed).href).toBe(url));

  test.each([
    '',
    'word',
    'two words',
    '42',
    '/etc/passwd',
    './a.html',
    'C:\\a.html',
    'ftp://a.org/',
    'mailto:a@b.org',
    'a@b.org',
    'http://',
    'http://a.org/ http://b.org/',
    'a.org,b.org',
  ])('"%s" is refused', (typed) => expect(() => parseAddress(typed)).toThrow(/is not|has no valid/));

  test('never shows its password', () => {
    expect(() => parseAddress('ftp://me:hunter2@a.org/')).toThrow(
      '"ftp://me:***@a.org/" is not an http or https address.',
    );
    expect(publicAddress(parseAddress('http://me:hunter2@a.org/#x'))).toBe('http://a.org/');
  });
});

describe('a list file', () => {
  const text = '; note\n# note\n\n https://a.org/thé–1 \n"b.org"\n';
  const wanted = ['https://a.org/th%C3%A9%E2%80%931', 'b.org/'];

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['Windows-1252', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ])('in %s reads like a clean one', (_, bytes) => expect(parseUrlList(bytes, 'list')).toEqual(wanted));

  test('names the line that is no URL', () => {
    expect(() => parseUrlList(Buffer.from('a.org\r\n\r\nnot this\r\n'), 'my.txt')).toThrow(
      expect.objectContaining({ exitCode: 2, message: 'my.txt, line 3: "not this" is not a web address.' }),
    );
  });
});

describe('a list as another program saves it', () => {
  const [A, B] = ['https://a.org/x', 'http://b.org/y_(z)?p=1&q=2'];
  const read = (name, text) => parseUrlList(Buffer.from(text), name);

  test.each([
    ['urls.txt', `URL\n${A}\n${B}`],
    ['urls.csv', `"Web address"\r\n"${A}"\r\n"${B}"\r\n`],
    ['sites.csv', `Address,Title\r\n${A},First\r\n"${B}","Second, ""too""\r\nand more"\r\n,,\r\n`],
    ['sites.csv', `${A},First\n${B},Second`],
    ['sites.txt', `sep=;\nNr;Titel;Link\n1;Node.js;${A}\n;;\n2;Tee, grün;${B}\n3;noch offen;`],
    ['sites.csv', `Reading list,,\n\ntitle,icon,url\nA,http://i.org/a.png,${A}\nB,,${B}`],
    ['-', `First page\t${A}\t2026\nSecond\t${B}\t2025`],
    ['-', `${A},\n${B},`],
    ['tabs.txt', `${A} | First, page\n\n${B} | ${B}`],
    ['tabs.txt', `"${A} "|" First"\n|\nSecond|${B}`],
    ['tabs.txt', `${A} |First\n${B}| Second`],
    ['tabs.txt', `First page | ${A}\nSecond - page ${B}`],
    ['tabs.txt', `${A} - First page\n${B} — Second`],
    [
      'notes.md',
      `# To read\n\nSome good ones, e.g. these.\n\n- [First [draft]](${A} "title") ![icon](http://i.org/a.png)\n- see ${B}.\n- [top](#top)`,
    ],
    ['notes.txt', `* <${A}>\n1. [B](${B})`],
    ['notes.txt', `| page | link |\n| --- | --- |\n| A | ${A} |\n| B | [b](${B}) |`],
    [
      'bookmarks.html',
      `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><DT><A HREF="${A}" ICON_URI="http://i.org/">A</A>\n<DT><A HREF="javascript:go()">x</A><DT><A HREF="place:sort=8">y</A><DT><A HREF="${B.replace('&', '&amp;')}">B</A>`,
    ],
    ['Bookmarks', `{"roots":{"children":[{"name":"A","url":"${A}"},{"uri":"${B.replace('&', '\\u0026')}"}]}}`],
  ])('%s: %j', (name, text) => expect(read(name, text)).toEqual([A, B]));

  test.each([
    'https://a.org/map?at=1,2',
    'https://a.org/a;b=1',
    'https://a.org/My Files/a - b.pdf',
    'https://a.org/a|b',
  ])('keeps %s whole', (url) =>
    expect(read('urls.txt', `${url}\n${url}`)).toEqual([new URL(url).href, new URL(url).href]),
  );

  test.each([
    ['urls.txt', `htps://a.org/\n${B}`, 1],
    ['urls.txt', `examplecom\n${B}`, 1],
    ['urls.txt', `${A}\n${A} ${B}`, 2],
    ['sites.csv', `Title,URL\n"Two\nlines",${A}\nB,b org`, 4],
    ['sites.csv', `htp://a.org/,First\n${B},Second`, 1],
    ['tabs.txt', `${A} | First\nhttps//b.org | Second`, 2],
    ['notes.md', `- [A](${A})\n- [B](htps://b.org/)`, 2],
    ['notes.md', `- ${A}\n\n- htp://b.org/`, 3],
    ['bookmarks.html', `<DL>\n<DT><A HREF="${A}">A</A>\n<DT><A HREF="http://">B</A>`, 3],
  ])('%s: %j is refused by its line', (name, text, line) =>
    expect(() => read(name, text)).toThrow(`${name}, line ${line}: `),
  );

  test('a workbook is named as one', () =>
    expect(() => read('sites.xlsx', 'PK\x03\x04')).toThrow('save the list as CSV'));
});

test.each([
  [
    'a.txt',
    '# from [here](http://a.org/z)\n#[old](http://a.org/y)\nhttp://a.org/a\n;http://a.org/off',
    ['http://a.org/a'],
  ],
  ['a.txt', 'http://a.org/Paris - Roubaix\nhttp://a.org/b', ['http://a.org/Paris%20-%20Roubaix', 'http://a.org/b']],
  ['a.csv', 'http://a.org/?ll=1,2\nhttp://a.org/?ll=3,4', ['http://a.org/?ll=1,2', 'http://a.org/?ll=3,4']],
  ['a.csv', 'http://a.org/a;id=1', ['http://a.org/a;id=1']],
  ['a.md', '10.0.0.1:81/b\nhttp://a.org/c.', ['10.0.0.1:81/b', 'http://a.org/c.']],
  ['a.md', '- 10.0.0.1:81/b\n- http://a.org/i\\_j', ['10.0.0.1:81/b', 'http://a.org/i_j']],
  ['a.csv', 'Channel,URL\n#news,http://a.org/b\n#http://a.org/old,x', ['http://a.org/b']],
  ['a.tsv', 'Name\tURL\n"Best" shop\thttp://a.org/b', ['http://a.org/b']],
  ['a.txt', 'chrome://newtab/ | New\nhttp://a.org/b | B', ['http://a.org/b']],
])('nothing is cut, dropped or added in %s: %j', (name, text, urls) =>
  expect(parseUrlList(Buffer.from(text), name)).toEqual(urls),
);

test('a mistyped first line is no header', () =>
  expect(() => parseUrlList(Buffer.from('www,example,com\nhttp://a.org/'), 'a.txt')).toThrow('line 1'));
