import { describe, expect, test } from 'vitest';
import { Robots } from '../../electron/engine/rules/robots';
import { isLogOut, noiseFilter, withoutNoise } from '../../electron/engine/rules/traps';
import { ActionGuard } from '../../electron/engine/rules/actions/action-guard';
import { Gate } from '../../electron/engine/rules/gate';
import { Scope } from '../../electron/engine/rules/scope';
import { DEFAULTS } from '../../shared/options/schema';

function reasonFor(url, options = {}, candidate = {}) {
  const start = new URL('https://www.a.org/docs/start.html');
  const scope = new Scope([start]);
  scope.add(start);
  const gate = new Gate({ ...DEFAULTS, ...options }, scope, {
    robotsOf: () => undefined,
    guard: new ActionGuard(DEFAULTS, [], () => false),
  });
  return gate.check({
    url: new URL(url, start),
    role: 'page',
    level: 2,
    fromServer: 'a.org',
    via: 'link',
    ...candidate,
  });
}

describe('the gate', () => {
  test.each([
    ['http://a.org/docs/x', {}, {}, undefined],
    ['/%64ocs/x', {}, {}, undefined],
    ['/docs', {}, {}, undefined],
    ['/docs2/x', {}, {}, 'above-start'],
    ['https://a.org:8443/docs/x', { links: 'same-server' }, {}, 'other-server'],
    ['x', {}, { fromServer: 'b.org' }, 'foreign-page'],
    ['x', { maxDepth: 1 }, {}, 'depth'],
    ['/elsewhere.zip', { maxDepth: 1, extensionFilter: 'reject', extensions: ['zip'] }, { role: 'frame' }, undefined],
    ['x.TAR.GZ?a.html', { extensionFilter: 'reject', extensions: ['tar.gz'] }, {}, 'extension'],
    ['v1.2/?a.zip', { extensionFilter: 'accept', extensions: ['html'] }, {}, undefined],
    ['https://b.org/i.png', { links: 'all', images: 'same-server' }, { role: 'image', fromServer: 'b.org' }, undefined],
    ['https://b.org/i.png', { images: 'same-server' }, { role: 'image', fromServer: 'b.org' }, 'image'],
    ['https://b.org/i.png', {}, { role: 'image', via: 'redirect' }, undefined],
    ['https://b.org/', {}, { via: 'redirect' }, 'redirect'],
    ['/up.html', {}, { via: 'redirect' }, undefined],
    ['a/b/a/b/a/b/a/b/', {}, {}, 'repeating-path'],
    ['a/b/a/b/a/b/a/b/', { maxRepeats: null }, {}, undefined],
    ['x'.repeat(9000), {}, {}, 'limit'],
    ['old/keep.html', { patterns: ['+ keep.html', '- /docs/old/'] }, {}, undefined],
    ['old/keep.html', { patterns: ['- /docs/old/', '+ keep.html'] }, {}, 'pattern'],
    ['thé.pdf?v=1', { patterns: ['- *é.pdf'] }, {}, 'pattern'],
    ['x?page=12', { patterns: ['- re:page=\\d\\d'] }, {}, 'pattern'],
    ['other.html', { patterns: ['+ /docs/api/*'] }, {}, 'pattern'],
    ['logo.png', { patterns: ['+ /docs/api/*'] }, { role: 'image' }, undefined],
  ])('case %#', (url, options, candidate, reason) => expect(reasonFor(url, options, candidate)).toBe(reason));
});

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
