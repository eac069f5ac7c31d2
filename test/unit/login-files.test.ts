import { expect, test } from 'vitest';
import { formatCookieFile, parseCookieFile } from '../../electron/engine/net/auth/cookie-file';
import { parseNetrc } from '../../electron/engine/net/auth/netrc';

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

test('.netrc may have comments, quotes and macros', () => {
  const text =
    '# mine\nmachine A.org login me\n password "a \\"b"\nmacdef init\nlogin no\n\ndefault login guest password machine';
  expect(parseNetrc(text)).toEqual([
    { host: 'a.org', user: 'me', password: 'a "b' },
    { host: undefined, user: 'guest', password: 'machine' },
  ]);
});
