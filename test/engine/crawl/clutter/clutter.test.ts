import { describe, expect, test } from 'vitest';
import { readProblems } from '../../../../electron/engine/inspect/problems';
import { newCopy } from '../../../support/copy';
import { html, linking, sentAs, startSite } from '../../../support/site';

const PLAIN = { runScripts: false };
const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
const nofollow = (...urls) => urls.map((url) => `<a rel="nofollow" href="${url}">more</a>`).join('');
const canonical = (url) => `<link rel="canonical" href="${url}">`;
const generator = (name) => `<meta name="generator" content="${name}" />`;
/** A word of its own for each number. */
const word = (number) => String(number).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
/** The server ends a run that would be endless. */
async function siteOf(answer) {
  const site = await startSite({
    '*': ({ url }) =>
      site.requests.length > 2000 ? { status: 404 } : sentAs('text/html', answer(new URL(url, site.url()))),
  });
  return site;
}

describe('profiles', () => {
  const blog = (head) =>
    startSite({
      '/': html(linking('/tea/', '/feed/', '/wp-login.php', '/page/2/', '/cup/?replytocom=5#respond'), head),
      '*': html('Post'),
    });

  test('hold for software that a page names, in an update too, and each omission has its way back', async () => {
    const [site, copy] = [await blog(generator('WordPress 6.1')), newCopy()];
    const { stdout } = await copy.headless(['--no-run-scripts', site.url()]);
    expect(site.take()).toEqual(['/', '/cup/', '/page/2/', '/tea/']);
    expect(copy.read(site, 'index.html')).toContain('href="cup/index.html#respond"');
    expect(stdout).toContain('1 × a feed of what the pages show (see --also-take=feeds)');
    const why = await copy.command(['why', copy.folder, site.url('/cup/?replytocom=5')]);
    expect(why.stdout).toMatch(/WordPress's reply[^]*cup.index\.html/);
    expect((await copy.run(site.url(), PLAIN)).leftOut).toEqual({ twin: 1, feed: 1, tool: 1 });
    expect(site.take(200)).toEqual([]);

    const { groups } = await readProblems({ folder: copy.folder, id: 1 });
    expect(groups.map(({ remedy }) => remedy.changes.alsoTake[0]).sort()).toEqual(['feeds', 'tools', 'twins']);
    await copy.run(site.url(), { ...PLAIN, alsoTake: ['twins', 'feeds'] });
    expect(site.take(200)).toEqual(['/cup/?replytocom=5', '/feed/']);
    expect(copy.read(site, 'index.html')).toContain('href="cup/index@replytocom=5.html#respond"');
  });

  test('hold neither for other sites nor against what the user names', async () => {
    const [plain, site] = [await blog(''), await blog(generator('WordPress'))];
    expect((await newCopy().run(plain.url(), PLAIN)).leftOut).toEqual({});
    const { leftOut } = await newCopy().run([site.url(), site.url('/feed/')], {
      ...PLAIN,
      patterns: ['+ *login*', '- */none/*'],
    });
    expect(leftOut).toEqual({ twin: 1 });
  });

  test('a twin is taken where its original is out of reach or broken', async () => {
    const site = await startSite({
      '/collections/tea/': html(
        linking('products/cup') + nofollow('list?sort=name'),
        '<script>Shopify.shop = "tea.myshopify.com";</script>',
      ),
      '/collections/tea/products/cup': html('Cup'),
      '/collections/tea/list?sort=name': html('List'),
    });
    const copy = newCopy();
    await copy.run(site.url('/collections/tea/'), PLAIN);
    expect(copy.read(site, 'collections/tea/index.html')).toMatch(/"products\/cup\.html".*"list@sort=name\.html"/);
  });
});

test('views that are marked nofollow lead to their page, while paging, attachments and content stay', async () => {
  const kept = ['/?page=2', '/?page=3&sort=name', '/get?id=4', '/?tab=reviews', '/?order=1042'];
  const site = await siteOf(({ pathname, search }) =>
    pathname + search === '/'
      ? html(nofollow('/?orderby=price', '/?filter_size=m', '/?print=1', '/?dir=asc', ...kept) + linking('/?sort=new'))
      : html(`Only at ${word([...(pathname + search)].reduce((sum, char) => sum + char.charCodeAt(0), 0))}`),
  );
  const copy = newCopy();
  const { leftOut } = await copy.run(site.url(), PLAIN);
  expect(site.take().join(' ')).toBe('/ /?order=1042 /?page=2 /?page=3 /?sort=new /?tab=reviews /get?id=4');
  expect([leftOut, copy.filesOf(site).length]).toEqual([{ twin: 5 }, 7]);
  expect(copy.read(site, 'index.html').match(/href="index\.html"/g)).toHaveLength(4);
});

describe('a canonical address', () => {
  const [products, lists] = [upTo(30), upTo(12)];
  const shop = (textOf, isPlainLinked = true) =>
    siteOf(({ pathname, searchParams }) => {
      const [, kind, id] = pathname.split('/');
      if (kind === '')
        return linking(...(isPlainLinked ? products : []).map((n) => `/item/${n}`), ...lists.map((n) => `/list/${n}`));
      if (kind === 'list') return linking(...products.map((n) => `/item/${n}?via=${word(id)}`));
      return html(textOf(id, searchParams.get('via')), canonical(pathname));
    });

  test.each([true, false])('teaches which parameter makes no difference (plain links: %s)', async (isPlainLinked) => {
    const [site, copy] = [await shop((id) => `Item ${word(id)}`, isPlainLinked), newCopy()];
    for (const outcome of ['new', 'unchanged']) {
      const { counts } = await copy.run(site.url(), PLAIN);
      expect(site.take().length).toBeLessThan(150);
      expect([counts[outcome], copy.filesOf(site).length]).toEqual([43, 43]);
    }
    expect(copy.read(site, 'list/12.html')).not.toContain('http:/');
  });

  test('is not believed of pages that differ', async () => {
    const site = await shop((id, via) => `Item ${word(id)} ${via ?? ''}`);
    expect((await newCopy().run(site.url(), PLAIN)).counts).toMatchObject({ new: 403, 'left-out': 0 });
  });

  test.each([
    (n) => `<img src="/blank.gif" data-src="/${n}.jpg">`,
    (n) => `<p style="background: url(/${n}.jpg)">`,
    (n) => `<p data-page='{"text": "${word(n)}"}'>`,
    (n) => `<script>show("${word(n)}")</script>`,
    (n) => `<svg><path d="M0 0 L${n} 9"/></svg>`,
  ])('is not believed of pages that differ in %s', async (bodyOf) => {
    const site = await siteOf(({ searchParams }) =>
      html(bodyOf(searchParams.get('no') ?? 7) + linking('/?no=1', '/?no=2'), canonical('/')),
    );
    expect((await newCopy().run(site.url(), PLAIN)).leftOut).toEqual({});
  });

  test('is unlearnt when later pages differ', async () => {
    const site = await shop((id, via) => `Item ${word(id)} ${via?.length === 2 || via > 'e' ? `${via}s` : ''}`);
    const { counts } = await newCopy().run(site.url(), PLAIN);
    expect(counts.new).toBe(43 + 8 * 30);
  });

  test('does not hide the pages that only a later page of a list links to', async () => {
    const site = await siteOf(({ pathname, searchParams }) => {
      const at = Number(searchParams.get('part') ?? 1);
      return pathname === '/'
        ? html(linking(`/post/${at}`, `/?part=${Math.min(at + 1, 20)}`), canonical('/'))
        : html('');
    });
    expect((await newCopy().run(site.url(), PLAIN)).counts.new).toBe(40);
  });
});

describe('filters that multiply', () => {
  const FILTERS = ['red', 'blue', 'green', 'small', 'large', 'wool', 'silk', 'sale', 'new', 'kids'];
  test.each([
    ['parameters', (chosen) => `/shop?${chosen.map((each) => `${each}=1`).join('&')}`],
    ['a sorted list', (chosen) => `/shop?with=${chosen.toSorted().join('%2C')}`],
    ['words of a name', (chosen) => `/shop/only-${chosen.join('_')}.html`],
    ['the path', (chosen) => `/shop/${chosen.join('/')}/`],
  ])('end, as %s, with each filter and product kept', async (_, addressOf) => {
    const site = await siteOf(({ pathname, search }) => {
      if (pathname.startsWith('/product')) return html(pathname);
      const chosen = FILTERS.filter((each) => (pathname + search).includes(each));
      const more = FILTERS.filter((each) => !chosen.includes(each)).map((each) => addressOf([...chosen, each]));
      return html(`${chosen.join(' ')} ${linking(...chosen.map((each) => `/product/${each}`), ...more)}`);
    });
    const { leftOut } = await newCopy().run(site.url(), PLAIN);
    const asked = site.take();
    expect(asked).toEqual(expect.arrayContaining(FILTERS.flatMap((each) => [addressOf([each]), `/product/${each}`])));
    expect([asked.length < 120, Object.keys(leftOut)]).toEqual([true, ['filter']]);
  });

  test('do not include choices that each have content', async () => {
    const site = await siteOf(({ searchParams }) => {
      const [book, language] = [searchParams.get('book'), searchParams.get('in')];
      const address = (pairs) =>
        `/?${pairs
          .filter(([, value]) => value)
          .map((pair) => pair.join('='))
          .join('&')}`;
      const links = upTo(9).flatMap((n) => [
        address([
          ['book', n],
          ['in', language],
        ]),
        address([
          ['book', book],
          ['in', n],
        ]),
      ]);
      return html(word(`${book}0${language}`) + linking(...links));
    });
    expect((await newCopy().run(site.url(), PLAIN)).counts).toMatchObject({ new: 100, 'left-out': 0 });
  });
});

describe('a calendar', () => {
  const month = (number) => new Date(Date.UTC(2026, number)).toISOString().slice(0, 7);
  const numberOf = (text) =>
    /(\d{4})\D(\d\d)/
      .exec(text)
      .slice(1)
      .reduce((year, m) => (year - 2026) * 12 + (m - 1));
  const calendar = (addressOf, textOf, hasDays = false) =>
    siteOf(({ pathname, search }) => {
      if (pathname + search === '/') return linking(addressOf(month(0)));
      const at = numberOf(pathname + search);
      if (pathname.startsWith('/day')) return html('No events');
      const days = hasDays ? upTo(28).map((day) => `/day/${month(at)}-${day}`) : [];
      const name = new Date(Date.UTC(2026, at)).toLocaleString('de', {
        month: 'long',
        year: 'numeric',
        timeZone: 'UTC',
      });
      const signIn = `/login?next=${encodeURIComponent(pathname + search)}`;
      return html(
        `${name} ${textOf(at)} made in 0.0${at + 900} s ${nofollow(signIn)}${linking(addressOf(month(at - 1)), addressOf(month(at + 1)), ...days)}`,
      );
    });

  test.each([
    ['the query', (text) => `/?view=${text}`, false],
    ['the path, with days', (text) => `/${text.replace('-', '/')}/`, true],
  ])('in %s ends after its last event, and an update does not lengthen it', async (_, addressOf, hasDays) => {
    const site = await calendar(
      addressOf,
      (at) => ([0, 20, 45].includes(at) ? `Concert ${word(at)}` : 'No events'),
      hasDays,
    );
    const copy = newCopy();
    const { leftOut, counts } = await copy.run(site.url(), { ...PLAIN, patterns: ['- /login*'] });
    expect(site.take()).toContain(addressOf(month(45)));
    expect([leftOut.calendar > 0, counts.new < 700]).toEqual([true, true]);
    expect((await copy.run(site.url(), { ...PLAIN, patterns: ['- /login*'] })).counts.new).toBe(0);
  });

  test.each([
    ['a counter', (at) => `/whats-on?offset=${at}`, (at) => `${month(at).slice(0, 4)} No events`],
    [
      'a hash',
      (at) => `/cal?n=${at}&cHash=${'af'.repeat(6)}${1e6 + at}`,
      (at) => `Week ${at % 52} ${upTo(28 + (at % 3)).join(' ')}`,
    ],
  ])('with %s in its address ends too', async (_, addressOf, textOf) => {
    const site = await siteOf(({ search }) => {
      const at = Number(/\d+/.exec(search) ?? 0);
      return html(`${textOf(at)} <a href="${addressOf(at + 1)}">Next</a>`);
    });
    const { counts, leftOut } = await newCopy().run(site.url(), PLAIN);
    expect([counts.new < 90, leftOut]).toEqual([true, { calendar: 1 }]);
  });

  test.each([
    (at) => `Minutes of meeting ${word(at)}`,
    (at) => `<a href="/files/${month(at)}.pdf">Bulletin</a>`,
    (at) =>
      upTo(3)
        .map((n) => (n + at / 1000).toFixed(4))
        .join(' '),
    (at) => `Wind ${at % 17}, rain ${at % 11}`,
    (at) => ['Soup', 'Fish', 'Pie', 'Stew', 'Rice'][at % 5],
  ])('that has %s on each page is an archive, and is kept whole', async (textOf) => {
    const site = await siteOf(({ pathname }) => {
      const at = pathname === '/' ? 0 : numberOf(pathname);
      return html(`${textOf(at)} ${at < 100 ? `<a href="/${month(at + 1)}">Next</a>` : ''}`);
    });
    expect((await newCopy().run(site.url(), PLAIN)).leftOut).toEqual({});
  });

  test('is not taken for granted where numbers look like dates by chance, and lead to others that do not', async () => {
    const site = await siteOf(({ pathname }) => {
      if (pathname === '/') return linking(...upTo(90).map((n) => `/item/${1200 + n}/5`));
      const id = Number(pathname.split('/')[2]);
      return html(id < 2000 ? `Details <a href="/item/${id * 10}/5">here</a>` : `All about ${word(id)}`);
    });
    expect((await newCopy().run(site.url(), PLAIN)).counts).toMatchObject({ new: 181, 'left-out': 0 });
  });
});

test('folders that are numbered or lettered are no filters', async () => {
  const site = await siteOf(({ pathname }) =>
    pathname.length < 7 ? linking('1/', '2/', '3/', 'a/', 'b/') : html('Leaf'),
  );
  expect((await newCopy().run(site.url(), PLAIN)).counts).toMatchObject({ new: 156, 'left-out': 0 });
});

test('counters are left out, and a spacer of the same name is not', async () => {
  const pictures = ['/pixel.gif', '/pixel.gif?page=1', '/lib/exe/taskrunner.php?id=start&17', '/matomo.php?idsite=1'];
  const site = await startSite({ '/': html(pictures.map((each) => `<img src="${each}">`).join('')), '*': 'GIF89a' });
  const { leftOut } = await newCopy().run(site.url(), PLAIN);
  expect([site.take(), leftOut]).toEqual([['/', '/pixel.gif'], { beacon: 3 }]);
});

test('a sign-in link that wraps its own address does not nest', async () => {
  const site = await siteOf(({ pathname, search }) => linking(`/login?next=${encodeURIComponent(pathname + search)}`));
  await newCopy().run(site.url(), PLAIN);
  expect(site.take()).toEqual(['/', '/login?next=%2F']);
});

test('the first sentence says when nofollow kept the run at the start page', async () => {
  const robots = "<meta name='robots' content='index, nofollow'/>";
  const site = await startSite({
    '/': html(`${linking('a')}<img src="logo.png">`, robots),
    '/b': linking('/', 'c'),
    '*': '',
  });
  const firstLine = async (start) => /^Finished.*/m.exec((await newCopy().headless([site.url(start)])).stdout)[0];
  expect(await firstLine('/')).toMatch(/^Finished after \S+ \S+ with only the start page, which says nofollow/);
  expect(await firstLine('/b')).not.toContain('nofollow');
});
