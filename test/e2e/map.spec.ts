import type { Desktop } from './support/desktop';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

const branch = ({ page }: Desktop, name: string) => page.getByRole('treeitem', { name: new RegExp(`^${name}( |$)`) });
const tick = (desktop: Desktop, name: string) => branch(desktop, name).locator('.tick').click();

test('a wiki is copied without its talk pages, from its preview and by keyboard', async ({
  desktop,
  site,
  computer,
}) => {
  const paths = ['Main', 'Tea', 'Talk:Tea', 'User_talk:Ann'].map((name) => `/wiki/${name}`);
  site.routes = Object.fromEntries(paths.map((to) => [to, `<title>On ${to.slice(6)}</title>${linksTo(...paths)}`]));
  site.routes['/sitemap.xml'] = site.url('/news/today');
  const { page } = desktop;
  const estimate = page.getByRole('status', { name: 'Estimate' });
  await desktop.address.fill(site.url('/wiki/Main'));
  await desktop.button('Preview').click();
  await expect(estimate).toContainText(/^4 pages, about .*Sure of the pages/);
  await desktop.button('Choose sections on the map').click();
  await expect(branch(desktop, 'Tea')).toContainText('On Tea');
  await expect(branch(desktop, 'news/')).toContainText('outside the section');

  await desktop.button('Copy what is ticked').focus();
  for (const key of ['Tab', 'End', 'ArrowLeft', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(branch(desktop, 'User_talk:')).toBeVisible();
  await page.keyboard.press('Space');
  await expect(estimate).toContainText(/^2 pages/);
  await expect(branch(desktop, 'User_talk:')).not.toBeChecked();
  await expect(branch(desktop, 'wiki/')).toHaveAttribute('aria-checked', 'mixed');
  await page.keyboard.press('ArrowLeft');
  await expect(branch(desktop, 'User_talk:')).toBeHidden();
  await page.keyboard.press('n');
  await expect(page.locator('.map-line.active')).toContainText('news/');
  expect(await desktop.accessibilityFaults()).toEqual([]);

  await desktop.button('Copy what is ticked').press('Enter');
  await expect(desktop.summary).toContainText('2 new');
  expect(computer.copyOf(site)).toEqual(['wiki/Main.html', 'wiki/Tea.html']);
  await desktop.showTab('Library');
  await desktop.chooseForSite('Copy as command line…');
  await expect(desktop.labelled('Command')).toHaveValue(
    /'--rule=- \S+\/wiki\/Talk:\*' '--rule=- \S+\/wiki\/\*_talk:\*'/,
  );
});

test('ticks steer a running copy, and then add to it and trim it', async ({ desktop, site, otherSite, computer }) => {
  otherSite.routes = { '/far.html': 'Far' };
  site.routes = {
    '/docs/': linksTo('old/big.bin', 'slow/a.bin', '/blog/', otherSite.url('/far.html')),
    '/docs/old/big.bin': 'x'.repeat(50_000),
    '/docs/slow/a.bin': stall,
    '/blog/': 'Blog',
  };
  const { page } = desktop;
  const rules = page.getByRole('region', { name: 'Rules' }).getByRole('listitem');
  await desktop.start(site.url('/docs/'));
  await desktop.pressShortcut('5');
  await tick(desktop, 'blog/');
  await expect.poll(() => computer.copyOf(site)).toEqual(['blog/index.html', 'docs/index.html', 'docs/old/big.bin']);
  await tick(desktop, 'slow/');
  await expect(page.getByText('The copy has all that is ticked.')).toBeVisible();

  await branch(desktop, 'Other servers').click();
  await tick(desktop, `127.0.0.1:${otherSite.port}`);
  await desktop.button('Update now').click();
  await expect.poll(() => computer.copyOf(otherSite)).toEqual(['far.html']);
  await expect(page.getByText('The copy has all that is ticked.')).toBeVisible();

  const space = page.getByRole('region', { name: 'What takes the space' });
  await space.getByRole('button', { name: /docs\/old\/big\.bin 48\.8 KiB \d+%/ }).click();
  await expect(page.locator('.map-line.active')).toContainText('big.bin');
  await page.keyboard.press('Space');
  await tick(desktop, 'blog/');
  await expect(rules).toHaveText([/^- .*\/big\.bin$/, `++ ${otherSite.url()}`, `- ${site.url('/docs/slow/')}`]);

  await desktop.app.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    window?.setContentSize(800, 600);
    window?.webContents.setZoomFactor(2);
  });
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(400);
  expect(await page.locator('.map').evaluate((map) => map.scrollWidth - map.clientWidth)).toBe(0);
  await page.getByRole('tree').press('Home');
  await expect(page.locator('.map-line.active')).toBeInViewport();
  await expect(desktop.button('Trim…')).toBeEnabled();
  expect(await desktop.accessibilityFaults()).toEqual([]);
  await desktop.button('Trim…').press('Enter');
  await expect(desktop.alert).toContainText('deletes 2 files (48.8 KiB)');
  await desktop.button('Trim the copy').press('Enter');
  await expect(page.getByText('The copy has all that is ticked.')).toBeAttached();
  expect(computer.copyOf(site)).toEqual(['docs/index.html']);
});
