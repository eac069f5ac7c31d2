// What a reader does in the tea handbook. A check takes a fresh tab and `{ start, deep }`, and throws if it fails.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const HOME = 'Welcome to a small handbook';
const GREEN = 'Steep sencha at seventy';
const BLACK = 'Assam wants boiling';
const WATER = 'a zarzuela suits';
const STOCK = 'In stock: 42 tins';

/** The checks that only read and follow links, which must pass from disk as well. */
export const FROM_DISK = ['home', 'deep', 'link', 'reload', 'absolute'];

const requestsUnderWay = new WeakMap();

/** Lets a check know whether this tab still waits for an answer. */
export function watchRequests(page) {
  const requests = new Set();
  requestsUnderWay.set(page, requests);
  page.on('request', (request) => requests.add(request));
  page.on('response', (response) => requests.delete(response.request()));
  page.on('requestfailed', (request) => requests.delete(request));
}

/** Patience is counted in frames that the page drew with no request under way, so that a busy machine fails no check. */
async function until(page, holds, failure) {
  for (let calm = 0, all = 0; calm < 12 && all < 80; all++) {
    if (await holds().catch(() => false)) return;
    const frame = page.evaluate(() => new Promise((done) => requestAnimationFrame(done))).catch(() => undefined);
    await Promise.all([sleep(250), frame]);
    calm = requestsUnderWay.get(page).size > 0 ? 0 : calm + 1;
  }
  throw new Error(failure);
}

const shown = (locator) => locator.filter({ visible: true }).first();

export async function appears(locator) {
  await until(locator.page(), () => shown(locator).count(), `no ${locator}`);
  return shown(locator);
}

const sees = (page, text) => appears(page.getByText(text));
const press = async (locator) => (await appears(locator)).click({ force: true });
const link = (page, name) => page.locator('a').filter({ hasText: new RegExp(`^\\s*${name}\\s*$`) });
export const clickOn = (selector) => (page) => press(page.locator(selector));

/** Gives the page's scripts the time to take it over, or to wipe it. */
async function settle(page) {
  await page.waitForLoadState('networkidle', { timeout: 15_000 }).catch(() => undefined);
  await sleep(2000);
}

/** Loads the page on green tea directly, at the address in the start page's source, so that no check needs another. */
async function openDeep(page, { start, deep }) {
  const html = start.startsWith('file:') ? fs.readFileSync(new URL(start), 'utf8') : await (await fetch(start)).text();
  const href = /<a\s[^>]*?href="?([^"\s>]+)[^>]*>(?:<[^>]*>)*green tea</.exec(html)?.[1] ?? deep;
  assert(href, 'the start page has no link to green tea');
  await page.goto(new URL(href, start).href);
  await settle(page);
}

const onDeep = (check) => async (page, addresses) => {
  await openDeep(page, addresses);
  await check(page);
};

async function showsPicture(page, selector) {
  const areLoaded = (images) => images.length > 0 && images.every((image) => image.naturalWidth > 0);
  await until(page, () => page.locator(selector).evaluateAll(areLoaded), `no picture ${selector}`);
}

async function showsWell(page, text) {
  const font = await (await sees(page, text)).evaluate((element) => getComputedStyle(element).fontFamily);
  assert.doesNotMatch(font, /^"?Times/, 'no styles');
  if (text !== HOME) await showsPicture(page, 'img[alt$=leaf], .image img');
}

async function follow(page, name = 'Black tea') {
  await press(link(page, name));
  await sees(page, BLACK);
  await sleep(1000);
  await showsWell(page, BLACK);
}

export const basics = {
  async home(page, { start }) {
    await page.goto(start);
    await settle(page);
    await showsWell(page, HOME);
  },
  deep: onDeep((page) => showsWell(page, GREEN)),
  link: onDeep(follow),
  reload: onDeep(async (page) => {
    await follow(page);
    await page.reload();
    await settle(page);
    await showsWell(page, BLACK);
  }),
};

/** Follows a link that names the site's own host. */
export const absolute = onDeep((page) => follow(page, 'the darker leaf'));

export const back = onDeep(async (page) => {
  await follow(page);
  await page.goBack();
  await showsWell(page, GREEN);
  await sees(page, STOCK);
});

export const tabs = onDeep(async (page) => {
  assert.equal(await shown(page.getByText('--fahrenheit')).count(), 0, 'both tabs show');
  await press(page.getByText('Imperial', { exact: true }));
  await sees(page, '--fahrenheit');
});

/** Unfolds a section of the sidebar, and follows a link in it. */
export const sidebar = (toggle) =>
  onDeep(async (page) => {
    await press(page.locator(toggle));
    await sleep(600);
    await press(link(page, 'Water'));
    await sees(page, WATER);
  });

export const slidingSidebar = (toggle, panel) =>
  onDeep(async (page) => {
    await sees(page, GREEN);
    await press(page.locator(toggle));
    const isAway = () => page.locator(panel).evaluate((element) => element.getBoundingClientRect().right <= 1);
    await until(page, isAway, 'the sidebar stayed');
  });

export const dark = (act) =>
  onDeep(async (page) => {
    const colours = () =>
      page.locator('html, body').evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor).join());
    const before = await colours();
    await act(page);
    await until(page, async () => (await colours()) !== before, 'the colours stayed');
  });

/** Searches for a word of another page, and returns the results. */
async function lookUp(page, { opener, input, submit, frame, result }) {
  if (opener) await press(page.locator(opener));
  await press(page.locator(input));
  await sleep(500);
  await page.keyboard.type('zarzuela', { delay: 40 });
  if (submit) await page.keyboard.press('Enter');
  // Results come and go while the last letters are taken in.
  await sleep(1000);
  return (frame ? page.frameLocator(frame) : page).locator(result);
}

export const search = ({ finds = 'h1:has-text("Water")', ...box }) =>
  onDeep(async (page) => {
    await press(await lookUp(page, box));
    await sleep(1500);
    await appears(page.locator(finds));
  });

/** A result quotes its page, which the search fetches for that. */
export const excerpt = (box) => onDeep(async (page) => appears((await lookUp(page, box)).filter({ hasText: WATER })));

async function showTimer(page) {
  await press(page.locator('button:text-is("Show timer")'));
  await sees(page, 'Timer set to sixty');
}

/** The island's script is loaded once it is in view. */
export const island = onDeep(async (page) => {
  await (await sees(page, 'Show timer')).scrollIntoViewIfNeeded();
  await appears(page.locator('astro-island:not([ssr]) button'));
  await showTimer(page);
});

export const font = onDeep((page) => {
  const isLoaded = () => [...document.fonts].some(({ family, status }) => /Lora/.test(family) && status === 'loaded');
  return until(page, () => page.evaluate(isLoaded), 'no web font');
});

export const worker = onDeep((page) => sees(page, 'Weigh 12 grams'));

/** A script builds this picture's address from the API's answer. */
export const label = onDeep((page) => showsPicture(page, 'img[alt="The label"]'));

/** For the sites that have no ready-made theme, and so share their controls. */
export const app = {
  ...basics,
  tabs,
  sidebar: sidebar('button:text-is("Reference")'),
  dark: dark(clickOn('button:text-is("Dark mode")')),
  data: onDeep((page) => sees(page, STOCK)),
  lazy: onDeep(showTimer),
};
