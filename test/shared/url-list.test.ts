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
  const wanted = ['https://a.org/th%C3%A9%E2%80%931', 'https://b.org/'];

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
