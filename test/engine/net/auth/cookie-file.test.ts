import { expect, test } from 'vitest';
import { formatCookieFile, parseCookieFile } from '../../../../electron/engine/net/auth/cookie-file';

test('cookies.txt is read as its exporters and editors leave it, and written back', () => {
  const text = [
    '# Netscape',
    '',
    '#HttpOnly_.A.org\tTRUE\t/\tTRUE\t4102444800\tid\ta b',
    'a.org  false  /x  false  0  n  1',
    'a.org\tFALSE\t/\tFALSE\t\tempty\t',
    'a.org\tFALSE\t/\tFALSE\t4102444800000\tms\t1',
  ].join('\n');
  const cookies = parseCookieFile(text, 'c.txt');
  expect(cookies).toMatchObject([
    {
      domain: 'a.org',
      includesSubdomains: true,
      secure: true,
      httpOnly: true,
      expiresMs: 4102444800000,
      name: 'id',
      value: 'a b',
    },
    { path: '/x', includesSubdomains: false, expiresMs: null, name: 'n', value: '1' },
    { expiresMs: null, name: 'empty', value: '' },
    { expiresMs: 4102444800000 },
  ]);
  expect(parseCookieFile(formatCookieFile(cookies), 'again')).toEqual(cookies);
});

test('a file that is no cookies.txt is named, and not quoted', () => {
  expect(() => parseCookieFile('[{"name":"id"}]', 'c.txt')).toThrow('c.txt is JSON');
  expect(() => parseCookieFile('\nid=secret', 'c.txt')).toThrow(
    'c.txt, line 2: this is not a cookie in the Netscape (cookies.txt) format.',
  );
});
