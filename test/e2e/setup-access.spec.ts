import { inProject } from '../../build/project.mjs';
import { command } from './support/command';
import type { Computer } from './support/computer';
import { expect, test } from './support/fixtures';
import type { Site } from './support/site';

const runCommand = (computer: Computer, args: string[]) =>
  command(computer, [process.execPath, inProject('dist/cli/sitesip.js'), ...args]);
const tokensAt = (site: Site) => [...new Set(site.requests.splice(0).map(({ headers }) => headers['x-token']))];

/** As a setup that was saved when these could be typed for no site. */
function storeLooseSecrets(computer: Computer): void {
  computer.write('setup/setup.json', JSON.stringify({ version: 1, options: { user: 'ann' }, passwords: 'file' }));
  computer.write('setup/passwords.json', JSON.stringify({ password: 'hush', headers: ['X-Token: hush'] }));
}

test('a header and a sign-in form that are typed in Setup go to their site alone', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  const form = '<form action="/enter"><input name="pass" type="password"></form>';
  site.routes = { '/': 'Mine', '/login': form, '/enter?pass=hush': 'Welcome' };
  otherSite.routes = { '/': 'Other', '/login': form };
  await desktop.openSetup('Access');
  await desktop.button('Add for a site…').click();
  await desktop.labelled('Base URL').fill(site.url());
  await desktop.labelled('Extra headers').fill('no colon');
  await desktop.button('OK').click();
  await expect(desktop.alert).toContainText('"Extra headers" takes a request header');
  await desktop.labelled('Extra headers').fill('X-Token: hush\n');
  await desktop.labelled('Sign-in page').fill('/login');
  await desktop.labelled('Sign-in fields').fill('pass=hush');
  expect(await desktop.accessibilityFaults()).toEqual([]);
  await desktop.button('OK').click();
  await desktop.saveSetup();
  await desktop.copy(site.url());
  await desktop.copy(otherSite.url());
  expect([site.requestsFor('/enter?pass=hush').length, otherSite.requestsFor('/login')]).toEqual([1, []]);
  expect([tokensAt(site), tokensAt(otherSite)]).toEqual([['hush'], [undefined]]);
  await runCommand(computer, [otherSite.url(), site.url()]);
  expect([tokensAt(site), tokensAt(otherSite)]).toEqual([['hush'], [undefined]]);
});

test.describe('what is stored for no site', () => {
  test.beforeEach(({ computer, site, otherSite }) => {
    storeLooseSecrets(computer);
    site.routes = otherSite.routes = { '/': 'Tea' };
  });

  test('works headless, and goes to a new server only once the window has asked', async ({
    launch,
    site,
    otherSite,
    computer,
  }) => {
    await runCommand(computer, [site.url()]);
    expect(tokensAt(site)).toEqual(['hush']);
    const desktop = await launch();
    await desktop.copy(site.url());
    expect(tokensAt(site)).toEqual(['hush']);

    await desktop.address.fill(otherSite.url());
    for (const button of ['Sign in first…', 'Start', 'Preview']) {
      await desktop.button(button).click();
      await expect(desktop.page.getByText('Setup holds a password and extra headers')).toBeVisible();
      if (button === 'Start') expect(await desktop.accessibilityFaults()).toEqual([]);
      await desktop.button('Cancel').click();
    }
    await desktop.button('Close').click();
    expect(otherSite.requests).toEqual([]);

    await desktop.start(otherSite.url());
    await desktop.button('Go on without it').click();
    await expect(desktop.summary).toContainText(String(otherSite.port));
    await desktop.copy(otherSite.url());
    await runCommand(computer, ['update', computer.copies]);
    expect([tokensAt(site), tokensAt(otherSite)]).toEqual([['hush'], [undefined]]);
  });

  test('is sent if the user agrees, and can be tied to its site in the question', async ({
    launch,
    site,
    otherSite,
    computer,
  }) => {
    const desktop = await launch();
    await desktop.start(site.url());
    await desktop.button('Send it').click();
    await expect(desktop.summary).toContainText(String(site.port));
    await desktop.start(otherSite.url());
    await desktop.labelled('The site that it belongs to').fill(site.url('/members/'));
    await desktop.button('Tie it to that site').click();
    await expect(desktop.summary).toContainText(String(otherSite.port));
    expect([tokensAt(site), tokensAt(otherSite)]).toEqual([['hush'], [undefined]]);
    expect(JSON.parse(computer.read('setup/passwords.json'))).toEqual({
      servers: [{ baseUrl: site.url(), user: 'ann', password: 'hush', headers: ['X-Token: hush'] }],
    });
  });

  test('can be tied to its site in Setup', async ({ launch, site, computer }) => {
    const desktop = await launch();
    await desktop.openSetup('Access');
    await desktop.button('Tie to a site…').click();
    await desktop.labelled('Base URL').fill(site.url());
    await desktop.button('OK').click();
    await desktop.saveSetup();
    expect(JSON.parse(computer.read('setup/passwords.json'))).toEqual({
      servers: [{ baseUrl: site.url(), user: 'ann', password: 'hush', headers: ['X-Token: hush'] }],
    });
    expect(computer.read('setup/setup.json')).not.toContain('ann');
  });
});
