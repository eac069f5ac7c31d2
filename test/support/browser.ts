// A real browser, to hold a copy against its site.
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { sentAs } from './site';

export const tile = (colour) =>
  sentAs(
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><rect width="30" height="30" fill="${colour}"/></svg>`,
  );

/** Starts a browser for this file's tests. Returns what opens a URL, letting through only what starts with `allowed`. */
export function useBrowser() {
  let browser, page, route;
  beforeAll(async () => {
    const executablePath =
      process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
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
      picture: (await page.screenshot({ fullPage: true })).toString('base64'),
      blocked,
    };
  };
}
