import { SITE_ACCESS } from '../../shared/loose-access';
import { TABS } from '../../shared/options/option';
import { OPTIONS, OPTION_NAMES } from '../../shared/options/schema';
import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

test('every option of the schema has a field on its tab, or else in the server list', async ({ desktop }) => {
  await desktop.button('Setup').click();
  for (const tab of TABS) {
    await desktop.showTab(tab);
    const helps = OPTION_NAMES.filter((name) => OPTIONS[name].tab === tab && !SITE_ACCESS.includes(name)).map(
      (name) => OPTIONS[name].help,
    );
    await expect(desktop.dialog.getByRole('tabpanel').locator('.note')).toHaveText(helps);
  }
});

test('Setup opens on a few fields, finds any other, and marks and resets what differs', async ({
  desktop,
  computer,
}) => {
  const labels = desktop.dialog.locator('.field > label');
  await desktop.button('Setup').click();
  await expect(desktop.dialog.locator('.field')).toHaveCount(5);
  await desktop.page.keyboard.type('depth\n');
  await expect(labels).toHaveText(['Deepest level']);
  await desktop.labelled('Deepest level').fill('4');
  await desktop.labelled('Find a setting').fill('--limit-rate');
  await desktop.labelled('Bytes a second').fill('1024k');
  await desktop.labelled('Find a setting').fill('password');
  await expect(desktop.button('Add for a site…')).toBeVisible();
  await desktop.showTab('Changed');
  await expect(labels).toHaveText(['Deepest level', 'Bytes a second']);
  await desktop.button('Reset Deepest level').click();
  await expect(desktop.labelled('Deepest level')).toHaveValue('');
  await expect(desktop.dialog.getByRole('tab', { name: 'Changed' })).toHaveText('Changed1');
  await desktop.saveSetup();
  expect(JSON.parse(computer.read('setup/setup.json')).options).toEqual({ rateBytesPerSecond: 1024 * 1024 });
});

test('a changed setup takes effect, and is there at the next launch', async ({ launch, site, computer }) => {
  site.routes = { '/': linksTo('2.html', 'a.bin'), '/2.html': linksTo('3.html'), '/3.html': 'Three', '/a.bin': 'A' };
  const first = await launch();
  await first.openSetup('Links');
  await first.labelled('Types').selectOption('All but these');
  await first.labelled('Extensions').fill('.BIN; zip');
  await first.labelled('Deepest level').fill('2');
  await first.showTab('Paths');
  await first.labelled('Folder for copies').fill('~/elsewhere');
  await first.showTab('Logging');
  await first.labelled('Log file').fill(computer.path('logs/mine.log'));
  await first.labelled('Additional information').check();
  await first.showTab('Servers');
  await first.labelled('E-mail address').fill('me@example.test');
  await first.saveSetup();
  await expect(first.page.getByText(`Copies go to ${computer.path('elsewhere')}`)).toBeVisible();

  await first.copy(site.url());
  expect(computer.copyOf(site, 'elsewhere')).toEqual(['2.html', 'index.html']);
  expect(computer.read('logs/mine.log')).toMatch(/Left out +\S+3\.html/);
  expect(site.requestsFor('/')[0]?.headers.from).toBe('me@example.test');
  await first.app.close();

  const second = await launch();
  await second.openSetup('Links');
  await expect(second.labelled('Extensions')).toHaveValue('bin, zip');
  await expect(second.labelled('Deepest level')).toHaveValue('2');
});

test('images come from no server, the same one or others', async ({ desktop, site, otherSite, computer }) => {
  site.routes = { '/': `<img src="near.svg"><img src="${otherSite.url('/far.svg')}">`, '/near.svg': '<svg/>' };
  otherSite.routes = { '/far.svg': '<svg/>' };
  const group = desktop.page.getByRole('group', { name: 'Pictures' });
  const copyAfterClicking = async (name: string) => {
    await desktop.button('Site settings…').click();
    await group.getByLabel(name).click();
    await desktop.saveSetup();
    await desktop.copy(site.url());
    return [...computer.copyOf(site), ...computer.copyOf(otherSite)];
  };
  expect(await copyAfterClicking('Pictures')).toEqual(['index.html']);
  expect(await copyAfterClicking('Pictures')).toEqual(['index.html', 'near.svg']);
  expect(await copyAfterClicking('from other servers')).toEqual(['index.html', 'near.svg', 'far.svg']);
});

test('options on the command line override the setup, and are not stored', async ({ launch, site, computer }) => {
  site.routes = { '/': linksTo('2.html'), '/2.html': 'Two' };
  const desktop = await launch({ args: ['-L-', '-T', 'here', '--debug', '--user-agent=Tester'] });
  await desktop.openSetup('Links');
  await expect(desktop.dialog.getByLabel('What to copy', { exact: true })).toHaveAccessibleDescription(
    /command line overrides/,
  );
  await desktop.labelled('Deepest level').fill('9');
  await desktop.saveSetup();
  await desktop.copy(site.url());
  expect(computer.copyOf(site, 'here')).toEqual(['index.html']);
  expect(site.requestsFor('/')[0]?.headers['user-agent']).toBe('Tester');
  expect(JSON.parse(computer.read('setup/setup.json')).options).toEqual({ maxDepth: 9 });
});
