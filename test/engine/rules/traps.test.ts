import { expect, test } from 'vitest';
import { isLogOut, noiseFilter, withoutNoise } from '../../../electron/engine/rules/traps';

test.each([
  ['/p?utm_source=a&id=1&fbclid=b', '/p?id=1'],
  ['/p;jsessionid=AB12?PHPSESSID=x', '/p'],
  ['/p?sid=9f86d081884c7d659a2feaa0c55ad015', '/p'],
  ['/p?sid=42&session=keynote&', '/p?sid=42&session=keynote&'],
])('%s without session and tracking parameters is %s', (url, wanted) => expect(withoutNoise(url)).toBe(wanted));

test('a token counts as a session only if the links of its page bear that out', () => {
  const [a, b] = ['0123456789abcdef', 'fedcba9876543210'];
  const cleaned = (...urls) => urls.map(noiseFilter(urls.map((url) => ({ url }))));
  expect(cleaned(`/show?sid=${a}`, `/show?sid=${b}`)).toEqual([`/show?sid=${a}`, `/show?sid=${b}`]);
  expect(cleaned(`/find?s=${a}`)).toEqual([`/find?s=${a}`]);
  expect(cleaned(`/forum?s=${a}`, `/topic?s=${a}&t=1`)).toEqual(['/forum', '/topic?t=1']);
});

test('log-out links are told from pages about them', () => {
  const paths = [
    '/logout',
    '/user/sign_out',
    '/wp-login.php?action=logout&n=1',
    '/w?title=Special:UserLogout',
    '/LogOff.aspx',
    '/blogout',
    '/logout-explained.html',
  ];
  expect(paths.filter((path) => !isLogOut(new URL(path, 'http://a.org')))).toEqual([
    '/blogout',
    '/logout-explained.html',
  ]);
});
