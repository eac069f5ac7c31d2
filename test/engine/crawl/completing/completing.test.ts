// What the browser and the rules add to a copy, and what they leave alone.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { crawl } from '../../../../electron/library';
import { BACK_ENDS } from '../../../support/back-ends';
import { tile } from '../../../support/browser';
import { newCopy, until } from '../../../support/copy';
import { html, linking, running, sentAs, stall, startSite } from '../../../support/site';

const PROSE = `<p>${'Green tea grows on the wet hills of the south, where it is picked by hand in early spring. '.repeat(4)}</p>`;
const fetching = (...paths) => paths.map((path) => `fetch('/' + '${path}').catch(() => {});`).join('');
const names = (count) => Array.from({ length: count }, (_, n) => `p${n}`);
const usedBrowser = ({ events }) => events.some(({ message }) => message === 'Checking the copy in a browser.');

describe.each(Object.entries(BACK_ENDS))('with %s', (_, backEnd) => {
  test('what a page loads on scrolling, a mouse move and in its search box is fetched, and nothing that acts', async () => {
    const script = `${fetching('data.json', 'private/data.json', 'notes/41/delete', 'collect?v=1')}
      fetch('/api/basket', { method: 'POST' }).catch(() => {});
      fetch('/api/menu', { headers: { 'x-key': 'hush' } });
      new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && (late.src = '/late' + '.svg')).observe(late);
      navigator.serviceWorker.register('/own' + '-worker.js').then(() => { ${fetching('registered.json')} });
      addEventListener('mousemove', () => import('/moved' + '.js'), { once: true });
      q.onfocus = () => { ${fetching('words.json')} };
      buy.onclick = () => { ${fetching('bought')} };
      links.innerHTML = '<a href="/' + 'more">more</a>';`;
    const markup = `${PROSE}<form action="/find"><input type=search name=q id=q></form><button id=buy>Buy</button><p id=links></p>
      <div style="height: 3000px"></div><img id=late width=9 height=9>`;
    const methods = new Set();
    const site = await startSite({
      '/': running(script, markup),
      '/robots.txt': 'User-agent: *\nDisallow: /private/',
      '/moved.js': `fetch('/deeper' + '.json')`,
      '/late.svg': tile('red'),
      '/api/menu': ({ headers }) => (headers['x-key'] ? sentAs('application/json', '[]') : { status: 401 }),
      '*': ({ method }) => (methods.add(method), '[]'),
    });
    const copy = newCopy();
    const { code, stdout } = await copy.headless([site.url()], backEnd);
    const fetched = [
      '/',
      '/api/menu',
      '/data.json',
      '/deeper.json',
      '/late.svg',
      '/more',
      '/moved.js',
      '/registered.json',
      '/words.json',
    ];
    expect([code, site.take(), methods]).toEqual([0, fetched, new Set(['GET'])]);
    expect(stdout).toContain('Checked in a browser: 1 of 1 page');
    expect(stdout).toContain(`The search, which runs on a server (${site.url('/find')})`);
    expect(stdout).toContain(`by POST, which a copy never sends (${site.url('/api/basket')})`);
    expect(stdout).toContain(`sitesip serve ${copy.folder}`);
    expect(fs.readFileSync(`${copy.folder}/.sitesip/catalog.sqlite`).includes('hush')).toBe(false);
  });
});

test.each([
  ['a listener', '<input type=search id=q>', `q.addEventListener('focus', load)`],
  ['a listener on the page', '<input type=search>', `document.addEventListener('focusin', load)`],
  ['an attribute of its form', '<form onfocusin="load()"><input type=search></form>', ''],
])('a search box that loads its index late, by %s, is waited for', async (_, markup, script) => {
  const load = `function load() { setTimeout(() => { ${fetching('words.json')} }, 150) }`;
  const site = await startSite({ '/': running(load + script, PROSE + markup), '*': '[]' });
  await newCopy().run(site.url());
  expect(site.take()).toEqual(['/', '/words.json']);
});

test('a few pages of a kind are opened, and all of them only while they bring something new', async () => {
  const [same, own] = [names(30).map((name) => `/same/${name}`), names(9).map((name) => `/own/${name}`)];
  const site = await startSite({
    '/': linking(...same, ...own),
    '/same.js': fetching('menu.json'),
    '/own.js': `fetch(location.pathname + '.json')`,
    '*': ({ url }) => (url.endsWith('.json') ? '[]' : html(`${PROSE}<script src="/${url.split('/')[1]}.js"></script>`)),
  });
  const copy = newCopy();
  const { check } = await copy.run(site.url());
  expect(copy.filesOf(site).filter((file) => file.endsWith('.json'))).toHaveLength(10);
  expect(check.pages).toBe(39);
  expect(check.opened).toBeLessThanOrEqual(9 + 5);
});

test('an update starts a browser only if something has changed, and keeps what scripts load current', async () => {
  const site = await startSite({
    '/': running(
      `fetch('/list.json?_=' + Date.now()).then((answer) => answer.json()).then((name) => fetch(name))`,
      PROSE,
    ),
    '*': ({ url }) => (url.startsWith('/list.json') ? list : '[]'),
  });
  let list = '"/a.json"';
  const copy = newCopy();
  expect(usedBrowser(await copy.run(site.url()))).toBe(true);
  const before = copy.snapshot();
  const quiet = await copy.run(site.url(), { prune: true });
  expect([usedBrowser(quiet), quiet.counts.unchanged, quiet.check.isEarlier, copy.snapshot()]).toEqual([
    false,
    3,
    true,
    before,
  ]);

  list = '"/b.json"';
  await copy.run(site.url(), { prune: true });
  expect(copy.filesOf(site).map((file) => file.replace(/@.*/, ''))).toEqual(['b.json', 'index.html', 'list']);
});

test('with no browser the rules still run, a guess that misses is no broken link, and a later run does the rest', async () => {
  const site = await startSite({
    '/': html(`${PROSE}<script src="/app.js"></script>`),
    '/app.js': `onclick = () => [new Worker('/found.js'), new Worker('/lost.js'), new Worker('/shell.js')]; ${fetching('data.json')}`,
    '/found.js': ';',
    '/shell.js': sentAs('text/html', html('Home')),
    '/data.json': '[]',
  });
  const copy = newCopy();
  const { code, stdout } = await copy.headless(['--strict', site.url()], { env: { PATH: copy.scratch } });
  expect([code, copy.filesOf(site)]).toEqual([0, ['app.js', 'found.js', 'index.html']]);
  expect(stdout).toMatch(/No Chromium, Chrome or Edge was found[^]*Not checked in a browser: 1 page/);
  expect(stdout + (await copy.command(['report', copy.folder, '--json'])).stdout).not.toMatch(/lost\.js|shell\.js/);
  site.take();
  await copy.command(['update', copy.folder]);
  expect(site.take()).toEqual(['/', '/app.js', '/data.json', '/found.js']);
});

test('what a click would fetch by a plain GET is taken, unless it may act or the run is signed in', async () => {
  const script = `onclick = () => [fetch('teas.json'), $('p').load('/menu.html'), fetch('/cart/clear.json'), fetch('/order.json', how)]`;
  const markup = `<b hx-get="/more"></b><b hx-get="/notes/41/delete"></b><b hx-get="/drop" hx-confirm="Sure?"></b>`;
  const site = await startSite({
    '/': running(script, PROSE + markup),
    '/more': ({ headers }) => (headers['hx-request'] ? 'A piece' : html('A whole page')),
    '*': '[]',
  });
  const copy = newCopy();
  await copy.run(site.url(), { browser: '/nowhere' });
  expect([site.take(), copy.read(site, 'more.html')]).toEqual([['/', '/menu.html', '/more', '/teas.json'], 'A piece']);
  await newCopy().run(site.url(), { browser: '/nowhere', headers: ['Cookie: id=1'] });
  expect(site.take()).toEqual(['/']);
});

test('a site with no such scripts starts no browser', async () => {
  const site = await startSite({
    '/': running('document.title = 6 * 7', `${PROSE}<a href=a>a</a>`),
    '/a': html(PROSE),
  });
  const summary = await newCopy().run(site.url());
  expect([usedBrowser(summary), summary.check]).toEqual([false, undefined]);
});

test('a site that was copied without it, the library and w3mir run no scripts unless asked', async () => {
  const site = await startSite({ '/': running(fetching('data.json'), PROSE), '/data.json': '[]' });
  const copy = newCopy();
  await copy.headless(['--no-run-scripts', site.url()]);
  await copy.headless([site.url()]);
  await copy.command(['update', copy.folder]);
  await copy.command(['w3mir', '-r', site.url()]);
  await crawl(site.url(), { folder: newCopy().folder });
  expect(site.take()).toEqual(['/', '/', '/', '/', '/']);
  await copy.headless(['--run-scripts', site.url()]);
  await copy.command(['update', copy.folder]);
  expect(site.take()).toEqual(['/', '/', '/data.json', '/data.json']);
});

test('a run that is stopped in the browser goes on there', async () => {
  const site = await startSite({ '/': running(fetching('slow.json'), PROSE), '/slow.json': stall });
  const copy = newCopy();
  const run = copy.start(site.url());
  await until(() => site.requests.some(({ path }) => path === '/slow.json'));
  run.stop();
  expect(await run.done).toMatchObject({ ending: 'stopped', check: { opened: 0 } });
  site.pages['/slow.json'] = '[]';
  site.take();
  expect(await copy.run(site.url())).toMatchObject({ ending: 'finished', check: { opened: 1 } });
  expect(site.take()).toEqual(['/slow.json']);
});

test("a page can't read what another server sent to the signed-in user", async () => {
  const other = await startSite({ '/mine': ({ headers }) => sentAs('text/plain', headers.cookie ?? 'nobody') });
  const script = `fetch('${other.url('/mine')}').then((answer) => answer.text()).catch(() => 'refused').then((text) => fetch('/told/' + text))`;
  const site = await startSite({ '/': running(script, PROSE), '*': '' });
  const copy = newCopy();
  const loadCookies = copy.write('cookies.txt', `${other.host}\tFALSE\t/\tFALSE\t0\tsecret\t1\n`);
  await copy.run(site.url(), { loadCookies });
  expect(site.take().filter((path) => path.startsWith('/told'))).toEqual(['/told/refused']);
});
