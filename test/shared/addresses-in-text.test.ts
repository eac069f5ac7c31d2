import { describe, expect, test } from 'vitest';
import { addressesInText, splitTyped } from '../../shared/addresses-in-text';

describe('dropped or pasted text', () => {
  test.each([
    ['a bare host', ' example.com\n', ['example.com/']],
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
