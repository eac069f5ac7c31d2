import fs from 'node:fs';
import { spawnSync } from 'node:child_process';
import type { Locator } from '@playwright/test';
import { inProject } from '../../build/project.mjs';
import { command } from './support/command';
import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

/** The colour in the middle of a picture, roughly. */
async function colourOf(picture: Locator): Promise<number[]> {
  await expect(picture).toBeVisible({ timeout: 60_000 });
  return picture.evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    const context = new OffscreenCanvas(9, 9).getContext('2d');
    context?.drawImage(image, 0, 0, 9, 9);
    return [...(context?.getImageData(4, 4, 1, 1).data.subarray(0, 3) ?? [])].map((value) => Math.round(value / 255));
  });
}

test('a site shows its title, icon, picture and health; the list sorts, filters and updates', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  site.routes = {
    '/': `<title>Th&eacute; &lt;b&gt;</title><link rel=icon href=i.svg><body bgcolor=red>${linksTo('gone.html')}
      <script>new Image().src = atob("${btoa(otherSite.url('/tracked'))}")</script>`,
    '/i.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="blue"/></svg>',
  };
  otherSite.routes = { '/': '<title>Apples</title>' };
  for (const each of [otherSite, site])
    await command(computer, [process.execPath, inProject('dist/cli/sitesip.js'), '--no-run-scripts', each.url()]);
  await desktop.showTab('Library');
  const titles = desktop.sites.getByRole('heading');
  await expect(titles).toHaveText(['Thé <b>', 'Apples']);
  await expect(desktop.sites).toHaveText([/1 problem/, /Nothing failed/]);
  expect(await colourOf(desktop.sites.first().getByAltText('Its start page'))).toEqual([1, 0, 0]);
  expect(await colourOf(desktop.sites.first().locator('.site-icon'))).toEqual([0, 0, 1]);
  expect(otherSite.requestsFor('/tracked')).toEqual([]);

  await desktop.labelled('Order').selectOption('By name');
  await expect(titles).toHaveText(['Apples', 'Thé <b>']);
  await desktop.labelled('Find a site').fill('THE');
  await expect(titles).toHaveText(['Thé <b>']);
  await desktop.labelled('Find a site').fill('');
  site.routes = otherSite.routes = { '/': '<title>Renamed</title>' };
  await desktop.button('Update all').click();
  await expect(titles).toHaveText(['Renamed', 'Renamed']);
});

test('a start that saved nothing leaves no entry, and keeps its remedy', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  await desktop.start(`${otherSite.url()} ${site.url()}`);
  await expect(desktop.alert).toContainText(`Nothing was saved of 127.0.0.1:${otherSite.port}.`);
  await desktop.showTab('Problems');
  await expect(desktop.page.getByRole('group')).toContainText(site.url());
  await desktop.showTab('Library');
  await expect(desktop.page.getByText('No copies yet')).toBeVisible();
  const before = site.requests.length;
  await command(computer, [process.execPath, inProject('dist/cli/sitesip.js'), 'update', computer.copies]);
  expect(site.requests).toHaveLength(before);

  site.routes = { '/': 'Here now' };
  await desktop.showTab('Problems');
  await desktop.page
    .getByRole('group')
    .getByRole('button', { name: /Retry|Check again/ })
    .click();
  await expect(desktop.summary).toContainText('1 new');
  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveCount(1);
});

test('schedules go on with the window closed, and a new launch brings it back', async ({ desktop, site, computer }) => {
  const isVisible = () => desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.isVisible());
  site.routes = { '/': 'Old' };
  await desktop.copy(site.url());
  await desktop.showTab('Library');
  await desktop.chooseForSite('Schedule…');
  await desktop.labelled('Every hour').check();
  await desktop.labelled('Keep schedules running when the window is closed').check();
  await desktop.saveSetup();
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.close());
  await expect.poll(isVisible).toBe(false);

  site.routes = { '/': 'New' };
  const stored = JSON.parse(computer.read('setup/library.json'));
  stored.schedules[0].dueMs = Date.now() + 1000;
  computer.write('setup/library.json', JSON.stringify(stored));
  // As coming to the library would, this has the file read again.
  await desktop.page.evaluate('sitesip.request("library:refresh")');
  await expect.poll(() => fs.readFileSync(`${computer.copies}/${site.folder}/index.html`, 'utf8')).toBe('New');
  expect(await isVisible()).toBe(false);

  const { DISPLAY, XAUTHORITY, SITESIP_TEST_ELECTRON = '' } = process.env;
  const env = { ...computer.env, DISPLAY, XAUTHORITY };
  const again = spawnSync(SITESIP_TEST_ELECTRON, ['--no-sandbox', inProject('dist/desktop/main.js')], {
    env,
    timeout: 60_000,
  });
  expect(again.status).toBe(0);
  await expect.poll(isVisible).toBe(true);
  const ended = desktop.app.waitForEvent('close');
  await desktop.chooseFromMenu('exit').catch(() => undefined);
  await ended;
});
