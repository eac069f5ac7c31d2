// One HTML file looks as its page did, in Chromium and in Firefox, when there is no site to ask.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { differences, useBrowser } from '../../support/browser';
import { newCopy, scratchFolder } from '../../support/copy';
import { dressedPage } from '../../support/export-sites';
import { startSite } from '../../support/site';
import { startServer } from '../server';

const inChromium = useBrowser();

async function inFirefox(url) {
  const profile = scratchFolder();
  const file = path.join(profile, 'page.png');
  const args = ['--headless', '--no-remote', '--profile', profile, '--window-size=900,1400', '--screenshot', file, url];
  await promisify(execFile)('firefox-esr', args, { env: { ...process.env, HOME: profile } });
  return { picture: fs.readFileSync(file), blocked: [] };
}

async function compare(url, origin) {
  const copy = newCopy();
  await copy.headless(['-L-', url]);
  expect((await copy.command(['export', 'copy', '--html=page.html'])).code).toBe(0);
  fs.rmSync(copy.folder, { recursive: true });
  const file = pathToFileURL(path.join(copy.scratch, 'page.html')).href;
  const [exported, live] = [await inChromium(file, 'file:'), await inChromium(url, origin)];
  return {
    // Pixels alone, since WordPress's script adds a link that is never seen.
    chromium: differences({ ...exported, text: '' }, { picture: live.picture, text: '', blocked: [] }),
    firefox: differences(await inFirefox(file), await inFirefox(url)),
  };
}

test('a page with imports, fonts, sets, drawings, a frame and a script', async () => {
  const site = await startSite(dressedPage());
  expect(await compare(site.url(), site.url())).toEqual({ chromium: {}, firefox: {} });
});

test("a WordPress page, in its theme's fonts", async () => {
  const blog = await startServer('wordpress');
  expect(await compare(blog.url('/page/2/'), blog.url())).toEqual({ chromium: {}, firefox: {} });
});
