// A page with status 200 that is not the site harms no good copy, and a real change still comes through.
import { describe, expect, test } from 'vitest';
import { newCopy, until } from '../../../support/copy';
import { html, linking, moved, sentAs, stall, startSite } from '../../../support/site';

const PROSE = 'Warm the pot, weigh the leaves, pour the water and wait for three minutes before you strain it.';
const pathsOf = (count) => Array.from({ length: count }, (_, n) => `/tea-${n}`);
const each = (paths, page) => Object.fromEntries(paths.map((path, n) => [path, page(path, n)]));
const menuOf = (paths) => paths.map((path) => `<a href="${path}">more</a>`).join(' ');

async function copied(count = 6, article = (path) => html(`About ${path}. ${PROSE}`)) {
  const paths = pathsOf(count);
  const site = await startSite({ '/': html(`Welcome. ${PROSE} ${menuOf(paths)}`), ...each(paths, article) });
  const copy = newCopy();
  await copy.run(site.url());
  site.take();
  const good = { ...site.pages };
  return {
    site,
    copy,
    paths,
    good,
    before: copy.snapshot(),
    update: (more?) => copy.run(site.url(), { prune: true, ...more }),
  };
}

const BLOCKED = { ending: 'blocked', exitCode: 10, counts: { changed: 0, removed: 0 } };
let serial = 1;
const CHALLENGE = () =>
  html(`<h1>Verifying you are human</h1><script>ticket = ${serial++}</script>`, '<title>Just a moment...</title>');
const STAND_INS = {
  'a database error': () => html('<h1>Error establishing a database connection</h1>'),
  'a check for robots': CHALLENGE,
  'a notice in words that no rule knows': () => html('<h1>Pian olemme takaisin</h1><a href="/status">Tila</a>'),
  'one with a time, a key and the address': ({ url }) =>
    html(
      `Virhe ${url} klo ${new Date(serial++ * 1000).toISOString()} <b>e${serial}f9a0c</b> <a href="${url}?n=${serial}">x</a>`,
    ),
  'one with a short serial number': () => html(`Virhe. Ref: ${serial++}`),
  'plain text': () => sentAs('text/plain', 'Virhe'),
  'an empty shell': () => html('<div id=app></div><script src=/app.js></script>'),
};

describe.each(Object.entries(STAND_INS))('%s', (_, standIn) => {
  test('in place of every page leaves the copy as it was', async () => {
    const { site, copy, good, before, update } = await copied();
    site.pages = { '*': standIn };
    expect(await update()).toMatchObject({ ...BLOCKED, message: expect.stringContaining('--accept-changes') });
    expect(copy.snapshot()).toEqual(before);
    site.pages = good;
    expect(await update()).toMatchObject({ ending: 'finished', exitCode: 0, counts: { unchanged: 7 } });
  });

  test('in place of two pages keeps those, and the others are updated each time', async () => {
    const { site, copy, before, update } = await copied();
    Object.assign(site.pages, { '/tea-0': standIn, '/tea-5': standIn });
    for (const day of ['Monday', 'Tuesday']) {
      site.pages['/tea-2'] = html(`${day} ${PROSE}`);
      const summary = await update({ connections: 1 });
      expect(summary).toMatchObject({ ...BLOCKED, counts: { failed: 2, changed: 1 }, leftOut: {}, queued: 0 });
      expect(summary.problems.map(({ reason }) => reason)).toEqual(['stand-in', 'stand-in']);
      expect(copy.snapshot()).toEqual({ ...before, [`${site.folder}/tea-2.html`]: html(`${day} ${PROSE}`) });
    }
  });
});

test("a notice within the site's own menus is one too", async () => {
  const framed = (title, text) => html(`<nav>${PROSE} ${menuOf(pathsOf(6))}</nav>${text}`, `<title>${title}</title>`);
  const { site, copy, before, update } = await copied(6, (path) => framed(path, 'Brew.'));
  site.pages = { '*': framed('Oops', 'Sorry.') };
  expect(await update()).toMatchObject(BLOCKED);
  expect(copy.snapshot()).toEqual(before);
});

describe('within the layout, where each page keeps its title and has a box of its own', () => {
  const words = (count, stem) =>
    Array.from(
      { length: count },
      (_, n) => `${stem}${'abcdefghij'[n % 10]}${'klmnopqrst'[Math.floor(n / 10) % 10]}`,
    ).join(' ');
  const stemOf = (path) => 'uvwxyz'[path.at(-1)];
  const layout = (path, text, menu = words(100, 'menu')) =>
    html(
      `<nav>${menu}</nav><h1>${path}</h1>${text}<aside>${words(6, `tip${stemOf(path)}`)}</aside>`,
      `<title>${path}</title>`,
    );
  const article = (path, menu?) => layout(path, words(60, stemOf(path)), menu);

  test.each([
    ['three notices in unknown words', ['/tea-1', '/tea-3', '/tea-5'], 'Pian olemme takaisin.'],
    ['one notice in known words', ['/tea-1'], 'Не удалось подключиться к базе данных.'],
  ])('%s replace nothing', async (_, paths, notice) => {
    const { site, copy, before, update } = await copied(6, (path) => article(path));
    Object.assign(
      site.pages,
      each(paths, (path) => layout(path, notice)),
    );
    const summary = await update();
    expect(summary).toMatchObject({ ...BLOCKED, counts: { failed: paths.length } });
    expect([copy.snapshot(), summary.problems[0].detail]).toEqual([before, expect.stringContaining(notice)]);
  });

  test('a new layout comes through', async () => {
    const { site, paths, update } = await copied(6, (path) => article(path));
    Object.assign(
      site.pages,
      each(paths, (path) => article(path, words(5, 'new'))),
    );
    expect(await update()).toMatchObject({ exitCode: 0, counts: { changed: 6 } });
  });
});

test('what one page has traded for a few unknown words is pruned only when that has stayed so', async () => {
  const { site, copy, paths, update } = await copied();
  Object.assign(site.pages, { '/': linking('/hub'), '/hub': html(menuOf(paths)) });
  await update();
  site.pages['/hub'] = html('Pian olemme takaisin');
  expect((await update()).notes).toEqual([expect.stringContaining('may be a passing notice')]);
  expect(copy.filesOf(site)).toHaveLength(8);
  expect((await update()).counts.removed).toBe(6);
});

test.each([
  ['a parked domain', { '/': html(`This domain is for sale. <a href="/?q=tea">Tea</a>`) }],
  ['a page that leads nowhere', { '/': html('Verkkotunnus on myynnissä') }],
  ['a redirect to a check for robots', { '/': moved('/_g', 301), '/_g': CHALLENGE }],
  ['a redirect that the other pages share', { '*': moved('/pian'), '/pian': html('Pian <a href="/x">x</a>') }],
])('the start page does not turn into %s', async (_, pages) => {
  const { site, copy, before, update } = await copied();
  site.pages = pages;
  expect(await update()).toMatchObject({ ...BLOCKED, starts: [{ file: copy.path(site, 'index.html') }] });
  expect(copy.snapshot()).toEqual(before);
});

test('a style sheet is not replaced by an error in plain text', async () => {
  const site = await startSite({ '/': html('', '<link rel=stylesheet href=s.css>'), '/s.css': 'p{}' });
  const copy = newCopy();
  await copy.run(site.url());
  site.pages['/s.css'] = sentAs('text/html', 'Database connection failed');
  expect(await copy.run(site.url())).toMatchObject(BLOCKED);
  expect(copy.read(site, 's.css')).toBe('p{}');
});

test('a large site that turns to stand-ins in mid-run is soon left alone, and the next run goes on', async () => {
  const { site, copy, good, before, update } = await copied(120);
  site.pages = { '*': (request) => (site.requests.length < 10 ? good[request.url] : CHALLENGE()) };
  expect(await update()).toMatchObject({ ...BLOCKED, signInAt: site.url() });
  expect(site.take().length).toBeLessThan(60);
  site.pages = good;
  expect(await update()).toMatchObject({ ending: 'finished', counts: { unchanged: 121, failed: 0 } });
  expect(copy.snapshot()).toEqual(before);
});

test('--accept-changes takes the change, for that run alone', async () => {
  const { site, copy } = await copied();
  site.pages = { '*': html('Closed for good') };
  const refused = await copy.headless([site.url()]);
  expect(refused).toMatchObject({ code: 10, stdout: expect.stringContaining('so the good copy was kept') });
  expect((await copy.headless(['--accept-changes', '--prune', site.url()])).code).toBe(0);
  expect(Object.values(copy.snapshot())).toEqual([html('Closed for good')]);
  site.pages = { '*': CHALLENGE };
  expect((await copy.command(['update', copy.folder])).code).toBe(10);
});

describe('a real change comes through, each page with one request', () => {
  const NEW = 'Entirely other sentences stand here now';
  test.each([
    ['a new look', (path) => html(`<nav>Shop Blog Contact</nav>About ${path}. ${PROSE}`, '<title>Tea Ltd</title>')],
    ['new text that differs by a number alone', (_, n) => html(`${NEW} ${n}`)],
    ['pages of one picture each', (_, n) => html(`<img src="data:,${n}">`)],
  ])('%s', async (_, article) => {
    const { site, paths, update } = await copied(100);
    site.pages = { '/': html(`${NEW} ${menuOf(paths)}`), ...each(paths, article) };
    expect(await update()).toMatchObject({ ending: 'finished', exitCode: 0, counts: { changed: 101 }, queued: 0 });
    expect(site.take()).toHaveLength(101);
  });

  test('one page under several addresses, which had differed by a stamp', async () => {
    const page = (text) => html(`${text} ${menuOf(pathsOf(2))}`, '<title>Tea</title>');
    const { site, update } = await copied(2, (path) => page(`${PROSE} Seen at ${path}`));
    Object.assign(
      site.pages,
      each(pathsOf(2), () => page(NEW)),
    );
    expect(await update()).toMatchObject({ ending: 'finished', counts: { changed: 2 } });
  });

  test('pages that were merged into a longer one', async () => {
    const { site, update } = await copied(3, (path) => html(`About ${path}`, `<title>${path}</title>`));
    Object.assign(
      site.pages,
      each(pathsOf(3), () => html(`About ${pathsOf(3).join(' ')} ${PROSE.repeat(3)}`, '<title>All</title>')),
    );
    expect(await update()).toMatchObject({ ending: 'finished', counts: { changed: 3 } });
  });

  test('also at a limit', async () => {
    const { site, copy, paths, update } = await copied();
    site.pages['/'] = html(`${NEW} ${menuOf(paths)}`);
    expect(await update({ maxPages: 1 })).toMatchObject({ ending: 'limit', counts: { changed: 1 }, queued: 6 });
    expect(copy.read(site, 'index.html')).toContain(NEW);
  });
});

test('a site that moves all its pages is copied anew, and pruned', async () => {
  const { site, copy, update } = await copied();
  site.pages = { '/': linking('/shop'), '/shop': html('Shop') };
  expect(await update()).toMatchObject({ ending: 'finished', exitCode: 0, counts: { removed: 6 } });
  expect(copy.filesOf(site)).toEqual(['index.html', 'shop.html']);
});

test('a page that waits at a Stop is not saved unjudged', async () => {
  const { site, copy, paths, before } = await copied();
  site.pages = { '/': html(`Virhe ${menuOf(paths)}`), '*': stall };
  const crawl = copy.start(site.url());
  await until(() => site.requests.some(({ path }) => path === '/tea-0'));
  crawl.stop();
  expect(await crawl.done).toMatchObject({ ending: 'stopped', queued: 7 });
  expect(copy.snapshot()).toEqual(before);
});

describe('on a first copy', () => {
  test.each([200, 403, 503])('a check for robots with status %i is named, with the way past it', async (status) => {
    const [site, copy] = [await startSite({ '/': () => ({ status, body: CHALLENGE() }) }), newCopy()];
    expect(await copy.run(site.url())).toMatchObject({
      ...BLOCKED,
      message: expect.stringMatching(/a check for robots in place of the start page.*Sign in first/),
      signInAt: site.url(),
    });
    expect([copy.files(), site.take()]).toEqual([[], ['/']]);
  });

  test('pages about such things, and pages that are all alike, are saved', async () => {
    const paths = pathsOf(8);
    const about = html(
      `Verifying you are human is a chore. ${menuOf(paths)}<script></script>`,
      '<title>Just a moment</title>',
    );
    const site = await startSite({ '/': about, '*': html('Under maintenance') });
    expect(await newCopy().run(site.url())).toMatchObject({ exitCode: 0, counts: { new: 9 } });
  });
});
