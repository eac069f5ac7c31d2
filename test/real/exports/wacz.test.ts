// A framework's site, replayed from its WACZ export by ReplayWeb.page once the site is gone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { useTabs } from '../../support/browser';
import { newCopy } from '../../support/copy';
import { html, sentAs, startSite } from '../../support/site';
import { build } from '../frameworks/cache.mjs';
import { copySite } from '../frameworks/judge.mjs';
import { SITES } from '../frameworks/sites.mjs';
import { VIEWER } from './viewer.mjs';

const open = useTabs();
const script = (name) => sentAs('text/javascript', fs.readFileSync(path.join(VIEWER, name)));

/** With ranges on offer, the viewer finds each record through the archive's index. */
const inRanges = (bytes) => (request) => {
  const [, first, last] = /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '') ?? [];
  if (first === undefined) return { body: bytes, headers: { 'accept-ranges': 'bytes', etag: null } };
  const body = bytes.subarray(Number(first), last ? Number(last) + 1 : undefined);
  const range = `bytes ${first}-${Number(first) + body.length - 1}/${bytes.length}`;
  return { status: 206, body, headers: { 'content-range': range } };
};

async function replay(file, url) {
  const viewer = await startSite({
    '/': html(`<script src="ui.js"></script><replay-web-page source="/tea.wacz" url="${url}" style="height:95vh">`),
    '/ui.js': script('ui.js'),
    '/tea.wacz': inRanges(fs.readFileSync(file)),
    '*': (request) => (request.url.startsWith('/replay/sw.js') ? script('sw.js') : { status: 404 }),
  });
  const tab = await open(viewer.url(), { viewport: { width: 1400, height: 900 } });
  tab.setDefaultTimeout(90_000);
  return { tab, viewer, page: tab.frameLocator('iframe').frameLocator('iframe') };
}

const SEARCHES = {
  vitepress: { opener: '.DocSearch-Button', input: '#localsearch-input', result: '.VPLocalSearchBox a.result' },
  mkdocs: { opener: '.md-search__input', input: '.md-search__input', result: '.md-search-result__link' },
};

test.each(Object.keys(SEARCHES))('%s replays, with its pictures and its search', async (name) => {
  const copy = newCopy();
  await build(name);
  expect((await copySite(name, copy.scratch)).code).toBe(0);
  expect(await copy.command(['export', 'copy', '--wacz=tea.wacz'])).toMatchObject({ code: 0, stderr: '' });

  const { tab, page, viewer } = await replay(
    path.join(copy.scratch, 'tea.wacz'),
    `http://127.0.0.1:${SITES[name].port}/`,
  );
  await page.getByText('Welcome to a small handbook').waitFor();
  await page.locator('a:visible', { hasText: 'green tea' }).last().click();
  await page.getByText('Steep sencha at seventy').waitFor();
  const width = () => page.locator('img[alt$=leaf]').evaluate((image) => image.naturalWidth);
  await expect.poll(width, { timeout: 60_000 }).toBeGreaterThan(0);

  const { opener, input, result } = SEARCHES[name];
  // Keys that come before the page's script has started are lost.
  await expect
    .poll(
      async () => {
        if (!(await page.locator(input).isVisible())) await page.locator(opener).click({ timeout: 5000 });
        await page.locator(input).fill('', { timeout: 5000 });
        await page.locator(input).pressSequentially('zarzuela', { delay: 40 });
        await tab.waitForTimeout(2000);
        return page.locator(result).count();
      },
      { timeout: 120_000 },
    )
    .toBeGreaterThan(0);
  await page.locator(result).first().click();
  await page.locator('h1', { hasText: 'Water' }).first().waitFor();
  expect(viewer.requests.filter(({ path, status }) => path === '/tea.wacz' && status === 206).length).toBeGreaterThan(
    5,
  );
});

test('a section replays through its redirects, queries and other alphabets, among many records', async () => {
  const many = Array.from({ length: 1200 }, (_, n) => `<a href="${n}.html"></a>`).join('');
  const site = await startSite({
    '/': html('<a href="/tea/">Tea</a>'),
    '/tea/': html(`<a href="old">Old</a>${many}`),
    '/tea/old': { status: 301, headers: { location: '/tea/%E8%8C%B6?b=2&a=Z' } },
    '/tea/%E8%8C%B6?b=2&a=Z': sentAs(
      'text/html; charset=iso-8859-1',
      Buffer.from('Crème <a href="999.html">On</a>', 'latin1'),
    ),
    '*': (request) => `Page ${request.url}`,
  });
  const copy = newCopy();
  await copy.headless([site.url()]);
  expect((await copy.command(['export', 'copy', '--wacz=tea.wacz', '--section=/tea/'])).code).toBe(0);
  site.take();
  const { page } = await replay(path.join(copy.scratch, 'tea.wacz'), site.url('/tea/'));
  await page.getByText('Old').click();
  await page.getByText('Crème').waitFor();
  await page.getByText('On', { exact: true }).click();
  await page.getByText('Page /tea/999.html').waitFor();
  expect(site.take()).toEqual([]);
});
