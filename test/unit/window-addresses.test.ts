import { describe, expect, test } from 'vitest';
import { addressesInFile } from '../../electron/main/window/address-files';
import { addressesInText, splitTyped } from '../../shared/addresses-in-text';

const TARGET = 'https://example.com/a?b=1&c=2';
// Written by Python's plistlib.
const BINARY_PLIST = Buffer.from(
  'YnBsaXN0MDDRAQJTVVJMXxAdaHR0cHM6Ly9leGFtcGxlLmNvbS9hP2I9MSZjPTIICw8AAAAAAAABAQAAAAAAAAADAAAAAAAAAAAAAAAAAAAALw==',
  'base64',
);

describe('dropped or pasted text', () => {
  test.each([
    ['a bare host', ' example.com\n', ['https://example.com/']],
    ['a URI list', '# from a browser\r\nhttp://a.test/1\r\nhttp://a.test/2', ['http://a.test/1', 'http://a.test/2']],
    ['one address twice', 'http://a.test/\nhttp://a.test', ['http://a.test/']],
    ['prose', 'See http://a.test/x, then (http://b.test/y). Or file.txt!', ['http://a.test/x', 'http://b.test/y']],
    ['brackets of its own', 'At http://a.test/Sip_(drink).', ['http://a.test/Sip_(drink)']],
    ['a link with its title', 'http://a.test/\nThe title', ['http://a.test/']],
    ['markup', '<a href="http://a.test/x">x</a>', ['http://a.test/x']],
  ])('%s', (_name, text, expected) => expect(addressesInText(text)).toEqual(expected));

  test('says why there is no address', () => {
    expect(() => addressesInText('milk and eggs')).toThrow('That text has no web address in it.');
    expect(() => addressesInText('mailto:me@a.test')).toThrow('is not an http or https address');
  });
});

test('typed text splits before a scheme, and not at a space in a path', () => {
  expect(splitTyped(' a.test/my page.html  http://b.test ')).toEqual(['a.test/my page.html', 'http://b.test']);
  expect(splitTyped('  ')).toEqual([]);
});

describe('dropped files', () => {
  const windowsShortcut = `[DOC#4]\r\nURL=http://frame.test/\r\n[InternetShortcut]\r\nIconIndex=0\r\nURL=${TARGET}\r\n`;
  const xmlPlist = `<?xml version="1.0"?><plist><dict><key>Name</key><string>x</string>
    <key>URL</key> <string>${TARGET.replace('&', '&amp;')}</string></dict></plist>`;

  test.each([
    ['a.url', Buffer.from(windowsShortcut)],
    ['wide.URL', Buffer.from(`\ufeff${windowsShortcut}`, 'utf16le')],
    ['a.desktop', Buffer.from(`[Desktop Entry]\nType=Link\nURL=${TARGET}\n`)],
    ['kde.desktop', Buffer.from(`[Desktop Entry]\nURL[$e]=${TARGET}\n`)],
    ['xml.webloc', Buffer.from(xmlPlist)],
    ['binary.webloc', BINARY_PLIST],
    ['wide.txt', Buffer.from(`\ufeff; a comment\r\n${TARGET}\r\n`, 'utf16le')],
  ])('%s', (name, bytes) => expect(addressesInFile(name, bytes)).toEqual([TARGET]));

  test.each([
    ['app.desktop', Buffer.from('[Desktop Entry]\nExec=true\n'), 'app.desktop is not a shortcut to a web address.'],
    ['cut.webloc', BINARY_PLIST.subarray(0, 30), 'cut.webloc is not a shortcut to a web address.'],
    ['f.url', Buffer.from('[InternetShortcut]\nURL=file:///a'), 'f.url: "file:///a" is not an http or https address.'],
    ['a.png', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\r', 'latin1'), 'a.png is neither a shortcut nor a list'],
    ['empty.txt', Buffer.from('# nothing\n'), 'empty.txt has no addresses in it.'],
    ['list.txt', Buffer.from('a.test\nnonsense\n'), 'list.txt, line 2'],
  ])('%s is refused', (name, bytes, message) => expect(() => addressesInFile(name, bytes)).toThrow(message));
});
