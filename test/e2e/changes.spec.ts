import fs from 'node:fs';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

const tea = (price: string) => `<title>&lt;i&gt;Tea</title><p>Assam costs ${price} euros`;

test('an update shows its words and versions, and is undone and redone by keyboard', async ({
  desktop,
  site,
  computer,
}) => {
  site.routes = { '/': linksTo('tea.html', 'a.bin'), '/tea.html': tea('four'), '/a.bin': '1' };
  const { page, dialog } = desktop;
  const press = (name: string) => desktop.button(name).last().press('Enter');
  const saved = () => computer.read(`${computer.copies}/${site.folder}/tea.html`);
  await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.setContentSize(800, 600));
  await desktop.copy(site.url());
  Object.assign(site.routes, { '/tea.html': tea('&lt;b&gt;five'), '/a.bin': '22' });
  await desktop.copy(site.url());

  await press('See what changed');
  await expect(dialog.getByRole('list', { name: 'Pages' }).getByRole('listitem')).toHaveText([/^<i>Tea/]);
  await expect(dialog.locator('del, ins')).toHaveText(['four', '<b>five']);
  await desktop.chooseFromMenu('find');
  await expect(dialog.getByRole('searchbox')).toBeFocused();
  await desktop.group('Other files').getByRole('button').press('Enter');
  await expect(desktop.group('Other files')).toContainText('/a.bin1 B → 2 B');
  await press('Earlier versions');
  await press('Show its changes');
  await expect(dialog.getByRole('list', { name: 'Versions' }).locator('del')).toHaveText('four');
  expect(await desktop.accessibilityFaults()).toEqual([]);
  await press('Open this version');
  await expect.poll(() => computer.read('opened')).toContain('http://127.0.0.1');
  expect(await (await fetch(computer.read('opened').trim())).text()).toContain('four');

  await press('Undo this update…');
  await press('Undo this update');
  await expect(dialog).toContainText('This update has been undone.');
  expect(saved()).toBe(tea('four'));
  await expect(desktop.button('Redo this update')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(desktop.button('Undo this update…')).toBeEnabled();
  expect(saved()).toContain('five');
  await dialog.getByRole('combobox', { name: 'Update' }).selectOption({ index: 1 });
  await expect(dialog.getByText('New', { exact: true })).toHaveCount(2);
  await page.keyboard.press('Escape');

  site.routes['/a.bin'] = stall;
  await desktop.start(site.url());
  await desktop.showTab('Library');
  await desktop.chooseForSite('What changed');
  await press('Undo this update…');
  await press('Undo this update');
  await expect(dialog).toContainText('A copy is under way in the same folder.');
  await press('Close');
  await press('Stop');
  await expect(desktop.sites).toContainText('Unfinished');

  await desktop.chooseForSite('Remove…');
  await page.getByLabel(/^Also delete its earlier versions \(\d.*B\)$/).press('Space');
  await press('Remove and delete');
  await expect(page.getByText('No copies yet')).toBeVisible();
  expect([fs.existsSync(`${computer.copies}/.sitesip/versions`), saved()]).toEqual([false, tea('&lt;b&gt;five')]);
});
