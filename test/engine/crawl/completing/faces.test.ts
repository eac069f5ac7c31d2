// From disk every page reads and links, and served it still runs.
import { expect, test } from 'vitest';
import { tile, useTabs } from '../../../support/browser';
import { newCopy } from '../../../support/copy';
import { html, linking, running, startSite } from '../../../support/site';
import { teaShop } from '../../../support/tea-shop/pages';

const open = useTabs();
const ARTICLE = '<h1>Recipes</h1><p>Green tea grows on the wet hills of the south, where it is picked by hand.</p>';
const textOf = (tab) => tab.locator('body').innerText();
const names = Array.from({ length: 14 }, (_, n) => `p${n}`);

test('pages that their scripts would wipe have them turned off, also those that were not opened', async () => {
  const page = html(`<main>${ARTICLE}<noscript><img src="/i.svg"></noscript></main><script src="/app.js"></script>`);
  const site = await startSite({
    '/': linking(...names),
    '/app.js': `document.head.append(Object.assign(document.createElement('script'), { src: '/chunk' + '.js',
      onerror: () => (document.body.innerHTML = 'Application error') }))`,
    '/chunk.js': `document.title = 'running'`,
    '/i.svg': tile('red'),
    '*': page,
  });
  const copy = newCopy();
  const { check } = await copy.run(site.url());
  expect([check.opened < check.pages, check.needsServer]).toEqual([true, true]);
  for (const name of names) expect(copy.read(site, `${name}.html`)).toContain("script-src 'none'");
  site.pages['/p3'] = page.replace('Recipes', 'New recipes');
  await copy.run(site.url());
  const tab = await open(copy.fileUrl(site, 'p3.html'));
  expect(await textOf(tab)).toContain('New recipes');
  expect(await tab.locator('img').evaluate((image) => image.naturalWidth)).toBe(30);
  const served = await open(`${(await copy.serve()).origin}/p3`);
  await expect.poll(() => served.title()).toBe('running');
});

test('text that only a missing script could unfold is shown, and a page that works from disk keeps its scripts', async () => {
  const folded = '<style>.js .fold { display: none }</style><p class=fold>Steep sencha at seventy degrees.</p>';
  const site = await startSite({
    '/': linking('folded', 'tabs'),
    '/folded': running(`document.body.className = 'js'; import('/un' + 'fold.js')`, ARTICLE + folded),
    '/unfold.js': `document.body.append('Expand')`,
    '/tabs': running(`document.body.className = 'js'; fetch('/count.json').catch(() => {})`, ARTICLE + folded),
    '/count.json': '1',
  });
  const copy = newCopy();
  await copy.run(site.url());
  expect(await textOf(await open(copy.fileUrl(site, 'folded.html')))).toContain('seventy');
  expect(copy.read(site, 'tabs.html')).toBe(site.pages['/tabs']);
});

test('a page whose menu a script fetches is drawn, with all its tabs', async () => {
  const script = `fetch('/menu').then((answer) => answer.text()).then((text) => (menu.innerHTML = text))`;
  const tabs = '<p role=tabpanel>Celsius</p><p role=tabpanel hidden>Fahrenheit</p>';
  const site = await startSite({
    '/': running(script, `<nav id=menu></nav>${ARTICLE}${tabs}`),
    '/menu': '<a href="/a">A</a> <a href="/b">B</a>',
    '*': html('Bancha'),
  });
  const copy = newCopy();
  await copy.run(site.url());
  const tab = await open(copy.fileUrl(site, 'index.html'));
  expect(await textOf(tab)).toContain('Fahrenheit');
  await tab.getByRole('link', { name: 'B' }).click();
  await tab.getByText('Bancha').waitFor();
});

test('a router that would take the clicks on links is turned off', async () => {
  const router = `document.onclick = (event) => { event.preventDefault(); fetch(event.target.href + '.data').catch(() => {}) }`;
  const site = await startSite({ '/': running(router, `${ARTICLE}<a href="/b">next</a>`), '/b': html('Bancha') });
  const copy = newCopy();
  await copy.run(site.url());
  const tab = await open(copy.fileUrl(site, 'index.html'));
  await tab.getByText('next').click();
  await tab.getByText('Bancha').waitFor();
});

test('an application that is an empty shell is drawn, and a good drawing outlasts bad data and a run with no browser', async () => {
  const [site, copy] = [await startSite(await teaShop()), newCopy()];
  expect((await copy.run(site.url())).notes).toEqual([]);
  const tab = await open(copy.fileUrl(site, 'index.html'));
  await tab.getByText('Assam').click();
  await tab.getByText('60 pence').waitFor();
  const served = await open(`${(await copy.serve()).origin}/teas/2`);
  await served.getByText('60 pence').waitFor();
  expect(await served.locator('script[src]').count()).toBe(1);

  const before = copy.snapshot();
  const quiet = await copy.run(site.url(), { modifiedOnly: false, prune: true });
  expect([quiet.counts.changed, copy.snapshot()]).toEqual([0, before]);
  site.pages['*'] += '<!-- a new build -->';
  site.pages['/api/teas/1.json'] = '{';
  site.pages['/api/teas/2.json'] = JSON.stringify({ name: 'Assam', price: 75 });
  expect((await copy.run(site.url(), { browser: '/nowhere' })).exitCode).toBe(0);
  expect(copy.read(site, 'teas/2.html')).toContain('60');
  const { notes } = await copy.run(site.url());
  expect(copy.read(site, 'teas/2.html')).toContain('75');
  expect(copy.read(site, 'teas/1.html')).toBe(before[`${site.folder}/teas/1.html`]);
  expect(notes).toEqual([expect.stringMatching(/teas\/1 was not drawn anew.*good copy was kept/)]);
});

test('a route after # is a page, whichever heading a link names', async () => {
  const router = `const draw = async () => (p.innerHTML = await (await fetch((location.hash.slice(2).split('?')[0] || 'home') + '.txt')).text());
    draw(); onhashchange = draw`;
  const site = await startSite({
    '/': running(router, '<div id=p></div>'),
    '/home.txt': 'All teas: <a href="#/green">green</a> <a href="#/green?id=steep">steeping</a>',
    '/green.txt': '<h2 id=steep>Seventy degrees</h2>',
  });
  const copy = newCopy();
  await copy.run(site.url());
  const route = 'index@_route_=%2Fgreen.html';
  expect(copy.filesOf(site)).toEqual(['green.txt', 'home.txt', 'index.html', route]);
  const tab = await open(copy.fileUrl(site, 'index.html'));
  await tab.getByText('steeping').click();
  await tab.locator('h2:target').waitFor();
  const served = await open(`${(await copy.serve()).origin}/?_route_=%2Fgreen`);
  await served.getByText('Seventy degrees').waitFor();
  expect(served.url()).toMatch(/\/#\/green$/);
});

test.each([{ render: true }, {}])(
  'with %j, a face has no cookie dialog or scroll lock, and has what fades in or waits for the mouse',
  async (options) => {
    const script = `fetch('/text').then((answer) => answer.text()).then((text) => {
      app.innerHTML = text + '<img id=hero><div style="height: 2400px"></div><h2 class=fade>Prices</h2><div style="height: 99px"></div>';
      document.body.insertAdjacentHTML('beforeend', '<div style="position: fixed; inset: 0; z-index: 8; background: #0008"></div>' +
        '<div style="position: fixed; bottom: 0; z-index: 9">We use cookies. <button onclick="fetch(\\'/agreed\\')">Accept</button></div>');
      document.body.style.overflow = 'hidden';
      addEventListener('scroll', () => app.querySelector('h2').classList.toggle('in', scrollY > 1500));
      addEventListener('mousemove', () => (hero.src = '/hero' + '.svg'), { once: true });
    })`;
    const site = await startSite({
      '/': running(
        script,
        '<style>.fade { opacity: 0; transition: opacity 0.3s } .in { opacity: 1 }</style><div id=app></div>',
      ),
      '/text': { body: `${ARTICLE}<a href="/menu">Menu</a>`, headers: { 'content-type': 'text/plain' } },
      '/hero.svg': tile('red'),
      '/menu': html('Soup'),
    });
    const copy = newCopy();
    await copy.run(site.url(), options);
    const tab = await open(copy.fileUrl(site, 'index.html'));
    const facts = () => ({
      opacity: getComputedStyle(document.querySelector('h2')).opacity,
      overflow: getComputedStyle(document.body).overflowY,
      width: document.images[0].naturalWidth,
    });
    expect(await tab.evaluate(facts)).toEqual({
      opacity: '1',
      overflow: expect.not.stringContaining('hidden'),
      width: 30,
    });
    expect(await textOf(tab)).not.toContain('cookies');
    await tab.getByText('Menu').click({ timeout: 20_000 });
    await tab.getByText('Soup').waitFor();
    expect(site.take()).not.toContain('/agreed');

    // Served, it runs, and asks for itself.
    await (await open((await copy.serve()).start)).getByRole('button', { name: 'Accept' }).waitFor();
  },
);
