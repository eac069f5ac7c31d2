// sitesip w3mir, through the built command.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { until } from '../../support/copy';
import { html, linking, moved, sentAs, startSite } from '../../support/site';
import { newMirror } from '../../support/w3mir';

test('each scope goes into its folder, with local links between them, and update repeats it', async () => {
  const other = await startSite({ '/i/dot.png': 'png', '/q/': html('q'), '/no.png': 'png' });
  const site = await startSite({
    '/d/': html(`<a href="sub/">s</a><a href="/up">u</a><img src="${other.url('/i/dot.png')}"><img src="/logo.png">`),
    '/d/sub/': html('<a href="../">back</a><a href="/d/away">a</a>', '<base href="/d/sub/">'),
    '/d/away': moved('/elsewhere'),
    '/d/hidden.html': html('<a href="sub/">s</a>', '<base href="/d/">'),
  });
  const mirror = newMirror();
  const { code, stdout } = await mirror.configured(`Options: recurse, list-nonmirrored
    URL: ${site.url('/d/')}
    Also: ${other.url('/i/')} art/icons
    Also-quene: ${other.url('/q/')} q
    Quene: ${site.url('/d/hidden.html')}
    Fixup: run`);
  expect([code, stdout]).toEqual([0, expect.stringContaining('3 × outside the scopes')]);
  expect(mirror.files()).toEqual([
    '.notmirrored',
    'art/icons/dot.png',
    'hidden.html',
    'index.html',
    'q/index.html',
    'sub/index.html',
  ]);
  expect(mirror.text('index.html')).toBe(
    html(
      `<a href="sub/index.html">s</a><a href="${site.url('/up')}">u</a><img src="art/icons/dot.png"><img src="${site.url('/logo.png')}">`,
    ),
  );
  expect(mirror.text('sub/index.html')).toContain('<a href="../index.html">');
  expect(mirror.text('hidden.html')).toBe(html('<a href="sub/index.html">s</a>', '<base href="./">'));
  expect(mirror.text('.notmirrored')).toBe(
    ['/elsewhere', '/logo.png', '/up'].map((each) => `${site.url(each)}\n`).join(''),
  );

  const exported = `${mirror.folder}-export`;
  await mirror.command(['export', mirror.folder, '--to', exported]);
  expect(fs.readFileSync(`${exported}/index.html`, 'utf8')).toContain('<a href="sub/index.html">s</a>');

  mirror.write('copy/.notmirrored', 'mine');
  const before = mirror.snapshot();
  site.take();
  expect((await mirror.command(['update', mirror.folder])).code).toBe(0);
  expect(site.take(200)).toEqual([]);
  expect(mirror.snapshot()).toEqual(before);

  fs.writeFileSync(path.join(mirror.folder, '.sitesip/catalog.sqlite'), 'damaged'.repeat(1000));
  await mirror.again();
  expect(mirror.snapshot()).toEqual(before);
});

test('the first Fetch or Ignore wins, after Apply has changed the URL', async () => {
  const site = await startSite({
    '/': linking('keep.cgi?a', 'drop.cgi?a', 'x.GIF', 'old/a.html', 'lost', 'gone/b.cgi', 'plain.html'),
    '/lost': { status: 404 },
    '*': html('x'),
  });
  const mirror = newMirror();
  await mirror.configured(`Options: recurse\nURL: ${site.url()}
    Fetch-RE: m/keep\\.cgi\\b/\nIgnore: *.cgi\nIgnore-RE: m/\\.gif$/i\nFetch: *.txt\nApply: s~/(old|gone)/~/new/~`);
  expect(site.take()).toEqual(['/', '/keep.cgi?a', '/lost', '/new/a.html', '/plain.html']);
  // The broken link made the page be relinked, which must apply the same rules.
  expect(mirror.text('index.html')).toContain(`<a href="new/a.html">old/a.html</a>\n<a href="${site.url('/lost')}">`);
  expect(mirror.text('index.html')).toContain(`<a href="${site.url('/new/b.cgi')}">`);
});

test('a header and cut sections outlast relinking by another site, and a change rewrites the page', async () => {
  const cut = '<!--NO MIRROR--><a href="ad.html">ad</a><a href="/e/">e</a><!--NO MIRROR-->';
  const site = await startSite({ '/d/': html(`${cut}<a href="/e/">e</a>`), '/e/': html('e') });
  const mirror = newMirror();
  const lines = `Options: recurse\nURL: ${site.url('/d/')}\nRemove-Nomirror: on\nHeader:`;
  await mirror.configured(`${lines} <b>Café</b>`);
  expect(site.take()).toEqual(['/d/']);
  expect(mirror.text('index.html')).toBe(html(`<b>Caf&#233;</b><a href="${site.url('/e/')}">e</a>`));
  await mirror.headless([site.url('/e/')]);
  const link = `<a href="${site.folder}/e/index.html">e</a>`;
  expect(mirror.text('index.html')).toBe(html(`<b>Caf&#233;</b>${link}`));
  await mirror.configured(`${lines} Second`);
  expect(mirror.text('index.html')).toBe(html(`Second${link}`));
});

test("index name, lower case and umask shape the files, which never land on the user's or on hidden ones", async () => {
  const site = await startSite({
    '/D/': linking('Sub/', 'A.TXT', '/d/a.txt', 'mine.txt', '.w3mirc', '.sitesip/lock', 'X.MAP'),
    '/D/Sub/': html('sub'),
    '*': sentAs('text/plain', 'same'),
  });
  const mirror = newMirror();
  mirror.write('copy/mine.txt', 'mine');
  await mirror.configured(
    `Options: recurse, lowercase\nURL: ${site.url('/D/')}\nIndex-name: Welcome.html\nIgnore: *.map\nUmask: 027`,
  );
  expect(mirror.files()).toEqual([
    '%2Esitesip/lock.txt',
    '%2Ew3mirc.txt',
    'Welcome.html',
    'a.txt',
    expect.stringMatching(/^mine-\w{8}\.txt$/),
    'mine.txt',
    'sub/Welcome.html',
  ]);
  expect(mirror.text('mine.txt')).toBe('mine');
  const modeOf = (file) => fs.statSync(path.join(mirror.folder, file)).mode & 0o777;
  expect(['a.txt', 'sub', '.sitesip'].map(modeOf)).toEqual([0o640, 0o750, 0o750]);

  const server = mirror.command(['serve', mirror.folder]);
  await until(() => server.output.stdout.includes('http://'));
  const base = /http:\S+\//.exec(server.output.stdout)[0];
  expect(await (await fetch(`${base}sub/`)).text()).toBe(html('sub'));
  expect(await (await fetch(`${base}D/A.TXT`, { headers: { referer: `${base}Welcome.html` } })).text()).toBe('same');
});

test('-fs asks only for what is missing, -fa for everything, and -R removes what is gone', async () => {
  const site = await startSite({ '/': linking('a.html', 'b.html'), '/a.html': html('a'), '/b.html': html('b') });
  const mirror = newMirror();
  mirror.write('.w3mirc', 'Cd: copy');
  await mirror.w3mir('-r', site.url());
  site.take();
  fs.rmSync(path.join(mirror.folder, 'a.html'));
  await mirror.w3mir('-r', '-fs', site.url());
  expect(site.take()).toEqual(['/a.html']);
  delete site.pages['/b.html'];
  mirror.write('copy/notes.txt', 'mine');
  await mirror.w3mir('---r', '-fa', '-R', '-nnc', site.url());
  expect(site.take(200)).toEqual(['/', '/a.html']);
  expect(mirror.files()).toEqual(['a.html', 'index.html', 'notes.txt']);
});

test('without -r one document comes alone, and -abs points its links at the site', async () => {
  const page = (base) =>
    html(`<a href="${base}p.html">p</a><img src="${base}i.png"><iframe src="${base}f.html"></iframe>`);
  const site = await startSite({ '/d/p.html': page('') });
  const mirror = newMirror();
  mirror.write('.w3mirc', 'Cd: copy');
  expect(await mirror.w3mir('-q', '-abs', site.url('/d/p.html'))).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(site.take()).toEqual(['/d/p.html']);
  expect(mirror.snapshot()).toEqual({ 'p.html': page(site.url('/d/')) });
});

test('a batch lies side by side and unconverted, with redirects under the names asked for', async () => {
  const other = await startSite({ '/real.txt': 'real' });
  const site = await startSite({
    '/a/bar/': linking('/x'),
    '/a/b/c.txt': 'c\r\n',
    '/latest.txt': moved(other.url('/real.txt')),
  });
  const mirror = newMirror();
  mirror.write('.w3mirc', 'Cd: copy\nHeader: Top');
  const input = `${site.url('/a/b/c.txt')}\n${site.url('/latest.txt')}\n`;
  expect((await mirror.command(['w3mir', '-B', '-I', site.url('/a/bar/')], { input })).code).toBe(0);
  expect(mirror.snapshot()).toEqual({
    'bar-index.html': html('Top<a href="/x">/x</a>'),
    'c.txt': 'c\r\n',
    'latest.txt': 'real',
  });

  other.pages['/next.txt'] = 'next';
  site.pages['/latest.txt'] = moved(other.url('/next.txt'));
  await mirror.w3mir('-B', site.url('/latest.txt'));
  expect([mirror.files().length, mirror.text('latest.txt')]).toEqual([3, 'next']);
});

test('a recursive batch keeps the structure and the bytes', async () => {
  const site = await startSite({ '/d/': linking('/d/s/a.txt'), '/d/s/a.txt': 'a' });
  const mirror = newMirror();
  await mirror.configured(`Options: batch, recurse\nURL: ${site.url('/d/')}`);
  expect(mirror.snapshot()).toEqual({ 'index.html': linking('/d/s/a.txt'), 's/a.txt': 'a' });
});

test('-s prints documents, -l their links, and -f keeps nothing', async () => {
  const site = await startSite({ '/': linking('a.txt', 'http://127.0.0.1:1/', 'a.txt'), '/a.txt': 'text' });
  const mirror = newMirror();
  mirror.write('.w3mirc', 'Cd: copy');
  expect((await mirror.w3mir('-s', '-r', site.url())).stdout).toBe(`${site.pages['/']}text`);
  site.take();
  const { stdout, stderr } = await mirror.w3mir('-f', '-l', '-r', '-c', site.url());
  expect(stdout).toBe(`${site.url('/a.txt')}\nhttp://127.0.0.1:1/\n`);
  expect(stderr).toContain('Left out   http://127.0.0.1:1/');
  expect(site.take(200)).toEqual(['/', '/a.txt']);
  expect(fs.existsSync(mirror.folder)).toBe(false);
});

test('logins and headers reach the server and the proxy, and no password is stored', async () => {
  const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
  const proxy = await startSite({
    '*': ({ url, headers }) =>
      url.endsWith('/robots.txt')
        ? { status: 404 }
        : headers.authorization === basic('me:hush#1')
          ? sentAs('text/html', linking('/a'))
          : { status: 401, headers: { 'www-authenticate': 'Basic realm="Tea"' } },
  });
  const site = await startSite({});
  const mirror = newMirror();
  const { code, stdout } = await mirror.configured(
    `Options: recurse\nURL: ${site.url()}\nAuth-Domain: ${site.host}/Tea\nAuth-User: me\nAuth-Passwd: hush#1
    HTTP-Proxy: ${proxy.host}\nHTTP-Proxy-user: via\nHTTP-Proxy-passwd: hush2\nProxy-Options: revalidate, no-store
    Agent: Old/1.0 (X11)\nInitial-Referer: http://from.test/\nDebug: 1`,
    { env: { no_proxy: '', NO_PROXY: '' } },
  );
  expect([code, mirror.files(), site.take()]).toEqual([0, ['a.html', 'index.html'], []]);
  expect(stdout).toContain(`GET ${site.url('/a')} with`);
  expect(proxy.requests.find((request) => request.path === site.url()).headers).toMatchObject({
    'proxy-authorization': basic('via:hush2'),
    'cache-control': 'max-age=0, no-store',
    'user-agent': 'Old/1.0 (X11)',
    referer: 'http://from.test/',
  });
  const stored = [path.join(mirror.folder, '.sitesip/catalog.sqlite'), path.join(mirror.home, 'sitesip.log')];
  expect(stdout + stored.map((file) => fs.readFileSync(file, 'latin1')).join()).not.toContain('hush');
});

test('each realm of a server gets its own login', async () => {
  const closed =
    (realm, login, body) =>
    ({ headers }) =>
      headers.authorization === `Basic ${btoa(login)}`
        ? body
        : { status: 401, headers: { 'www-authenticate': `Basic realm="${realm}"` } };
  const site = await startSite({
    '/': closed('Tea room', 'me:a@b/c', linking('b')),
    '/b': closed('Cellar', 'you:2', html('b')),
  });
  const mirror = newMirror();
  await mirror.configured(`Options: recurse\nURL: ${site.url()}\nAuth-Domain: */*\nAuth-User: you\nAuth-Passwd: 2
    Auth-Domain: ${site.host}/Tea room\nAuth-User: me\nAuth-Passwd: a@b/c`);
  expect(mirror.files()).toEqual(['b.html', 'index.html']);
});

test('headers and robot rules can be turned off', async () => {
  const site = await startSite({ '/': linking('a'), '/a': html('a'), '/robots.txt': 'User-agent: *\nDisallow: /a' });
  const mirror = newMirror();
  mirror.write('home/setup.json', JSON.stringify({ version: 1, options: { from: 'me@a.test' } }));
  await mirror.configured(
    `Options: recurse\nURL: ${site.url()}\nRobot-Rules: off\nDisable-Headers: referer, user\nProxy-Options: refresh`,
  );
  expect(site.requests.map(({ path, headers: { referer, from, pragma } }) => [path, referer ?? from, pragma])).toEqual([
    ['/', undefined, 'no-cache'],
    ['/a', undefined, 'no-cache'],
  ]);
});

test('a failed item is held back for the retry pause while the others go on', async () => {
  const site = await startSite({ '/': linking('bad', 'a'), '/bad': { status: 500 }, '/a': html('a') });
  const mirror = newMirror();
  const run = mirror.configured(
    `Options: recurse\nURL: ${site.url()}\nPause: 0.01\nRetry-Pause: 3600\nVerbosity: chatty`,
  );
  await until(() =>
    [`Holding ${site.url('/bad')} back`, `Saved      ${site.url('/a')}`].every((line) =>
      run.output.stdout.includes(line),
    ),
  );
  run.child.kill('SIGINT');
  expect([(await run).code, site.take()]).toEqual([130, ['/', '/a', '/bad']]);
  const { code } = await mirror.w3mir('-cfgfile', 'site.cfg', '-rp', '0', '-t', '1');
  expect([code, site.take()]).toEqual([10, ['/bad', '/bad']]);
});

test('mistakes are named before any request', async () => {
  const site = await startSite({});
  const mirror = newMirror();
  mirror.write('bad.cfg', `URL: ${site.url()}\r\nApply: s/a/b/e\r\n`);
  const cases = [
    [['-cfgfile', 'bad.cfg'], 'bad.cfg, line 2: The pattern has the modifier "e"'],
    [['-cfgfile', 'none.cfg'], 'none.cfg: it does not exist'],
    [['-rR', site.url()], '-rR is not an option of w3mir'],
    [[site.url('/a'), site.url('/b')], 'Only batch mode takes several URLs'],
    [['-s', '-f', site.url()], '-s has chosen "stdout"'],
    [['-r'], 'names no URL'],
  ] as const;
  for (const [args, message] of cases)
    expect(await mirror.w3mir(...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
  expect(site.requests).toEqual([]);
  expect((await mirror.w3mir('-?')).stdout).toContain('-cfgfile FILE');
});
