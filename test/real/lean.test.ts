// On real software and with default options, a copy has every page and little else, and an update tells only real changes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newCopy } from '../support/copy';
import { startServer } from './server';

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

async function copierOf(name, start, ...flags) {
  const [server, copy] = [await startServer(name), newCopy()];
  const logged = () => fs.readFileSync(server.file('access.log'), 'utf8').split('\n').length;
  async function run(...more) {
    const before = logged();
    const { stdout } = await copy.headless([
      '-I+',
      '--assets=same-server',
      '--json',
      ...flags,
      ...more,
      server.url(start),
    ]);
    const events = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const fates = new Map(events.filter(({ type }) => type === 'item').map(({ url, outcome }) => [url, outcome]));
    const news = [...fates].flatMap(([url, outcome]) =>
      /^(new|changed)$/.test(outcome) ? url.replace(server.url(), '/') : [],
    );
    console.log(name, ...more, `${logged() - before} requests, ${news.length} new or changed`);
    return { ...events.at(-1), requests: logged() - before, news: news.sort() };
  }
  const lacks = (texts) => texts.filter((text) => !Object.values(copy.snapshot()).some((file) => file.includes(text)));
  const holding = (text) => Object.values(copy.snapshot()).filter((file) => file.includes(text)).length;
  return { server, copy, run, lacks, holding };
}

const SITES = {
  wordpress: {
    start: '/',
    most: 170,
    texts: upTo(40).map((n) => `Comment 3 on cup ${n}<`),
    // The post, and the front page, month, category and two tags that list it.
    showing: 6,
    edit: ({ file }) =>
      execFileSync('mariadb', [
        '-S',
        file('db.sock'),
        'wp',
        '-e',
        "UPDATE wp_posts SET post_content = CONCAT('<p>Smoky.</p>', post_content) WHERE post_title = 'Tasting 40'",
      ]),
  },
  mediawiki: {
    start: '/wiki/Main_Page',
    most: 120,
    texts: upTo(22).map((n) => `<b>Tea ${n}</b>`),
    showing: 1,
    edit({ file }) {
      const [script, options] = [
        (name) => file(`www/maintenance/${name}.php`),
        { env: { ...process.env, MW_INSTALL_PATH: file('www') } },
      ];
      const text = execFileSync('php', [script('getText'), 'Tea 5'], options);
      execFileSync('php', [script('edit'), 'Tea 5'], { ...options, input: `${text}\n\nSmoky.` });
    },
  },
  dokuwiki: {
    start: '/',
    most: 200,
    texts: upTo(17).map((n) => `>tea:cup${n}</h1>`),
    showing: 1,
    edit: ({ file }) => fs.appendFileSync(file('data/pages/tea/cup5.txt'), '\n\nSmoky.'),
  },
};

test.each(Object.keys(SITES))('%s', async (name) => {
  const { start, most, texts, showing, edit } = SITES[name];
  const { server, copy, run, lacks, holding } = await copierOf(name, start);
  const first = await run();
  expect([first.ending, lacks(texts)]).toEqual(['finished', []]);
  expect(first.requests).toBeLessThanOrEqual(most);

  const before = copy.snapshot();
  for (const flags of [[], ['-U-']]) expect((await run(...flags)).news).toEqual([]);
  expect(copy.snapshot()).toEqual(before);

  edit(server);
  const { news } = await run();
  expect([news.length, holding('Smoky.')], news.join(' ')).toEqual([showing, showing]);

  expect((await run('--also-take=all')).requests).toBeGreaterThan(most);
});

test('cgit says nofollow, and without that gives its files and commits but not every tree', async () => {
  const { run, lacks } = await copierOf('cgit', '/tea/');
  expect(await run()).toMatchObject({ isNofollowStart: true });
  const { requests } = await run('--no-robots');
  expect(lacks(['All about tea.', ...upTo(30).map((n) => `Why cup ${n} was brewed.`), 'Cup 30.'])).toEqual([]);
  expect(requests).toBeLessThan(120);
});
