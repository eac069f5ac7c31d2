// A real browser, to hold a copy against its site.
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { sentAs } from './site';

export const tile = (colour) =>
  sentAs(
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><rect width="30" height="30" fill="${colour}"/></svg>`,
  );

/** Chromium's drawing of an edge varies from load to load, by a shade in a pixel or two. */
const NOISE = { shades: 2, pixels: 16 };

function pictureDifference(one, other) {
  const [a, b] = [PNG.sync.read(one), PNG.sync.read(other)];
  if (a.width !== b.width || a.height !== b.height) return `${a.width}×${a.height} against ${b.width}×${b.height}`;
  let [pixels, shades] = [0, 0];
  for (let at = 0; at < a.data.length; at += 4) {
    if (a.data.readUInt32LE(at) === b.data.readUInt32LE(at)) continue;
    pixels++;
    shades = Math.max(shades, ...[0, 1, 2, 3].map((channel) => Math.abs(a.data[at + channel] - b.data[at + channel])));
  }
  return pixels > NOISE.pixels || shades > NOISE.shades ? `${pixels} pixels, by up to ${shades} shades` : undefined;
}

/** How two views differ, which is `{}` if they look the same. */
export function differences(one, other) {
  const picture = pictureDifference(one.picture, other.picture);
  const blocked = [...one.blocked, ...other.blocked];
  return {
    ...(one.text !== other.text && { text: [one.text, other.text] }),
    ...(picture && { picture }),
    ...(blocked.length > 0 && { blocked }),
  };
}

function launch() {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
}

/** Starts a browser for this file's tests. Returns what opens a URL in a fresh profile, with nothing intercepted. */
export function useTabs() {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser?.close());
  return async function open(url, settings = {}) {
    const tab = await browser.newPage(settings);
    onTestFinished(() => tab.context().close());
    await tab.goto(url);
    return tab;
  };
}

/** Starts a browser for this file's tests. Returns what opens a URL, letting through only what starts with `allowed`. */
export function useBrowser() {
  let browser, page, route;
  beforeAll(async () => {
    browser = await launch();
    page = await browser.newPage({ viewport: { width: 500, height: 400 } });
    await page.route(/^https?:/, (each) => route(each));
  });
  afterAll(() => browser?.close());

  return async function view(url, allowed, { shows = '', click = '' } = {}) {
    const blocked = [];
    await page.goto('about:blank');
    route = (each) =>
      each.request().url().startsWith(allowed) ? each.continue() : (blocked.push(each.request().url()), each.abort());
    await page.goto(url);
    if (click) await page.getByRole('link', { name: click }).dispatchEvent('click');
    if (shows) await page.getByText(shows).waitFor({ timeout: 20_000 });
    await page.waitForLoadState();
    await page.evaluate(async () => {
      await window.finished;
      await Promise.allSettled([document.fonts.ready, ...[...document.images].map((image) => image.decode())]);
    });
    return {
      text: await page.locator('body').innerText(),
      picture: await page.screenshot({ fullPage: true }),
      blocked,
    };
  };
}
