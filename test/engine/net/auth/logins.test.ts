import { createHash } from 'node:crypto';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { makeCertificate } from '../../../support/programs';
import { html, linking, moved, sentAs, startSite } from '../../../support/site';

const basic = (login) => `Basic ${btoa(login)}`;
const guarded =
  (login, page) =>
  ({ headers }) =>
    headers.authorization === basic(login)
      ? page
      : { status: 401, headers: { 'www-authenticate': 'Basic realm="in"' } };
const everythingWritten = ({ scratch }) =>
  fs
    .readdirSync(scratch, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'latin1'))
    .join();

test('the server list applies at and below a base, longest first, on segment boundaries', async () => {
  const site = await startSite({
    '/': linking('a', 'a/x', 'a/b/x', 'ab'),
    '/a/b/x': guarded('deep:2', 'x'),
    '*': guarded('wide:1', 'x'),
  });
  const servers = [
    { baseUrl: site.url('/a/'), user: 'wide', password: '1' },
    { baseUrl: site.url('/a/b'), user: 'deep', password: '2' },
  ];
  const { counts, problems } = await newCopy().run(site.url(), { servers });
  expect([counts.new, problems]).toMatchObject([
    4,
    [{ url: site.url('/ab'), detail: expect.stringContaining('a login is needed') }],
  ]);
  expect(site.requests.find((request) => request.path === '/ab').headers.authorization).toBeUndefined();
});

test.each([
  ['MD5', 'auth'],
  ['SHA-256-sess', 'auth,auth-int'],
  ['MD5', undefined],
])('Digest with %s and qop %s is answered, also when the nonce goes stale', async (algorithm, qop) => {
  const hash = (...parts) =>
    createHash(algorithm === 'MD5' ? 'md5' : 'sha256')
      .update(parts.join(':'))
      .digest('hex');
  let served = 0;
  const page = ({ url, headers }) => {
    const nonce = `n${served >> 1}`;
    const sent = Object.fromEntries(
      [...(headers.authorization ?? '').matchAll(/(\w+)="?([^",]*)/g)].map((match) => match.slice(1)),
    );
    const secret = hash('me', 'a, b', 'pässword');
    const key = algorithm.endsWith('sess') ? hash(secret, nonce, sent.cnonce) : secret;
    const wanted = hash(key, nonce, ...(qop ? [sent.nc, sent.cnonce, 'auth'] : []), hash('GET', url));
    if (sent.response === wanted && sent.opaque === 'o') return linking(`/?${++served % 4}`);
    return {
      status: 401,
      headers: {
        'www-authenticate': `Basic realm="x", Digest realm="a, b", nonce="${nonce}", opaque="o", algorithm=${algorithm}${qop ? `, qop="${qop}"` : ''}`,
      },
    };
  };
  const site = await startSite({ '*': page });
  expect((await newCopy().run(site.url(), { user: 'me', password: 'pässword' })).counts).toMatchObject({
    new: 5,
    broken: 0,
  });
  expect(site.requests.filter(({ headers }) => headers.authorization?.startsWith('Basic'))).toEqual([]);
  expect((await newCopy().run(site.url(), { user: 'me', password: 'wrong' })).notes.join()).toContain(
    'the user name or password is wrong',
  );
});

test('a login may come from the URL, a prompt or .netrc, and is written nowhere', async () => {
  const site = await startSite({
    '/': guarded('me:hun@ter2', { body: linking('a'), headers: { 'set-cookie': 'id=hun@ter2' } }),
    '/a': guarded('me:hun@ter2', 'a'),
  });
  const NETRC = newCopy().write('netrc', 'machine 127.0.0.1\r\nlogin me password hun@ter2\r\n');
  for (const [args, settings] of [
    [[site.url().replace('//', '//me:hun%40ter2@')], {}],
    [['--user=me', '--ask-password', '--header=X-Key: hun@ter2', site.url()], { input: 'hun@ter2\n' }],
    [[site.url()], { env: { NETRC } }],
  ]) {
    const copy = newCopy();
    const { code, stdout, stderr } = await copy.headless(
      ['--verbose', '--debug', '--server-response', ...args],
      settings,
    );
    expect([code, copy.filesOf(site)]).toEqual([0, ['a.html', 'index.html']]);
    expect(stdout + stderr + everythingWritten(copy)).not.toMatch(new RegExp(`ter2|${btoa('me:hun@ter2')}`));
  }
});

test("logins, cookies and headers stay with the site's own server", async () => {
  const other = await startSite({ '*': guarded('no:one', 'x') });
  const front = {
    body: html(`<img src="${other.url('/linked')}"><img src="/away">`),
    headers: { 'set-cookie': 'id=1' },
  };
  const site = await startSite({ '/': guarded('me:pw', front), '/away': moved(other.url('/redirected')) });
  await newCopy().run(site.url(), { user: 'me', password: 'pw', headers: ['X-Key: k'] });
  expect(site.requests.at(-1).headers).toMatchObject({ authorization: basic('me:pw'), cookie: 'id=1', 'x-key': 'k' });
  expect(other.requests.flatMap(({ headers }) => Object.keys(headers))).not.toEqual(
    expect.arrayContaining([expect.stringMatching(/authorization|cookie|x-key/)]),
  );
  expect(other.requests.at(-1).headers.referer).toBe(site.url());
  expect(other.take()).toEqual(['/linked', '/redirected']);
});

test('nothing secret goes from https down to http', async () => {
  const certificate = makeCertificate('DNS:site.test');
  const plain = await startSite({ '*': guarded('me:pw', 'x') });
  const secure = await startSite(
    { '/': guarded('me:pw', { body: linking('http://site.test/down'), headers: { 'set-cookie': 'id=1' } }) },
    certificate,
  );
  // Both servers stand in for the usual ports of one host.
  const network = {
    resolve: async () => [{ address: '127.0.0.1', family: 4 }],
    connect: ({ port }) => net.connect(port === 443 ? secure.port : plain.port, '127.0.0.1'),
  };
  await newCopy().run(
    'https://site.test/',
    { user: 'me', password: 'pw', headers: ['X-Key: k'], caCertificate: certificate.certFile },
    { network },
  );
  expect(plain.requests.flatMap(({ headers }) => Object.keys(headers)).join()).not.toMatch(
    /authorization|cookie|x-key|referer/,
  );
  expect(plain.take()).toEqual(['/down']);
});

test('cookies are loaded and saved, and an expired file is named', async () => {
  const site = await startSite({
    '/': ({ headers }) =>
      headers.cookie === 'id=1' ? { body: 'in', headers: { 'set-cookie': 'next=2; HttpOnly' } } : { status: 403 },
  });
  const copy = newCopy();
  const jar = (expires) => copy.write('cookies.txt', `127.0.0.1\tFALSE\t/\tFALSE\t${expires}\tid\t1\n`);
  const saveCookies = path.join(copy.scratch, 'saved.txt');
  expect((await copy.run(site.url(), { loadCookies: jar(4102444800), saveCookies })).exitCode).toBe(0);
  expect(fs.readFileSync(saveCookies, 'utf8')).toBe(
    '# Netscape HTTP Cookie File\n127.0.0.1\tFALSE\t/\tFALSE\t4102444800\tid\t1\n#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\tnext\t2\n',
  );
  expect(fs.statSync(saveCookies).mode & 0o777).toBe(0o600);
  expect(await copy.run(site.url(), { loadCookies: jar(1000) })).toMatchObject({
    exitCode: 10,
    notes: expect.arrayContaining([expect.stringMatching(/have expired.*export the cookies again/)]),
  });
});

describe('form login', () => {
  const form = (action) =>
    html(
      `<form action=/search><input name=q></form><form method=POST action="${action}"><input type=hidden name=csrf value="a&amp;b"><input name=user><input type=password name=pass><input type=checkbox name=off><button name=go value=1></form>`,
    );
  const membersSite = (action = 'session') =>
    startSite({
      '/login': { body: form(action), headers: { 'set-cookie': 'pre=1' } },
      '/session': async (request) =>
        (await text(request)) === 'csrf=a%26b&go=1&user=me&pass=p%3D+%C3%A9' && request.headers.cookie === 'pre=1'
          ? { status: 303, headers: { location: '/', 'set-cookie': 'id=1' } }
          : form(action),
      '*': ({ headers }) => (headers.cookie?.includes('id=1') ? linking('/secret', '/logout') : moved('/login')),
    });
  const signIn = (site, ...loginFields) => newCopy().run(site.url(), { loginUrl: '/login', loginFields });

  test('keeps the hidden fields, and no log-out link is followed', async () => {
    const site = await membersSite();
    expect(await signIn(site, 'user=me', 'pass=p= é')).toMatchObject({ counts: { new: 2 }, leftOut: { 'log-out': 1 } });
    expect(site.take()).not.toContain('/logout');
  });

  test('says what went wrong', async () => {
    const [site, other] = [await membersSite(), await startSite({})];
    await expect(signIn(site, 'user=me', 'pass=wrong')).rejects.toThrow('check the user name and password');
    await expect(signIn(site, 'name=me')).rejects.toThrow('its fields are q, csrf, user, pass');
    await expect(signIn(await membersSite(other.url()), 'user=me')).rejects.toThrow('would send the fields to');
    expect(other.requests).toEqual([]);
  });
});

test('a listed header goes below its base URL alone, and stays out of the log and the archive', async () => {
  const site = await startSite({
    '/': linking('club/a', 'open'),
    '*': sentAs('text/html', 'x', { 'x-member': 'hush' }),
  });
  const copy = newCopy();
  const servers = [{ baseUrl: site.url('/club/'), user: '', password: '', headers: ['X-Member: hush'] }];
  const warcFile = copy.write('a.warc', '');
  const { events } = await copy.run(site.url(), { servers, warcFile, logReplies: true });
  expect(site.requests.filter(({ headers }) => headers['x-member']).map(({ path }) => path)).toEqual(['/club/a']);
  const archive = fs.readFileSync(warcFile, 'latin1');
  expect(archive).toContain('GET /club/a');
  expect(JSON.stringify(events) + archive).not.toContain('hush');
});
