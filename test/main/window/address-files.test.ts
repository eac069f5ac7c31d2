import { describe, expect, test } from 'vitest';
import { addressesInFile } from '../../../electron/main/window/address-files';

const TARGET = 'https://example.com/a?b=1&c=2';
// Written by Python's plistlib.
const BINARY_PLIST = Buffer.from(
  'YnBsaXN0MDDRAQJTVVJMXxAdaHR0cHM6Ly9leGFtcGxlLmNvbS9hP2I9MSZjPTIICw8AAAAAAAABAQAAAAAAAAADAAAAAAAAAAAAAAAAAAAALw==',
  'base64',
);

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
