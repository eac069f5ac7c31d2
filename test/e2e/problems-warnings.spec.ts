import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

test('links that act are listed, and followed only after a warning', async ({ desktop, site }) => {
  site.routes = { '/': linksTo('a.html', 'notes/41/delete'), '/a.html': 'A', '/notes/41/delete': 'Deleted' };
  await desktop.address.fill(site.url());
  await desktop.button('Preview').click();
  await expect(desktop.group('may change the site')).toBeVisible();
  await desktop.page.keyboard.press('Escape');
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('Not followed: 1 link that may change the site.');
  await desktop.showTab('Problems');
  await expect(desktop.group('may change the site')).toContainText('its address says "delete"');
  await desktop.button('Follow them anyway…').click();
  await expect(desktop.alert).toContainText('can destroy');
  expect(await desktop.accessibilityFaults()).toEqual([]);
  await desktop.page.keyboard.press('Enter');
  await expect(desktop.dialog).toHaveCount(0);

  await desktop.openSetup('Limits');
  await desktop.labelled('Follow links that act').click();
  await expect(desktop.alert).toContainText('can destroy');
  await desktop.page.keyboard.press('Escape');
  await expect(desktop.labelled('Follow links that act')).not.toBeChecked();
  await desktop.button('Cancel').click();
  expect(site.requestsFor('/notes/41/delete')).toEqual([]);

  await desktop.button('Follow them anyway…').click();
  await desktop.button('Follow them anyway').click();
  await expect.poll(() => site.requestsFor('/notes/41/delete')).toHaveLength(1);
});

test('stand-in pages are refused until the change is accepted', async ({ desktop, site, computer }) => {
  const page = () => computer.read(`${computer.copies}/${site.folder}/a.html`);
  site.routes = { '/': linksTo('a.html', 'b.html'), '/a.html': 'Assam', '/b.html': 'Bancha' };
  await desktop.copy(site.url());
  Object.assign(site.routes, { '/a.html': 'Closed', '/b.html': 'Closed' });
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('one and the same page in place of 2 pages, so the good copy was kept');
  await expect(desktop.button('Accept the change…')).toBeVisible();
  await desktop.button('Accept the change…').click();
  expect(page()).toBe('Assam');
  await desktop.button('Accept the change').click();
  await expect.poll(page).toBe('Closed');
});

test('a check for robots on a first copy leads to Sign in first', async ({ desktop, site }) => {
  site.routes = { '/': '<title>Just a moment...</title><script></script>' };
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('a check for robots in place of the start page');
  await expect(desktop.summary.getByRole('button', { name: 'Sign in first…' })).toBeVisible();
});
