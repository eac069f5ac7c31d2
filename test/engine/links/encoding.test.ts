import { expect, test } from 'vitest';
import { decodeDocument } from '../../../electron/engine/links/encoding';
import { convert, linksIn } from '../../support/documents';

const raw = (text) => Buffer.from(text, 'latin1');
const onDisk = (text, kind, charset) => convert(raw(text), kind, charset).bytes.toString('latin1');

test.each([
  ['\xef\xbb\xbf<meta charset=koi8-r>', 'big5', 'utf-8'],
  ['<meta charset=koi8-r>', 'Big5', 'big5'],
  ['<meta charset=koi8-r>', 'nonsense', 'koi8-r'],
  [
    '<!-- <meta charset=big5> --><meta content="text/html; charset=\'sjis\'" http-equiv=Content-Type>',
    undefined,
    'shift_jis',
  ],
  ['<meta content="charset=big5">\xe9', undefined, 'windows-1252'],
  ['<meta charset=utf-16>\xe9', undefined, 'utf-8'],
])('%j with the header %s is %s', (page, header, encoding) => {
  expect(decodeDocument(raw(page), 'html', header).source.encoding).toBe(encoding);
});

test("a legacy page's paths are UTF-8, and its queries are in its own encoding", () => {
  expect(linksIn(raw('<a href="\xfe?q=\xfe&#9731;">'), 'html', 'koi8-r')).toEqual([
    'page /dir/%D0%A7?q=%FE%26%239731%3B',
  ]);
});

test('bytes of a multi-byte character are not taken for syntax', () => {
  expect(linksIn(raw('a{content:"\x95\x5c";b:url(\x95\x5c.png)}'), 'css', 'shift_jis')).toEqual([
    'image /dir/%E8%A1%A8.png',
  ]);
  expect(linksIn(raw('\x1b$B<a\x1b(B<img src="\x1b$B$"\x1b(B.png">'), 'html', 'iso-2022-jp')).toEqual([
    'image /dir/%E3%81%82.png',
  ]);
});

test.each([(bytes) => bytes, (bytes) => bytes.swap16()])('UTF-16 stays UTF-16', (order) => {
  const page = (at) => order(Buffer.from(`\ufeff😀<a href="${at}a.html">é</a>`, 'utf16le'));
  expect(convert(page('/')).bytes).toEqual(page('../'));
});

test.each([
  [
    'html',
    'koi8-r',
    '<!DOCTYPE html>\n<html lang=ru><head><title>\xfe',
    '<!DOCTYPE html>\n<html lang=ru><head><meta charset="koi8-r"><title>\xfe',
  ],
  ['html', 'utf-8', '<meta charset="latin1">\xc3\xa9', '<meta charset="utf-8">\xc3\xa9'],
  ['html', 'utf-8', '<p>plain', '<p>plain'],
  ['html', 'utf-16be', '\0a', '\xfe\xff\0a'],
  ['css', 'koi8-r', 'a{content:"\xfe"}', '@charset "koi8-r";a{content:"\xfe"}'],
  ['svg', 'koi8-r', '<?xml version="1.0"?><svg>\xfe</svg>', '<?xml version="1.0" encoding="koi8-r"?><svg>\xfe</svg>'],
  ['script', 'koi8-r', 'say("\xfe")', 'say("\\u0427")'],
  ['script', 'utf-8', 'say("\xc3\xa9")', '\xef\xbb\xbfsay("\xc3\xa9")'],
])('%s that only its header calls %s keeps that on disk', (kind, charset, sent, saved) => {
  expect(onDisk(sent, kind, charset)).toBe(saved);
});
