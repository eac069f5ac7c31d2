import { expect, test } from 'vitest';
import { newCopy } from '../../../support/copy';
import { html, linking, sentAs, startSite } from '../../../support/site';

const PLAIN = { runScripts: false, prune: true };

/** Each answer has a new token. Only the style sheet's present address answers. */
async function startNoisySite() {
  const state = { answers: 0, version: 1, text: 'Tea', sheet: 'p { background: url(dot.png) }' };
  const page = (body) => () =>
    html(
      `${body()}<!-- ${++state.answers} --><script>var nonce = "${state.answers}"</script>` +
        `<img src="/matomo.php?r=${state.answers}">`,
      `<link rel="stylesheet" href="/site.css?ver=${state.version}">`,
    );
  const site = await startSite({
    '/': page(() => linking('a', 'b')),
    '/a': page(() => state.text),
    '/b': page(() => 'Milk'),
    '/dot.png': 'dot',
    '*': ({ url }) => (url === `/site.css?ver=${state.version}` ? state.sheet : { status: 404 }),
  });
  return { site, state };
}

test('noise changes no file, and an edit among it changes one', async () => {
  const [{ site, state }, copy] = [await startNoisySite(), newCopy()];
  await copy.run(site.url(), PLAIN);
  const before = copy.snapshot();
  for (state.version of [1, 2, 2, 3]) {
    const { counts } = await copy.run(site.url(), PLAIN);
    expect(counts).toMatchObject({ unchanged: 5, changed: 0, new: 0, gone: 0, removed: 0 });
    expect(copy.snapshot()).toEqual(before);
  }
  state.text = 'Green tea';
  const { events } = await copy.run(site.url(), PLAIN);
  expect(events.filter(({ outcome }) => ['new', 'changed', 'removed'].includes(outcome))).toMatchObject([
    { url: site.url('/a') },
  ]);
  expect(copy.read(site, 'a.html')).toMatch(/site@ver=1\.css.*Green tea/);
  expect((await copy.run(site.url(), { ...PLAIN, acceptChanges: true })).counts.changed).toBe(3);
});

test.each([
  ['a new address', 2],
  ['the address that it was last given', 1],
])('pages follow a part that has really changed under %s', async (_, step) => {
  const [{ site, state }, copy] = [await startNoisySite(), newCopy()];
  await copy.run(site.url(), PLAIN);
  state.version = 2;
  await copy.run(site.url(), PLAIN);
  Object.assign(state, { version: 1 + step, sheet: 'p { color: red }' });
  await copy.run(site.url(), PLAIN);
  for (const page of ['index.html', 'a.html', 'b.html'])
    expect(copy.read(site, /href="(site.*?)"/.exec(copy.read(site, page))[1])).toBe(state.sheet);
  expect(copy.filesOf(site)).toHaveLength(4);
});

test('a page keeps its old part while the renamed one fails', async () => {
  const [{ site, state }, copy] = [await startNoisySite(), newCopy()];
  await copy.run(site.url(), PLAIN);
  const before = copy.snapshot();
  state.version = 2;
  site.pages['*'] = { status: 404 };
  await copy.run(site.url(), PLAIN);
  expect(copy.snapshot()).toEqual(before);
});

test('one script under a new time stamp on each page is saved once', async () => {
  let now = 1_719_438_924;
  const site = await startSite({
    '*': ({ url }) =>
      url.startsWith('/a.js')
        ? sentAs('text/javascript', 'go()')
        : html(`${url}${linking('1', '2', '3')}<script src="/a.js?v=2&q=${now++}"></script>`),
  });
  const copy = newCopy();
  await copy.run(site.url(), PLAIN);
  expect((await copy.run(site.url(), PLAIN)).counts).toMatchObject({ new: 0, changed: 0 });
  expect(copy.filesOf(site)).toHaveLength(5);
});

test('a renamed sheet may have noise and renamed parts of its own, until one of those really changes', async () => {
  const [{ site, state }, copy] = [await startNoisySite(), newCopy()];
  let picture = 'dot';
  const sheets = site.pages['*'];
  site.pages['*'] = (request) => (request.url.startsWith('/dot.png') ? picture : sheets(request));
  const update = async () => {
    state.sheet = `/* built ${++state.version} */ p { background: url(dot.png?v=${state.version}) }`;
    return (await copy.run(site.url(), PLAIN)).counts;
  };
  await update();
  const before = copy.snapshot();
  for (const round of [1, 2])
    expect(await update(), `round ${round}`).toMatchObject({ new: 0, changed: 0, removed: 0 });
  expect(copy.snapshot()).toEqual(before);
  picture = 'star';
  await update();
  const sheet = copy.read(site, /href="(site.*?)"/.exec(copy.read(site, 'a.html'))[1]);
  expect(copy.read(site, /url\((.*)\)/.exec(sheet)[1])).toBe('star');
});
