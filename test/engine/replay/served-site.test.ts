// A served copy in a real browser. Its live servers stay up, so that any request which reached them would be seen.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { tile, useTabs } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { html, linking, moved, running, sentAs, startSite } from '../../support/site';

const open = useTabs();
const shared = (type, body) => sentAs(type, body, { 'access-control-allow-origin': '*' });

/** Returns the served start address, and what counts the connections that the sites have had since. */
async function copyAndServe(sites, options = {}) {
  const copy = newCopy();
  expect((await copy.run(sites[0].url(), options)).exitCode).toBe(0);
  const count = () => sites.reduce((sum, { sockets }) => sum + sockets.size, 0);
  const before = count();
  for (const site of sites) site.take();
  return { ...(await copy.serve()), connections: () => count() - before };
}

test('what pages load from another host comes from the copy, also where a script builds the address', async () => {
  const cdn = await startSite({
    '/latest.js': moved('/v2/app.js'),
    '/v2/app.js': shared('text/javascript', `import { word } from './word.js'; p.append(word)`),
    '/v2/word.js': shared('text/javascript', `export const word = 'module '`),
    '/css/a.css': 'h1 { background: url(/tile.svg) }',
    '/tile.svg': tile('red'),
    '/lib.js': `word = 'worker '`,
    '*': ({ url }) => (url.startsWith('/api/stock?_=') ? shared('application/json', '"data "') : { status: 404 }),
  });
  const script = `const cdn = '${cdn.url('')}';
    fetch(cdn + '/api/' + 'stock?_=' + Date.now()).then((answer) => answer.json()).then((word) => p.append(word));
    new Worker('/worker.js').onmessage = ({ data }) => p.append(data);
    Object.assign(new Image(), { src: cdn + '/tile.svg', onload: () => p.append('picture ') });`;
  const markup = `<link rel=stylesheet href="${cdn.url('/css/a.css')}"><h1>Green tea from the hills of the south and of the north</h1>
    <p id=p></p><script type=module src="${cdn.url('/latest.js')}"></script>`;
  const site = await startSite({
    '/': running(script, markup),
    '/worker.js': `importScripts('${cdn.url('')}' + '/lib.js'); postMessage(word)`,
  });
  const { start, connections } = await copyAndServe([site, cdn]);
  const tab = await open(start);
  for (const word of ['module', 'data', 'worker', 'picture']) await tab.locator('#p', { hasText: word }).waitFor();
  expect(await tab.locator('h1').evaluate((h1) => getComputedStyle(h1).backgroundImage)).toContain('tile.svg');
  expect(await tab.locator('script[src*=sitesip]').count()).toBe(0);
  expect(connections()).toBe(0);
});

test('a served page reaches no server unasked', async () => {
  const other = await startSite({ '*': 'other' });
  const script = `const far = (path) => '${other.url('/')}' + path;
    const add = (name, fields, root = document) => root.body.appendChild(Object.assign(root.createElement(name), fields));
    fetch(far('fetch'), { mode: 'no-cors' }).catch(() => {});
    fetch(far('post'), { method: 'POST', mode: 'no-cors' }).catch(() => {});
    navigator.sendBeacon(far('beacon'));
    try { new WebSocket('ws://${other.host}/socket') } catch {}
    new EventSource(far('events'));
    for (const name of ['img', 'script', 'iframe', 'video', 'embed']) add(name, { src: far(name) });
    for (const rel of ['preconnect', 'prefetch', 'stylesheet']) add('link', { rel, href: far(rel) });
    add('img', { src: far('in-blank') }, add('iframe', {}).contentDocument);
    add('iframe', { srcdoc: '<img src=' + far('in-srcdoc') + '>' });
    add('iframe', { sandbox: 'allow-scripts', srcdoc: '<img src=' + far('in-sandbox') + '>' });
    add('iframe', { src: 'data:text/html,<img src=' + far('in-data') + '>' });
    add('div', { innerHTML: '<iframe src=' + far('in-markup') + '></iframe>' });
    new Worker(URL.createObjectURL(new Blob(['fetch("' + far('in-worker') + '", { mode: "no-cors" })'])));
    navigator.serviceWorker.register('/own-worker.js');
    navigator.serviceWorker.getRegistrations().then((all) => all.forEach((each) => each.unregister()));
    document.title = 'ran';`;
  const markup = `<link rel=preconnect href="${other.url()}"><iframe src="${other.url('/frame')}"></iframe>
    <iframe sandbox srcdoc="<img src=${other.url('/filled')}>"></iframe><object data="${other.url('/object')}"></object><a href="/own-worker.js"></a>
    <script type=speculationrules>{"prefetch":[{"urls":["${other.url('/rule')}"]}]}</script>`;
  const site = await startSite({ '/': running(script, markup), '/own-worker.js': 'skipWaiting()' });
  const { start, connections } = await copyAndServe([site, other], { runScripts: false });
  const tab = await open(start);
  await tab.reload();
  expect(await tab.title()).toBe('ran');
  await sleep(1500);
  expect([other.take(), connections()]).toEqual([[], 0]);
  expect(await tab.evaluate(() => navigator.serviceWorker.controller.scriptURL)).toContain('.sitesip');
});

test.each([
  ['with', {}],
  ['without', { serviceWorkers: 'block' }],
])(
  '%s a worker, absolute links stay in the copy, and others lead to a page with the live address',
  async (_, settings) => {
    const [site, other] = [await startSite({}), await startSite({ '/i.svg': tile('red'), '/far': 'Far' })];
    Object.assign(site.pages, {
      '/': html(`<a href="${site.url('/a#end')}">own</a> <a href="${other.url('/far')}">far</a> <img src="${other.url('/i.svg')}">
      <button onclick="location.href = '${site.url('')}' + '/a'">go</button>
      <form method=post action="${site.url('/order')}"><button>order</button></form>`),
      '/a': html('<h1>Assam</h1>'),
    });
    const { start, origin, connections } = await copyAndServe([site, other]);
    const tab = await open(start, settings);
    expect(await tab.locator('img').evaluate((image) => image.naturalWidth)).toBe(30);
    const follow = async (text, shows) => {
      await tab.goto(start);
      await tab.getByText(text).click();
      await tab.getByText(shows).waitFor();
      return tab.url();
    };
    expect(await follow('own', 'Assam')).toBe(`${origin}/a#end`);
    expect(await follow('go', 'Assam')).toBe(`${origin}/a`);
    await follow('order', 'nothing was sent');
    await follow('far', 'on another server');
    expect(connections()).toBe(0);
    await tab.getByText(other.url('/far')).click();
    await tab.waitForURL(other.url('/far'));
  },
);

test.each([
  ['after', `history.pushState(null, '', href); h1.textContent = await data(href).catch(() => 'Error')`],
  ['before', `h1.textContent = await data(href); history.pushState(null, '', href)`],
])('a router whose data is missing %s it changes the address falls back to a full load', async (_, step) => {
  const router = `const data = async (href) => (await fetch(href + '.data')).json();
    onclick = async (event) => { const { href } = event.target; event.preventDefault(); ${step} }`;
  const site = await startSite({
    '/': running(router, '<h1 id=h1>Home</h1><a href="/b">next</a>'),
    '/b': linking('Bancha'),
  });
  const { start, origin } = await copyAndServe([site], { runScripts: false });
  const tab = await open(start);
  await tab.getByText('next').click();
  await tab.getByText('Bancha').waitFor();
  expect(tab.url()).toBe(`${origin}/b`);
});
