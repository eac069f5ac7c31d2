import fs from 'node:fs';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

const ROUTES = { '/a/': linksTo('2.html', '/b.html'), '/a/2.html': 'Two', '/b.html': 'B' };

test('a newcomer pastes an address, presses Enter, and Enter again opens the copy', async ({
  desktop,
  site,
  computer,
}) => {
  site.routes = ROUTES;
  await expect(desktop.page.getByText('Paste its address above')).toBeVisible();
  await desktop.paste(site.url('/a/'));
  await desktop.page.keyboard.press('Enter');
  await expect(desktop.button('Open copy')).toBeFocused();
  await desktop.page.keyboard.press('Enter');
  await expect.poll(() => computer.read('opened')).toBe(`${computer.copies}/${site.folder}/a/index.html\n`);
});

test('the choice beside the address takes a page, a section or the site', async ({ desktop, site, computer }) => {
  site.routes = ROUTES;
  const copyOf = async (scope: string) => {
    await desktop.labelled('What to copy').selectOption(scope);
    await desktop.copy(site.url('/a/'));
    return computer.copyOf(site);
  };
  expect(await copyOf('This page')).toEqual(['a/index.html']);
  expect(await copyOf('This section')).toEqual(['a/2.html', 'a/index.html']);
  expect(await copyOf('The whole site')).toEqual(['a/2.html', 'a/index.html', 'b.html']);
  expect(computer.read('setup/setup.json')).toBe('');

  await desktop.openSetup('Basics');
  await desktop.dialog.getByLabel('What to copy').selectOption('This page');
  await desktop.saveSetup();
  await expect(desktop.labelled('What to copy')).toHaveValue('same-server');
  await desktop.address.fill(site.url('/b.html'));
  await expect(desktop.labelled('What to copy')).toHaveValue('none');
});

test('a preview shows what the rules take and leave, and saves nothing', async ({ desktop, site, computer }) => {
  site.routes = ROUTES;
  await desktop.address.fill(site.url('/a/'));
  await desktop.button('Preview').click();
  await expect(desktop.dialog).toContainText('Takes 2 items and leaves 1.');
  await expect(desktop.group('Would be saved')).toContainText('/a/2.html');
  await expect(desktop.group("outside the start URL's folder")).toContainText('/b.html');

  await desktop.dialog.getByLabel('What to copy').selectOption('The whole site');
  await expect(desktop.dialog).toContainText('Takes 3 items and leaves 0.');
  expect(fs.existsSync(computer.copies)).toBe(false);
  await desktop.dialog.getByRole('button', { name: 'Start' }).click();
  await expect(desktop.summary).toContainText('3 new');
});

test('addresses on several servers form a queue, which Stop holds', async ({ desktop, site, otherSite, computer }) => {
  site.routes = { '/big.bin': stall, '/later.html': 'Later', '/never.html': 'Never' };
  otherSite.routes = { '/': 'Other' };
  await desktop.drop({}, [computer.write('list.txt', `${site.url('/big.bin')}\n${otherSite.url()}\n`)]);
  await expect(desktop.labelled('Addresses to copy')).toContainText('2 addresses');
  await desktop.button('Start').click();
  await expect(desktop.transfers).toHaveText([/big\.bin/]);
  await expect(desktop.queue).toContainText('1 site waiting');
  await desktop.address.fill(site.url('/later.html'));
  await desktop.address.press('Enter');
  await desktop.address.fill(site.url('/never.html'));
  await desktop.button('Add to queue').click();
  await desktop.queue.getByRole('button', { name: '3 sites waiting' }).click();
  await desktop.queue.getByRole('button', { name: /^Take .*never/ }).click();

  await desktop.button('Stop').click();
  await expect(desktop.queue).toContainText('3 copies are unfinished');
  expect(otherSite.requests).toEqual([]);
  site.routes['/big.bin'] = 'whole';
  await desktop.button('Go on').click();
  await expect.poll(() => computer.copyOf(site)).toEqual(['big.bin', 'later.html']);
  expect(computer.copyOf(otherSite)).toEqual(['index.html']);
  await expect(desktop.queue).toBeHidden();
});
