import type { Bridge } from '../../shared/ipc';
import type { Desktop } from './support/desktop';
import { expect, test } from './support/fixtures';
import type { Route } from './support/site';

const basic = (login: string) => `Basic ${btoa(login)}`;

const forMembers: Route = ({ headers }, response) => {
  const status = headers.authorization === basic('ann:hush') ? 200 : 401;
  response.writeHead(status, { 'Content-Type': 'text/html', 'WWW-Authenticate': 'Basic realm="club"' }).end('Club');
};

const setupInPage = ({ page }: Desktop) =>
  page.evaluate(async () =>
    JSON.stringify(await (window as unknown as { sitesip: Bridge }).sitesip.request('setup:get', undefined)),
  );

test('the server list: new, change and delete', async ({ launch, site, computer }) => {
  site.routes = { '/club/1.html': forMembers, '/team/2.html': forMembers, '/team/3.html': forMembers };
  const first = await launch();
  await first.chooseFromMenu('serverList');
  await expect(first.page.getByText(/passwords are kept/i)).toContainText(computer.path('setup/passwords.json'));
  await first.button('New…').click();
  await first.labelled('Base URL').fill('nonsense');
  await first.button('OK').click();
  await expect(first.alert).toHaveText('"nonsense" is not a web address.');
  await first.labelled('Base URL').fill(site.url('/club/'));
  await first.labelled('User').fill('ann');
  await first.labelled('Password').fill('hush');
  await first.button('OK').click();
  await first.saveSetup();
  await first.copy(site.url('/club/1.html'));
  expect(computer.copyOf(site)).toEqual(['club/1.html']);
  expect(computer.read('setup/setup.json')).not.toContain('hush');
  await first.app.close();

  const second = await launch();
  expect(await setupInPage(second)).toMatch(/^(?!.*hush).*"ann"/);
  await second.openSetup('Server list');
  await second.page.getByRole('option', { name: '/club/' }).click();
  await second.button('Change…').click();
  await second.page.keyboard.press('Escape');
  await second.button('Change…').click();
  await expect(second.labelled('Password')).toBeEmpty();
  await second.labelled('Base URL').fill(site.url('/team/'));
  await second.button('OK').click();
  await second.saveSetup();
  await second.copy(site.url('/team/2.html'));
  expect(computer.copyOf(site)).toEqual(['club/1.html', 'team/2.html']);

  await second.openSetup('Server list');
  await second.page.getByRole('option', { name: '/team/' }).click();
  await second.button('Delete').click();
  await second.saveSetup();
  await second.copy(site.url('/team/3.html'));
  await expect(second.summary).toContainText('401');
  expect(computer.copyOf(site)).toEqual(['club/1.html', 'team/2.html']);
  expect(computer.read('setup/passwords.json')).toBe('');
});

test('the proxy is used with its password, until it is turned off', async ({ desktop, site, otherSite, computer }) => {
  const proxy = otherSite;
  proxy.routes = { [site.url('/1.html')]: 'From the proxy', [site.url('/2.html')]: 'From the proxy' };
  site.routes = { '/1.html': 'Direct', '/2.html': 'Direct' };
  await desktop.openSetup('Servers');
  await desktop.labelled('Proxy host').fill(proxy.url());
  await desktop.labelled('Proxy user').fill('pat');
  await expect(desktop.labelled('Proxy host')).toHaveValue('127.0.0.1');
  await expect(desktop.labelled('Port')).toHaveValue(String(proxy.port));
  await desktop.labelled('Proxy password').fill('hush');
  await desktop.saveSetup();
  await desktop.copy(site.url('/1.html'));
  expect(computer.read(`${computer.copies}/${site.folder}/1.html`)).toBe('From the proxy');
  expect(proxy.requests.at(-1)?.headers['proxy-authorization']).toBe(basic('pat:hush'));
  expect(await setupInPage(desktop)).toMatch(/^(?!.*hush).*"pat"/);

  await desktop.openSetup('Servers');
  await desktop.labelled('Use the proxy').uncheck();
  await desktop.saveSetup();
  await desktop.copy(site.url('/2.html'));
  expect(computer.read(`${computer.copies}/${site.folder}/2.html`)).toBe('Direct');
  expect(computer.read('setup/passwords.json')).toContain('hush');

  await desktop.openSetup('Servers');
  await desktop.button('Remove').click();
  await desktop.saveSetup();
  expect(computer.read('setup/passwords.json')).toBe('');
});
