import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Sessions } from '../../../../electron/setup/sessions';
import { saveSetup } from '../../../../electron/setup/setup-file';
import { DEFAULTS } from '../../../../shared/options/schema';
import { newCopy } from '../../../support/copy';
import { html, linking, moved, startSite } from '../../../support/site';

const BOX = '<form method=post action=/enter><input name=user><input type=password name=pass></form>';
const FORM = html(`<p>Members only, please tell us who you are.</p>${BOX}`);
const PAGES = Array.from({ length: 30 }, (_, n) => `/p${n}`);

/** A site whose pages want the cookie `id=<token>`, and a copy that has it stored. */
async function club(turnAway, pages = {}) {
  const state = { token: 'first-token', left: Infinity, turnAway };
  const guarded = (page) => (request) =>
    request.headers.cookie?.includes(`id=${state.token}`) && state.left-- > 0 ? page(request) : state.turnAway;
  const site = await startSite({
    '/': guarded(() => linking(...PAGES, ...Object.keys(pages), '/logout')),
    '*': guarded(({ url }) => html(`The secret of ${url}`)),
    '/gate': FORM,
    '/login': FORM,
    '/app': html('<script src=app.js></script>'),
    ...pages,
  });
  const copy = newCopy();
  process.env.SITESIP_HOME = copy.home;
  const sessions = new Sessions(expect.fail);
  let signIns = 0;
  const cookie = { domain: '127.0.0.1', includesSubdomains: false, path: '/', secure: false, httpOnly: true };
  const signIn = (signInPages = [], plainPages = []) =>
    sessions.save({
      ...{
        origin: site.url(''),
        signedInMs: ++signIns,
        userAgent: 'Browser/1',
        signInPages,
        plainPages,
        isUnused: true,
      },
      cookies: [{ ...cookie, expiresMs: null, name: 'id', value: state.token }],
    });
  signIn();
  const run = (options = {}) => copy.run(site.url(), { prune: true, ...options }, { sessions });
  return { site, copy, state, sessions, signIn, run, guarded };
}

const ENDED = { ending: 'blocked', exitCode: 10, message: expect.stringMatching(/^The session at .* has ended/) };
const FINISHED = { ending: 'finished', exitCode: 0 };

describe.each([
  ['a 302 to /login', () => moved('/login?next=x')],
  ['a 301 to an ordinary path', () => moved('/gate', 301)],
  ['a redirect to a page made by a script', () => moved('/app')],
  ["another server's form", async () => moved((await startSite({ '*': FORM })).url('/start'), 301)],
  ['a form in place of the page', () => FORM],
  ['a 401', () => ({ status: 401 })],
  ['a 403', () => ({ status: 403 })],
])('a session that ends with %s', (_, answer) => {
  test('stops an update early, which goes on after signing in again', async () => {
    const { site, copy, state, signIn, run } = await club(await answer());
    expect(await run()).toMatchObject({ ...FINISHED, leftOut: { 'log-out': 1 } });
    const before = copy.snapshot();
    site.take();
    state.token = 'second-token';
    expect(await run()).toMatchObject({ ...ENDED, signInAt: site.url() });
    expect(site.take().length).toBeLessThan(20);
    expect(copy.snapshot()).toEqual(before);
    signIn();
    expect(await run()).toMatchObject({ ...FINISHED, counts: { unchanged: 31 } });
  });

  test('stops a first copy half way, and saves no form', async () => {
    const { copy, state, signIn, run } = await club(await answer());
    state.left = 10;
    expect(await run()).toMatchObject(ENDED);
    expect(Object.values(copy.snapshot()).join()).not.toContain('password');
    state.left = Infinity;
    signIn();
    expect(await run()).toMatchObject({ ...FINISHED, counts: { new: 31 } });
  });

  test('harms nothing once it is forgotten', async () => {
    const { site, copy, sessions, run } = await club(await answer());
    await run();
    const before = copy.snapshot();
    sessions.forget(site.host);
    await run();
    expect(copy.snapshot()).toMatchObject(before);
  });
});

test('the end is noticed behind a public start page, and at a page seen while signing in', async () => {
  const { site, copy, state, signIn, run } = await club(moved('/app'), { '/': linking(...PAGES) });
  signIn([site.url('/app')]);
  await run();
  const before = copy.snapshot();
  state.token = 'second-token';
  expect(await run()).toMatchObject(ENDED);
  expect(copy.snapshot()).toEqual(before);
});

test('the end of a session from a cookie file is noticed too', async () => {
  const { site, copy, state } = await club(moved('/gate'));
  const loadCookies = copy.write('cookies.txt', '127.0.0.1\tFALSE\t/\tFALSE\t0\tid\tfirst-token\n');
  expect(await copy.run(site.url(), { loadCookies })).toMatchObject(FINISHED);
  state.token = 'second-token';
  expect((await copy.run(site.url(), { loadCookies })).message).toMatch(/has ended.*export the cookies anew/);
});

test('a form at a start page that had none while signing in is not saved', async () => {
  const { site, copy, state, signIn, run } = await club(FORM);
  signIn([], [site.url()]);
  state.token = 'second-token';
  expect([await run(), copy.files()]).toMatchObject([ENDED, []]);
});

test('a session from --login-url that ends half way is renewed by the same command', async () => {
  const enter = { status: 303, headers: { location: '/p0', 'set-cookie': 'id=first-token' } };
  const { site, copy, state } = await club(moved('/login'), { '/enter': enter });
  const run = () => copy.run(site.url(), { loginUrl: '/login', loginFields: ['user=me', 'pass=pw'] });
  state.left = 10;
  expect(await run()).toMatchObject({ ...ENDED, message: expect.stringMatching(/has ended.*start it again/) });
  state.left = Infinity;
  expect(await run()).toMatchObject({ ...FINISHED, counts: { new: 31 } });
});

test('a move to a page about signing in is followed, and one to an excluded URL is not', async () => {
  const { site, run } = await club(moved('/login'));
  await run();
  Object.assign(site.pages, {
    '/p1': moved('/sso/guide', 301),
    '/sso/guide': html('word '.repeat(300)),
    '/p2': moved('/delete'),
  });
  expect(await run({ patterns: ['- /delete'], prune: false })).toMatchObject({
    ...FINISHED,
    counts: { new: 1, redirected: 2 },
  });
  expect(site.take()).not.toContain('/delete');
});

test('a link to sign in, a password change, a login box, a move and a closed URL raise no alarm', async () => {
  const { site, copy, run } = await club(moved('/login'), {
    '/login': FORM,
    '/password': html('<form><input type=password name=old><input type=password name=new></form>'),
    '/news': html(`Monday ${BOX}`),
    '/old': moved('/p1'),
    '/board': moved('/login?next=admin'),
    '/staff': { status: 403 },
  });
  expect(await run()).toMatchObject({ ...FINISHED, counts: { new: 34, broken: 2 }, notes: [] });
  Object.assign(site.pages, { '/news': html(`Tuesday ${BOX}`), '/p2': html(`The secret of /p2 ${BOX}`) });
  expect(await run()).toMatchObject({ ...FINISHED, counts: { changed: 2, broken: 2 } });
  for (const closed of ['/p3', '/p4', '/p5']) site.pages[closed] = FORM;
  expect(await run()).toMatchObject({ ending: 'finished', counts: { failed: 3 } });
  expect(copy.read(site, 'p3.html')).toContain('The secret');
});

test('a rotated cookie is stored back, unless the session was forgotten meanwhile', async () => {
  const { site, state, sessions, run, guarded } = await club(moved('/login'));
  let meanwhile = () => {};
  site.pages['/'] = guarded(() => {
    meanwhile();
    return { body: linking('/p1'), headers: { etag: null, 'set-cookie': `id=${(state.token += '+')}` } };
  });
  expect([await run(), await run()]).toMatchObject([FINISHED, FINISHED]);
  meanwhile = () => void sessions.forget(site.host);
  expect(await run()).toMatchObject(FINISHED);
  expect(sessions.find(new URL(site.url()))).toBeUndefined();
});

test('the command uses a stored session, keeps it secret, goes without it and forgets it', async () => {
  const { site, copy } = await club({ status: 403 });
  const holders = () =>
    fs
      .readdirSync(copy.scratch, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => path.join(entry.parentPath, entry.name))
      .filter((file) => fs.readFileSync(file, 'latin1').includes('first-token'));
  saveSetup({ ...DEFAULTS, password: 'other' });
  expect((await copy.headless(['--debug', '--server-response', site.url()])).code).toBe(0);
  expect(site.requests.at(-1).headers['user-agent']).toBe('Browser/1');
  expect((await copy.command(['update', copy.folder, '--user-agent=Mine'])).code).toBe(0);
  expect(site.requests.at(-1).headers['user-agent']).toBe('Mine');
  expect(holders().map((file) => [path.dirname(file), fs.statSync(file).mode & 0o777])).toEqual([
    [path.join(copy.home, 'secrets'), 0o600],
  ]);
  expect((await copy.headless(['--no-session', site.url()])).code).toBe(10);
  expect((await copy.command(['forget', site.url()])).stdout).toContain('Forgot the session');
  expect(holders()).toEqual([]);
});
