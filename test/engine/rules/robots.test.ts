import { describe, expect, test } from 'vitest';
import { Robots } from '../../../electron/engine/rules/robots';

describe('robots.txt', () => {
  const allowed = (text, ...paths) =>
    paths.filter((path) => new Robots(Buffer.from(text), 'Sitesip').allows(new URL(path, 'http://a.org')));

  test('our own groups are joined, and replace the general one', () => {
    const text =
      '\ufeffUser-agent: *\rDisallow: /\r\nUser-agent: other\nSitemap: /m\nUSER-AGENT: sitesip/1 # us\nDisallow: /a\nUser-agent: Sitesip\nDisallow: /b';
    expect(allowed(text, '/a', '/b', '/c')).toEqual(['/c']);
  });

  test('the longest match wins, and Allow wins a tie', () => {
    const text =
      'User-agent: *\nDisallow: /p\nAllow: /p/open\nDisallow: /*.pdf$\nDisallow: /t\nAllow: /t\nDisallow: /é\nDisallow: /%7Eme';
    expect(allowed(text, '/p/x', '/p/open', '/a.pdf', '/a.pdf?x', '/t', '/%c3%a9', '/~me')).toEqual([
      '/p/open',
      '/a.pdf?x',
      '/t',
    ]);
  });

  test("another robot's delay is not ours", () => {
    const delay = (text) => new Robots(Buffer.from(text), 'Sitesip').delaySeconds;
    expect(delay('User-agent: bing\nCrawl-delay: 9\nUser-agent: *\nCrawl-delay: 0.5')).toBe(0.5);
  });

  test("a group that only sets a delay does not take on the next robot's ban", () => {
    expect(allowed('User-agent: *\nCrawl-delay: 1\n\nUser-agent: bad\nDisallow: /', '/a')).toEqual(['/a']);
  });
});
