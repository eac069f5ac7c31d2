import { inProject, readJson } from '../../build/project.mjs';
import type { Desktop } from './support/desktop';
import { expect, test } from './support/fixtures';
import { stall } from './support/site';

const enabledItems = ({ app }: Desktop) =>
  app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()?.items.flatMap(({ submenu }) => submenu?.items.flatMap((i) => (i.enabled && i.id) || [])),
  );

test('the menus follow the run and act on it', async ({ desktop, site }) => {
  site.routes = { '/big.bin': stall };
  const menus = await desktop.app.evaluate(({ Menu }) => Menu.getApplicationMenu()?.items.map(({ label }) => label));
  expect(menus).toEqual(['&File', '&View', '&Setup', '&Help']);
  expect(await enabledItems(desktop)).not.toContain('stop');

  await desktop.address.fill(site.url('/big.bin'));
  await desktop.chooseFromMenu('start');
  await expect(desktop.transfers).toHaveCount(1);
  expect(await enabledItems(desktop)).toEqual(expect.arrayContaining(['stop', 'skip']));
  expect(await enabledItems(desktop)).not.toContain('start');
  await desktop.pressShortcut('.');
  await expect(desktop.summary).toContainText('Stopped');
  await desktop.pressShortcut('3');
  await expect(desktop.sites).toHaveCount(1);
});

test('Help has the manual and the product information', async ({ desktop }) => {
  await desktop.chooseFromMenu('help');
  const help = desktop.page.getByRole('dialog', { name: 'General help' });
  await expect(help.getByRole('heading', { name: 'Copying a site' })).toBeVisible();
  await expect(help.getByRole('row', { name: 'Ctrl+K Skip' })).toBeAttached();
  await desktop.showTab('Scripting');
  await help.getByRole('button', { name: 'exit codes' }).click();
  await expect(help.getByRole('heading', { name: 'Exit codes' })).toBeInViewport();
  await desktop.page.keyboard.press('Escape');
  await expect(desktop.address).toBeFocused();

  await desktop.chooseFromMenu('about');
  await expect(desktop.page.getByRole('dialog')).toContainText(
    `Sitesip ${readJson(inProject('package.json')).version}`,
  );
});

test('the window comes back where it was, or on the screen if that place is gone', async ({ launch, computer }) => {
  const boundsOf = ({ app }: Desktop) =>
    app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.getBounds());
  const bounds = { x: 40, y: 60, width: 800, height: 500 };
  const first = await launch();
  await first.app.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0]?.setBounds(to), bounds);
  await expect.poll(() => boundsOf(first)).toEqual(bounds);
  await first.app.close();
  const second = await launch();
  await expect.poll(() => boundsOf(second)).toEqual(bounds);
  await second.app.close();

  computer.write('setup/window.json', JSON.stringify({ version: 1, bounds: { ...bounds, x: -9000 } }));
  const third = await launch();
  await expect.poll(() => boundsOf(third)).toEqual({ ...bounds, x: 0 });
});

test('everything fits the smallest window', async ({ desktop, site }) => {
  const long = `/${'long-'.repeat(40)}.bin`;
  site.routes = { [long]: stall };
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.setSize(720, 480));
  await expect.poll(() => desktop.page.evaluate(() => innerWidth)).toBeLessThanOrEqual(720);
  await desktop.start(site.url(long));
  const parts = [desktop.button('Setup'), desktop.transfers, desktop.log, desktop.labelled('Queued')];
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
  await desktop.openSetup('Access');
  await expect(desktop.button('Save')).toBeInViewport({ ratio: 0.99 });
  await expect(desktop.page.getByRole('tab').last()).toBeInViewport({ ratio: 0.99 });
});
