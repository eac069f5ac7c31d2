// What --render saves, held against the live site in a real browser.
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { BACK_ENDS } from '../../../support/back-ends';
import { differences, useBrowser } from '../../../support/browser';
import { BUILT_PAGES, BUILT_PARTS } from '../../../support/built-pages';
import { newCopy } from '../../../support/copy';
import { html, linking, startSite } from '../../../support/site';
import { teaShop } from '../../../support/tea-shop/pages';

const view = useBrowser();
const fromDisk = (copy, site, file, how?) => view(pathToFileURL(copy.path(site, file)).href, 'file:', how);

/** No test depends on how soon a busy machine settles a page. */
const RENDER = ['--render', '--render-wait=60'];

const liveViews = new Map();
/** The site is the same for both back ends, so it is looked at once. */
async function live(site, path, how?) {
  const key = JSON.stringify([path, how]);
  if (!liveViews.has(key)) liveViews.set(key, await view(site.url(path), site.url(), how));
  return liveViews.get(key);
}

describe.each(Object.entries(BACK_ENDS))('with %s', (_, backEnd) => {
  test('a React application with a router and JSON data looks the same from disk', async () => {
    const [site, copy] = [await startSite(await teaShop()), newCopy()];
    expect(await copy.headless([...RENDER, site.url()], backEnd)).toMatchObject({ code: 0, stderr: '' });
    expect(copy.filesOf(site).filter((file) => !/^assets\/(?!app)/.test(file))).toEqual([
      'about.html',
      'api/teas.json',
      'api/teas/1.json',
      'api/teas/2.json',
      'assets/app.js',
      'index.html',
      'pictures/1.svg',
      'pictures/2.svg',
      'shop.css',
      'teas/1.html',
      'teas/2.html',
    ]);
    expect(site.take().filter((path) => /app\.js|shop\.css|1\.svg/.test(path))).toHaveLength(3);
    for (const how of [
      { shows: 'Sencha' },
      { click: 'Assam', shows: '60 pence' },
      { click: 'About', shows: 'Brewing' },
    ]) {
      expect(differences(await fromDisk(copy, site, 'index.html', how), await live(site, '/', how))).toEqual({});
    }
  });

  test('what lives only in the browser looks the same from disk, with no script', async () => {
    const names = Object.keys(BUILT_PAGES);
    const pages = Object.fromEntries(names.map((name) => [`/${name}`, BUILT_PAGES[name]]));
    const [site, copy] = [await startSite({ '/': linking(...names), ...pages, ...BUILT_PARTS }), newCopy()];
    const { code, stdout } = await copy.headless([...RENDER, site.url()], backEnd);
    expect([code, stdout]).toEqual([0, expect.not.stringMatching(/Problems|still loading|incomplete/)]);
    for (const name of names) {
      const [saved, shown] = [await fromDisk(copy, site, `${name}.html`), await live(site, `/${name}`)];
      expect.soft(differences(saved, shown), name).toEqual({});
    }
    expect(names.map((name) => copy.read(site, `${name}.html`)).join()).not.toMatch(/<script|hush/);
    expect(copy.read(site, 'data.html')).toContain('POST thé mine=1,token=7 mine=1,token=7 and a module');
  });
});

test('what appears only on scrolling is saved, and an endless feed ends', async () => {
  const watching = (step) => `<script>const end = document.getElementById('end'); let n = 0;
    new IntersectionObserver(async ([{ isIntersecting }]) => { if (isIntersecting) { ${step} } }).observe(end)</script>`;
  const more =
    "end.insertAdjacentHTML('beforebegin', `<p style='height: 900px'>${await (await fetch('/more?' + ++n)).text()}`)";
  const site = await startSite({
    '/': linking('long', 'pane'),
    '/long': html(`<div style="height: 4000px"></div><p id=end></p>${watching(`if (n < 3) ${more}`)}`),
    '/pane': html(
      `<div style="height: 200px; overflow: auto"><div style="height: 900px"></div><p id=end>.</p></div>${watching(`if (n < 1) ${more}`)}`,
    ),
    '/feed': html(`<p id=end></p>${watching(more)}`),
    '*': ({ url }) => `part ${url.split('?')[1]}`,
  });
  const copy = newCopy();
  expect((await copy.headless([...RENDER, site.url()])).code).toBe(0);
  expect(copy.read(site, 'long.html')).toContain('part 3');
  expect(copy.read(site, 'pane.html')).toContain('part 1');
  expect((await copy.headless(['--render', '--render-wait=5', site.url('/feed')])).code).toBe(0);
  expect(copy.read(site, 'feed.html')).toContain('part 1');
});

test('routes after # and redirects by script lead to pages of their own', async () => {
  const router = `const draw = () => (p.textContent = 'Route ' + location.hash); draw(); onhashchange = draw`;
  const site = await startSite({
    '/': html(`<a href="#/green">green</a> <a href="/old">old</a><p id=p></p><script>${router}</script>`),
    '/old': html('<script>location.replace("/n" + "ew#end")</script>'),
    '/new': html('<a href="#end" id=end>Moved here</a><script>history.replaceState(null, "", "/deep/er")</script>'),
  });
  const copy = newCopy();
  await copy.headless([...RENDER, site.url()]);
  expect(new Set(site.take())).toEqual(new Set(['/', '/old', '/new']));
  expect((await fromDisk(copy, site, 'index.html', { click: 'green', shows: '#/green' })).blocked).toEqual([]);
  expect((await fromDisk(copy, site, 'index.html', { click: 'old', shows: 'Moved here' })).blocked).toEqual([]);
  expect(copy.read(site, 'old.html')).toContain('url=new.html#end');
  expect(copy.read(site, 'new.html')).toContain('href="../new.html#end"');
});

test('rendered pages that turn into one notice are kept', async () => {
  const drawn = (text) => html(`<script>document.body.append(${JSON.stringify(text)})</script>`);
  const [site, copy] = [
    await startSite({ '/': linking('a', 'b'), '/a': drawn('Assam'), '/b': drawn('Bancha') }),
    newCopy(),
  ];
  await copy.headless([...RENDER, site.url()]);
  const before = copy.snapshot();
  Object.assign(site.pages, { '/a': drawn('Suljettu'), '/b': drawn('Suljettu') });
  expect([(await copy.headless([...RENDER, site.url()])).code, copy.snapshot()]).toEqual([10, before]);
});

test('an update takes new data, and keeps a good page whose data fails', async () => {
  const [site, copy] = [await startSite(await teaShop()), newCopy()];
  const plain = await copy.headless(['--no-run-scripts', site.url()]);
  expect(plain.stdout).toMatch(/almost empty until its scripts have run; --render/);
  expect((await copy.headless([...RENDER, site.url()])).stdout).not.toMatch(/almost empty/);
  const before = copy.read(site, 'teas/1.html');
  site.take();
  site.pages['/api/teas/1.json'] = { status: 503 };
  site.pages['/api/teas/2.json'] = JSON.stringify({ name: 'Assam', price: 75 });
  const { code, stdout } = await copy.command(['update', copy.folder, '--tries=2']);
  expect([code, stdout]).toEqual([10, expect.stringMatching(/1\.json failed: 503.*the good copy was kept/)]);
  expect(copy.read(site, 'teas/1.html')).toBe(before);
  expect(copy.read(site, 'teas/2.html')).toContain('75');
  expect(site.take(304).filter((path) => !path.endsWith('.js'))).toEqual([
    '/pictures/1.svg',
    '/pictures/2.svg',
    '/shop.css',
  ]);
  expect(stdout).toMatch(/2 changed, \d+ unchanged/);
});

test('a good page stays when its data comes with status 200 but is not what its script expects', async () => {
  const page = (ending) =>
    html(`<p id=p>Loading</p><script>fetch(location + '.json').then((answer) => answer.json())
      .then(({ text }) => (p.textContent = text.trim()))${ending}</script>`);
  const good = JSON.stringify({ text: 'An article. '.repeat(90) });
  const site = await startSite({
    '/': linking('caught', 'thrown'),
    '/caught': page(`.catch(() => (p.textContent = 'Sorry'))`),
    '/thrown': page(''),
    '/caught.json': good,
    '/thrown.json': good,
  });
  const copy = newCopy();
  await copy.headless([...RENDER, site.url()]);
  Object.assign(site.pages, { '/caught.json': html('Closed for maintenance'), '/thrown.json': '{}' });
  const { code, stdout } = await copy.command(['update', copy.folder]);
  expect([code, stdout]).toEqual([10, expect.stringMatching(/caught\.json is not the data that it expected/)]);
  for (const file of ['caught.html', 'thrown.html']) expect(copy.read(site, file)).toContain('An article.');
});
