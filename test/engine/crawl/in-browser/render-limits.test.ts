// What a rendered page may not do, and what happens when it misbehaves.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { BACK_ENDS } from '../../../support/back-ends';
import { newCopy, until } from '../../../support/copy';
import { linking, moved, running, startSite } from '../../../support/site';

const HANGS = 'fetch("/hanging"); setTimeout(() => { for (;;); }, 100)';
const readProcess = (pid, files) =>
  execFileSync('sh', ['-c', `cat /proc/${pid}/${files} 2>/dev/null; true`], { encoding: 'utf8' });
const descendants = (pid) =>
  readProcess(pid, 'task/*/children')
    .split(' ')
    .filter(Boolean)
    .flatMap((child) => [Number(child), ...descendants(child)]);
const isAlive = (pid) => /^State:\s+[^Z\s]/m.test(readProcess(pid, 'status'));

describe.each(Object.entries(BACK_ENDS))('with %s', (_, backEnd) => {
  test('every request passes the rules, and the page gets nothing else', async () => {
    const [other, copy] = [await startSite({ '*': 'other' }), newCopy()];
    const secret = copy.write('secret.txt', 'top secret');
    const script = `
      const tried = (name, step) => Promise.resolve().then(step).then((got) => got, () => 'refused').then((got) => p.append(name + ':' + got + ' '));
      const text = (url, how) => fetch(url, how).then((answer) => answer.text());
      tried('own', () => text('/data'));
      tried('robots', () => text('/private/data'));
      tried('far', () => text('${other.url()}'));
      tried('detour', () => text('/detour'));
      tried('large', () => text('/large'));
      tried('delete', () => text('/doomed', { method: 'DELETE' }));
      tried('file', () => text('file://${secret}'));
      tried('place', () => new Promise((done, fail) => navigator.geolocation.getCurrentPosition(done, fail)));
      tried('socket', () => new Promise((done, fail) => Object.assign(new WebSocket('ws://${other.host}'), { onopen: done, onerror: fail })));
      tried('dialog', () => confirm('Sure?'));
      new Worker(URL.createObjectURL(new Blob(['fetch("${other.url('/worker')}")'])));
      navigator.serviceWorker.register('/worker.js').catch(() => {});
      navigator.sendBeacon('/beacon');
      open('${other.url('/pop-up')}');
      for (const how of [{ target: '_blank', href: '${other.url('/click')}' }, { download: 'a.exe', href: '/click' }]) Object.assign(document.createElement('a'), how).click();
      document.forms[0].submit();`;
    const markup = `<p id=p></p><form method=post action=/order target=f></form><iframe name=f src="file://${secret}"></iframe>
      <link rel=preconnect href="${other.url()}"><img src="${other.url('/i.png')}"><iframe src="${other.url()}"></iframe>`;
    const site = await startSite({
      '/': running(script, markup),
      '/robots.txt': 'User-agent: *\nDisallow: /private/',
      '/data': ({ headers }) =>
        headers.authorization ? headers['x-key'] : { status: 401, headers: { 'www-authenticate': 'Basic' } },
      '/detour': moved(other.url('/detour')),
      '/large': 'x'.repeat(30_000),
    });
    const flags = [
      '--render',
      '--render-wait=60',
      '-I+',
      '--assets=same-server',
      '-S20k',
      '--user=me',
      '--password=x',
      '--header=X-Key: mine',
    ];
    const { code, stdout } = await copy.headless([...flags, site.url()], backEnd);
    expect(code).toBe(0);
    const outcomes = Object.fromEntries(
      [...copy.read(site, 'index.html').matchAll(/>(\w+):(\w+) /g)].map((found) => found.slice(1)),
    );
    const refused = ['robots', 'far', 'detour', 'large', 'delete', 'file', 'place', 'socket'].map((name) => [
      name,
      'refused',
    ]);
    expect(outcomes).toEqual({ own: 'mine', dialog: 'false', ...Object.fromEntries(refused) });
    expect(new Set(site.take())).toEqual(new Set(['/', '/data', '/detour', '/large']));
    expect(copy.read(site, 'index.html')).not.toContain('refresh');
    expect(other.sockets.size).toBe(0);
    expect(stdout).toMatch(/1 × forbidden by robots\.txt/);
    expect(Object.values(copy.snapshot()).join()).not.toContain('top secret');
  });

  test('a page that crashes or never rests costs that page alone', async () => {
    const site = await startSite({
      '/': linking('crashes', 'polls', 'fine'),
      '/crashes': running('for (const all = []; ; ) all.push(new Array(2e7).fill(0.5))'),
      '/polls': running(
        'setInterval(() => fetch("/news?" + Date.now()).then(() => (p.textContent = Date.now())), 50)',
        '<p id=p>',
      ),
      '*': running('document.write(6 * 7)'),
    });
    const copy = newCopy();
    const { code, stdout } = await copy.headless(['--render', site.url()], backEnd);
    expect(code).toBe(10);
    expect(stdout).toMatch(/\/crashes \(the page (crashed|hung).*, and is empty without its scripts/);
    expect(copy.filesOf(site)).not.toContain('crashes.html');
    expect(copy.read(site, 'polls.html')).toMatch(/\d{13}/);
    expect(copy.read(site, 'fine.html')).toContain('42');
  });

  test.each([
    ['data', `fetch('/late').then(() => p.append(6 * 7))`],
    ['script', `import('/late.js').then(() => p.append(6 * 7))`],
    ['font', `new FontFace('Late', 'url(/late.ttf)').load().catch(() => p.append(6 * 7))`],
  ])('a page gets its %s, though the browser is slow to pass the request on', async (_, request) => {
    const site = await startSite({
      '/': running(`fetch('/first').then(() => setTimeout(() => ${request}, 500))`, '<p id=p>'),
      '/first': 'Here',
      '*': '',
    });
    const copy = newCopy();
    const run = copy.headless(['--render', '--render-wait=60', site.url()], backEnd);
    await until(() => site.requests.some(({ path }) => path === '/first'));
    // As on a busy machine. The browser asks this process for a request's cookies before it tells of the request.
    const held = descendants(run.child.pid).find((pid) => readProcess(pid, 'cmdline').includes('NetworkService'));
    process.kill(held, 'SIGSTOP');
    await sleep(2000);
    if (isAlive(held)) process.kill(held, 'SIGCONT');
    expect((await run).code).toBe(0);
    expect(copy.read(site, 'index.html')).toContain('42');
  });

  test('a browser that dies is replaced, and its pages are tried again', async () => {
    const site = await startSite({
      '/': running('fetch("/data").then(() => p.append(6 * 7))', '<p id=p>'),
      '/data': () => undefined,
    });
    const copy = newCopy();
    const run = copy.headless(['--render', '--render-wait=1h', site.url()], backEnd);
    await until(() => site.requests.some(({ path }) => path === '/data'));
    site.pages['/data'] = 'Here';
    process.kill(descendants(run.child.pid)[0], 'SIGKILL');
    expect((await run).code).toBe(0);
    expect(copy.read(site, 'index.html')).toContain('42');
  });

  test('Stop does not wait for a page that hangs, and leaves no browser behind', async () => {
    const [site, copy] = [await startSite({ '/': running(HANGS) }), newCopy()];
    const run = copy.headless(['--render', '--render-wait=1h', site.url()], backEnd);
    await until(() => site.requests.some(({ path }) => path === '/hanging'));
    const browsers = descendants(run.child.pid);
    expect(browsers.length).toBeGreaterThan(1);
    run.child.kill('SIGINT');
    expect((await run).code).toBe(130);
    await until(() => !browsers.some(isAlive));
  });
});

test('a page that hangs is tried again, and then saved as it looks with no scripts', async () => {
  let asked = 0;
  const once = `fetch('/busy').then((answer) => answer.text()).then((busy) => { while (busy); p.append(6 * 7) })`;
  const site = await startSite({
    '/': linking('once', 'always'),
    '/once': running(once, '<p id=p>'),
    '/busy': () => (asked++ === 0 ? 'yes' : ''),
    '/always': running(HANGS, '<a href="behind">Still here</a>'),
    '*': running('document.write(6 * 7)'),
  });
  const copy = newCopy();
  const { code, stdout } = await copy.headless(['--render', site.url()]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/\/always hung for 20\.0 s, so it was saved as it looks with no scripts/);
  for (const file of ['once.html', 'behind.html']) expect(copy.read(site, file)).toContain('42');
});

test("a page's requests keep to the connections, and a stranger's frame gets no credentials", async () => {
  let [open, most] = [0, 0];
  const other = await startSite({});
  const site = await startSite({
    '/': running('for (let n = 0; n < 8; n++) fetch("/slow?" + n)', `<iframe src="${other.url()}"></iframe>`),
    '/shared': { headers: { 'access-control-allow-origin': '*' } },
    async '*'() {
      most = Math.max(most, ++open);
      await new Promise((resolve) => setTimeout(resolve, 50));
      open--;
      return 'done';
    },
  });
  other.pages['/'] = running(`fetch("${site.url('/shared')}")`);
  await newCopy().headless([
    '--render',
    '--connections=2',
    '--header=X-Key: mine',
    `--allow-server=${other.host}`,
    site.url(),
  ]);
  expect(most).toBeLessThanOrEqual(2);
  const keysSent = (start) =>
    new Set(site.requests.filter(({ path }) => path.startsWith(start)).map(({ headers }) => headers['x-key']));
  expect([keysSent('/slow'), keysSent('/shared')]).toEqual([new Set(['mine']), new Set([undefined])]);
});

test("a page's requests go through the proxy, and keep the wait", async () => {
  const site = await startSite({});
  const proxy = await startSite({
    [site.url()]: running('for (const n of [1, 2]) fetch("/data?" + n).then(() => document.body.append("got" + n))'),
    '*': '',
  });
  const copy = newCopy();
  await copy.headless(['--render', `--proxy=${proxy.url()}`, '--wait=0.6', site.url()]);
  expect(copy.read(site, 'index.html')).toMatch(/got\d.*got\d/);
  expect(site.requests).toEqual([]);
  const [first, second] = proxy.requests.filter(({ path }) => path.includes('/data'));
  expect(second.at - first.at).toBeGreaterThan(200);
});

test('with no browser, the command says so before it asks for anything', async () => {
  const [site, copy] = [await startSite({ '/': 'Home' }), newCopy()];
  const none = await copy.headless(['--render', site.url()], { env: { PATH: copy.scratch } });
  expect([none.code, none.stdout]).toEqual([
    10,
    expect.stringContaining('needs Chromium, Chrome or Edge, and none was found'),
  ]);
  const wrong = await copy.headless(['--render', '--browser=/bin/false', site.url()]);
  expect([wrong.code, wrong.stdout]).toEqual([10, expect.stringContaining('/bin/false could not be started')]);
  expect(site.requests).toEqual([]);
});
