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
  expect(() => parseCookieFile('[{"name":"id"}]', 'c.txt')).toThrow('c.txt, cookie 1: it needs a domain');
  expect(() => parseCookieFile('[{"value":"secret', 'c.txt')).toThrow(
    'c.txt is not valid JSON; export the cookies again.',
  );
  expect(() => parseCookieFile('\nid=secret', 'c.txt')).toThrow(
    'c.txt, line 2: this is not a cookie in the Netscape (cookies.txt) format.',
  );
});

test.each([
  [
    'Cookie-Editor',
    [
      {
        domain: '.A.org',
        hostOnly: false,
        name: 'id',
        value: '7',
        path: '/',
        secure: true,
        httpOnly: true,
        session: false,
        expirationDate: 4102444800.0,
      },
    ],
  ],
  [
    'Playwright',
    {
      cookies: [
        { domain: '.a.org', name: 'id', value: '7', path: '/', secure: true, httpOnly: true, expires: 4102444800 },
      ],
      origins: [],
    },
  ],
  [
    'a date',
    [{ domain: '.a.org', name: 'id', value: '7', secure: true, httpOnly: true, expires: '2100-01-01T00:00:00Z' }],
  ],
  [
    'Cookie Quick Manager',
    [
      {
        'Host raw': 'https://.a.org/',
        'Name raw': 'id',
        'Content raw': '7',
        'Path raw': '/',
        'Send for raw': 'true',
        'HTTP only raw': 'true',
        'This domain only raw': 'false',
        'Expires raw': '4102444800',
      },
    ],
  ],
])('JSON as with %s reads like cookies.txt', (_, data) =>
  expect(parseCookieFile(JSON.stringify(data, null, 2), 'c.json')).toEqual(
    parseCookieFile('#HttpOnly_.a.org\tTRUE\t/\tTRUE\t4102444800\tid\t7', 'c.txt'),
  ),
);
