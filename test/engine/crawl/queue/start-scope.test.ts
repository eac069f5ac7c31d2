import { expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { html, linking, running, startSite } from '../../../support/site';

const PLAIN = { runScripts: false };
const refresh = (to, seconds = 0) => `<meta http-equiv="Refresh" content="${seconds}; URL='${to}'">`;
const VERSIONS = {
  '/docs/4.2/': linking('install.html', '../4.1/', '/blog/'),
  '/docs/4.2/install.html': html('Installing'),
  '*': html('Elsewhere'),
};

test.each([
  ['a <meta>', html('Moved', refresh('../4.2/', 3))],
  ['a script', running('window.location.replace("../4.2/" + location.search + location.hash)')],
  ['a handler', `<body onload="setTimeout(() => { top.location = '/docs/4.2/' }, 9)">`],
  ['a script, with a way for others', running('location.href = to', `<noscript>${refresh('../4.2/')}</noscript>`)],
])('a start page that forwards by %s moves the scope, in an update too', async (_, page) => {
  const [site, copy] = [await startSite({ '/docs/latest/': page, ...VERSIONS }), newCopy()];
  for (const outcome of ['new', 'unchanged']) {
    const { counts } = await copy.run(site.url('/docs/latest/'), { ...PLAIN, prune: true });
    expect(site.take()).toEqual(['/docs/4.2/', '/docs/4.2/install.html', '/docs/latest/']);
    expect(counts).toMatchObject({ [outcome]: 3, removed: 0 });
  }
});

test.each([
  ['reloads after minutes', html('', refresh('../4.2/', 300))],
  ['is for browsers without scripts', html('', `<noscript>${refresh('../4.2/')}</noscript>`)],
  ['is a comment', html(`<!-- ${refresh('../4.2/')} -->`)],
  ['stands in a page with much to read', running('if (isPhone) location = "../4.2/"', 'word '.repeat(200))],
])('a forward that %s moves nothing', async (_, page) => {
  const site = await startSite({ '/docs/latest/': page, ...VERSIONS });
  await newCopy().run(site.url('/docs/latest/'), PLAIN);
  expect(site.take()).toEqual(['/docs/latest/']);
});

test('forwards may stay within the folder, choose a language, leave the server or go in a circle', async () => {
  const other = await startSite({});
  const site = await startSite({
    '/': html('', refresh('/home/')),
    '/start/': running('if (isGerman) location = "/de/"; else location = "/en/"'),
    '/away/': html(linking('a'), refresh(other.url())),
    '/ping/': html('', refresh('/pong/')),
    '/pong/': html(linking('a'), refresh('/ping/')),
    '*': linking('a', '/shop/'),
  });
  const taken = async (start) => [(await newCopy().run(site.url(start), PLAIN)).leftOut, site.take().join(' ')];
  expect(await taken('/')).toEqual([{}, '/ /home/ /home/a /shop/ /shop/a']);
  expect(await taken('/start/')).toEqual([{ 'above-start': 1 }, '/de/ /de/a /en/ /en/a /start/']);
  expect(await taken('/away/')).toEqual([{ 'above-start': 1, redirect: 1 }, '/away/ /away/a']);
  expect(await taken('/ping/')).toEqual([{ 'above-start': 1 }, '/ping/ /pong/ /pong/a']);
  expect(other.take()).toEqual([]);
});

test('a forward that only a browser can work out moves the scope too', async () => {
  const page = running('location.replace(["", "docs", 4 + 0.2, ""].join("/"))');
  const [site, copy] = [await startSite({ '/docs/latest/': page, ...VERSIONS }), newCopy()];
  for (const outcome of ['new', 'unchanged'])
    expect((await copy.run(site.url('/docs/latest/'))).counts[outcome]).toBe(3);
});

test('a start without its slash means its section where it links below itself, also when resumed', async () => {
  const menu = linking('/', '/en/docs', '/en/docs/setup', '/en/docs/use', '/en/blog');
  const [site, copy] = [await startSite({ '*': menu }), newCopy()];
  await copy.run(site.url('/en/docs'), { ...PLAIN, maxPages: 1 });
  await copy.run(site.url('/en/docs'), PLAIN);
  expect(site.take()).toEqual(['/en/docs', '/en/docs/setup', '/en/docs/use']);
  await newCopy().run(site.url('/en/blog'), PLAIN);
  expect(site.take()).toEqual(['/en/blog', '/en/docs', '/en/docs/setup', '/en/docs/use']);
});

test('an article with a subpage is still one page of its wiki or manual', async () => {
  const chapters = Array.from({ length: 9 }, (_, i) => `/manual/${i}`);
  const site = await startSite({
    '/wiki/Tea': html(linking('Tea/Brewing', 'Milk'), '<meta name="generator" content="MediaWiki 1.39">'),
    '/manual/intro': linking('intro/more', ...chapters),
    '*': html(''),
  });
  await newCopy().run([site.url('/wiki/Tea'), site.url('/manual/intro')], PLAIN);
  expect(site.take()).toEqual(expect.arrayContaining(['/wiki/Milk', ...chapters]));
});
