import type { Locator } from '@playwright/test';
import { TABS } from '../../shared/options/option';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

test('axe finds nothing serious in any view, in either theme, and each fits 800 × 600 at 200%', async ({
  desktop,
  site,
  otherSite,
}) => {
  test.slow();
  const { page } = desktop;
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.setSize(800, 600));
  async function zoomTo(factor: number): Promise<void> {
    await desktop.app.evaluate(
      ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0]?.webContents.setZoomFactor(to),
      factor,
    );
    await page.waitForFunction((to) => Math.abs(innerWidth * to - 800) < 40, factor);
  }
  async function check(shown: Locator | string): Promise<void> {
    await expect(typeof shown === 'string' ? page.getByText(shown).first() : shown.first()).toBeVisible();
    expect.soft(await desktop.accessibilityFaults(), String(shown)).toEqual([]);
    await zoomTo(2);
    expect.soft(await desktop.misfits(), String(shown)).toEqual([]);
    await zoomTo(1);
  }
  async function checkDialog(button: string, shown: Locator | string): Promise<void> {
    await (button === 'Preview' || button === 'New…' ? desktop.button(button).click() : desktop.chooseForSite(button));
    await check(shown);
    await page.keyboard.press('Escape');
  }

  for (const [tab, shown] of Object.entries({ Problems: 'Nothing to', Library: 'No copies', Search: 'No copies' })) {
    await desktop.showTab(tab);
    await check(shown);
  }
  await desktop.button('Start').click();
  await check(desktop.alert);

  site.routes = { '/': linksTo('a.html', 'missing.html', otherSite.url()), '/a.html': '<title>A</title>apple' };
  await desktop.address.fill(site.url());
  await checkDialog('Preview', desktop.group('Would be saved'));
  site.routes['/a.html'] = stall;
  await desktop.start(`${site.url()} ${otherSite.url()}`);
  await desktop.transfers.getByText('a.html').click();
  await desktop.queue.getByRole('button', { name: 'waiting' }).click();
  await check(desktop.transfers);
  await desktop.chooseFromMenu('exit');
  await check(desktop.dialog);
  await desktop.button('Keep copying').click();
  await desktop.button('Stop').click();
  await check(desktop.summary);
  site.routes['/a.html'] = '<title>A</title>apple';
  await desktop.button('Go on').click();
  await check('could not be copied');
  await desktop.copy(site.url());
  await check(desktop.summary);

  await desktop.showTab('Problems');
  await desktop.group('Links to other sites').getByRole('button').click();
  await check(desktop.button('Allow this server'));
  await desktop.showTab('Search');
  await page.getByRole('searchbox').fill('apple');
  await check(page.locator('mark'));
  await desktop.showTab('Library');
  await desktop.sites.getByRole('button', { name: 'More for' }).click();
  expect.soft(await desktop.accessibilityFaults(), 'the menu').toEqual([]);
  await page.keyboard.press('Escape');
  await check(desktop.sites);
  await checkDialog('Remove…', desktop.labelled('Also delete its files'));
  await checkDialog('Schedule…', 'Every day');
  await checkDialog('Site settings…', 'A blog or wiki');
  await checkDialog('Export…', 'One ZIP archive');
  await checkDialog('What changed', desktop.dialog.getByRole('listitem'));
  await checkDialog('Copy as command line…', desktop.labelled('Command'));

  for (const id of ['help', 'about'] as const) {
    await desktop.chooseFromMenu(id);
    await check(desktop.dialog);
    await page.keyboard.press('Escape');
  }
  await desktop.openSetup('Links');
  await desktop.labelled('Largest item').fill('huge');
  for (const tab of [...TABS, 'Changed']) {
    await desktop.showTab(tab);
    await check(desktop.dialog.getByRole('tabpanel', { name: tab }));
  }
  await desktop.showTab('Server list');
  await checkDialog('New…', desktop.labelled('Base URL'));
});

test("the colours follow the system's theme", async ({ desktop }) => {
  // Playwright would otherwise hold the page to the light one.
  await desktop.page.emulateMedia({ colorScheme: null });
  for (const [theme, colour] of [
    ['dark', 'rgb(31, 36, 38)'],
    ['light', 'rgb(244, 246, 246)'],
  ] as const) {
    await desktop.app.evaluate(({ nativeTheme }, source) => void (nativeTheme.themeSource = source), theme);
    await expect(desktop.page.locator('body')).toHaveCSS('background-color', colour);
  }
});

test('a site is copied, mended and removed with the keyboard alone', async ({ desktop, site, computer }) => {
  site.routes = { '/': linksTo('big.bin'), '/big.bin': stall };
  const { keyboard } = desktop.page;
  async function tabTo(target: Locator, key = 'Enter'): Promise<void> {
    await expect(target).toBeVisible();
    const isFocused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 40 && !(await isFocused()); presses++) await keyboard.press('Tab');
    await expect(target).toBeFocused();
    await keyboard.press(key);
  }
  const tab = (name: string) => desktop.page.getByRole('tab', { name });
  await keyboard.type(`${site.url()}\n`);
  await tabTo(desktop.button(`Skip ${site.url('/big.bin')}`));
  await expect(desktop.summary).toContainText('1 skipped');
  site.routes['/big.bin'] = 'whole';
  await tabTo(tab('Activity'), 'ArrowRight');
  await tabTo(desktop.button('Retry'));
  await expect(desktop.summary).toContainText('1 new, 1 unchanged');
  await tabTo(tab('Activity'), 'ArrowRight');
  await tabTo(tab('Problems'), 'ArrowRight');
  await tabTo(desktop.sites.getByRole('button', { name: 'More for' }));
  await expect(desktop.page.getByRole('menuitem').first()).toBeFocused();
  await keyboard.press('End');
  await expect(desktop.page.getByRole('menuitem', { name: 'Remove…' })).toBeFocused();
  await keyboard.press('Enter');
  await tabTo(desktop.labelled('Also delete its files'), 'Space');
  await tabTo(desktop.button('Remove and delete'));
  await expect(desktop.page.getByText('No copies yet')).toBeVisible();
  expect(computer.copyOf(site)).toEqual([]);
});
