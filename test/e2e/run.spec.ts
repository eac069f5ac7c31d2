import fs from 'node:fs';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

test('typing an address and clicking Start makes a copy that can be opened', async ({ desktop, site, computer }) => {
  site.routes = {
    '/': `${linksTo('/a/page.html')}<img src="/logo.svg">`,
    '/a/page.html': 'Page',
    '/logo.svg': '<svg/>',
  };
  await expect(desktop.button('Stop')).toBeDisabled();
  await expect(desktop.button('Skip')).toBeDisabled();
  await desktop.copy(site.url());

  await expect(desktop.summary).toContainText(/Finished after .*3 new/);
  expect(computer.copyOf(site)).toEqual(['a/page.html', 'index.html', 'logo.svg']);
  const page = `${computer.copies}/${site.folder}/index.html`;
  expect(computer.read(page)).toContain('href="a/page.html"');

  await desktop.button('Open copy').click();
  await expect.poll(() => computer.read('opened')).toBe(`${page}\n`);
  await desktop.button('Show in folder').click();
  // With no file manager to select the page in, a folder above it is opened; which one depends on Electron's version.
  await expect
    .poll(() => computer.read('opened').replace(`/${site.folder}\n`, '\n'))
    .toBe(`${page}\n${computer.copies}\n`);
});

test('Enter starts too, and the log pane and the log file agree', async ({ desktop, site, computer }) => {
  site.routes = { '/': linksTo('missing.html') };
  await desktop.page.keyboard.type(site.url().replace('//', '//me:hush@'));
  await desktop.page.keyboard.press('Enter');
  await expect(desktop.log).toContainText('Start page:');

  const withoutTime = (line: string) => line.replace(/^\S+ /, '');
  const shown = (await desktop.log.locator('.line').allTextContents()).map(withoutTime);
  expect(shown).toContainEqual(expect.stringMatching(/^Broken .*missing\.html/));
  expect(computer.read('setup/sitesip.log').trimEnd().split('\n').map(withoutTime)).toEqual(shown);
  expect(computer.read('setup/sitesip.log') + computer.read('setup/history.json')).not.toContain('hush');
  await expect(desktop.address).toHaveValue(site.url());
});

test('the status bar shows its seven figures', async ({ launch, site }) => {
  const index = linksTo('gone.html', 'stalled.bin', 'a.html', 'b.html', 'c.html').padEnd(2048);
  site.routes = { '/': index, '/stalled.bin': stall };
  const desktop = await launch({ args: ['--connections=1', '--no-robots'] });
  await desktop.start(site.url());
  const figures = {
    'Current URL': site.url('/stalled.bin'),
    Received: '1.0 KiB',
    Size: '4.0 KiB',
    'In all': '3.0 KiB',
    Retrieved: '1',
    Tried: '2',
    Queued: '3',
  };
  for (const [name, value] of Object.entries(figures)) await expect(desktop.labelled(name)).toHaveText(value);
});

test('Skip gives up the selected transfer, or else the current one, and goes on', async ({
  launch,
  site,
  computer,
}) => {
  site.routes = { '/': linksTo('1.bin', '2.bin', 'last.html'), '/1.bin': stall, '/2.bin': stall, '/last.html': 'Last' };
  const desktop = await launch({ args: ['--connections=2', '--timeout=0'] });
  await desktop.start(site.url());
  await expect(desktop.transfers).toHaveText([/1\.bin/, /2\.bin/]);

  await desktop.transfers.last().getByText('2.bin').click();
  await desktop.button('Skip').click();
  await expect(desktop.log).toContainText(/Skipped +\S+2\.bin/);
  await expect(desktop.transfers).toHaveText([/1\.bin/]);

  await desktop.button('Skip').click();
  await expect(desktop.summary).toContainText('2 skipped');
  expect(computer.copyOf(site)).toEqual(['index.html', 'last.html']);
});

test('Stop ends the run, and Start goes on with it', async ({ desktop, site, computer }) => {
  site.routes = { '/': linksTo('big.bin'), '/big.bin': stall };
  await desktop.start(site.url());
  await expect(desktop.transfers).toHaveText([/big\.bin/]);
  await expect(desktop.button('Start')).toBeDisabled();
  await desktop.button('Stop').click();
  await expect(desktop.summary).toContainText('Stopped');
  expect(computer.copyOf(site)).toEqual(['index.html']);

  site.routes['/big.bin'] = 'whole';
  await desktop.copy(site.url());
  expect(computer.read(`${computer.copies}/${site.folder}/big.bin`)).toBe('whole');
  expect(site.requestsFor('/')).toHaveLength(1);
});

test('a long log draws only the lines in view, and survives a reload', async ({ desktop, site, computer }) => {
  const pages = Array.from({ length: 300 }, (_, n) => `/${n}.html`);
  site.routes = { '/': linksTo(...pages), ...Object.fromEntries(pages.map((page) => [page, page])) };
  await desktop.copy(site.url());
  expect(computer.copyOf(site)).toHaveLength(301);
  await expect(desktop.log.getByText('Start page:')).toBeInViewport();
  expect(await desktop.log.locator('.line').count()).toBeLessThan(100);

  await desktop.page.reload();
  await desktop.log.press('Home');
  await expect(desktop.log.getByText('Starting')).toBeInViewport();
  await expect(desktop.summary).toContainText('301 new');
});

test('a downloaded program is never opened', async ({ desktop, site, computer }) => {
  site.routes = { '/install.sh': '#!/bin/sh\n' };
  await desktop.copy(site.url('/install.sh'));
  expect(computer.copyOf(site)).toEqual(['install.sh']);
  await expect(desktop.button('Open copy')).toBeDisabled();

  fs.rmSync(computer.copies, { recursive: true });
  await desktop.button('Show in folder').click();
  await expect(desktop.alert).toHaveText('The copy has no folder that can be opened.');
  expect(computer.read('opened')).toBe('');
});
