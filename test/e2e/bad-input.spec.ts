import fs from 'node:fs';
import { expect, test } from './support/fixtures';

test('a wrong address, text or file gets one sentence', async ({ desktop, computer }) => {
  await desktop.button('Start').click();
  await expect(desktop.alert).toHaveText('Type or drop the address of a site first.');
  await desktop.start('<b>nonsense</b> here');
  await expect(desktop.alert).toHaveText('"<b>nonsense</b> here" is not a web address.');
  await desktop.drop({ 'text/plain': 'milk and eggs' });
  await expect(desktop.alert).toHaveText('That text has no web address in it.');
  await desktop.drop({}, [computer.write('list.txt', '# mine\nnonsense\n')]);
  await expect(desktop.alert).toHaveText('list.txt, line 2: "nonsense" is not a web address.');
  await desktop.drop({}, [computer.path('bin')]);
  await expect(desktop.alert).toHaveText('Cannot read bin; it may be a folder.');

  await desktop.button('Dismiss').click();
  await expect(desktop.alert).toHaveCount(0);
  expect(fs.existsSync(computer.copies)).toBe(false);
  expect(computer.read('setup/history.json')).toBe('');
});

test('a wrong folder gets one sentence, and the next run works', async ({ desktop, site, computer }) => {
  site.routes = { '/': 'Home' };
  const inTheWay = computer.write('Downloads', 'a file');
  await desktop.start(site.url());
  await expect(desktop.alert).toHaveText(/^Cannot [^\n]*Downloads\/Sitesip[^\n]*a file, not a folder\.$/);

  fs.rmSync(inTheWay);
  await desktop.copy(site.url());
  await expect(desktop.alert).toHaveCount(0);
  expect(computer.copyOf(site)).toEqual(['index.html']);
});

test('a log file that cannot be written is reported, and the copy is made', async ({ desktop, site, computer }) => {
  site.routes = { '/': 'Home' };
  fs.mkdirSync(computer.path('setup/sitesip.log'));
  await desktop.copy(site.url());
  await expect(desktop.alert).toHaveText(/^Cannot write the log file .*: it is a folder\.$/);
  expect(computer.copyOf(site)).toEqual(['index.html']);
});

test('a start page that fails is named in the summary', async ({ desktop, site }) => {
  await desktop.copy(site.url('/missing.html'));
  await expect(desktop.summary).toContainText(/missing\.html could not be copied: .*404/);
  await expect(desktop.button('Open copy')).toBeDisabled();
});

test('damaged setup and history files are reported and kept aside', async ({ launch, site, computer }) => {
  site.routes = { '/': 'Home' };
  computer.write('setup/setup.json', '{ "version": 1, "opt');
  computer.write('setup/history.json', '{ "urls": 7 }');
  const desktop = await launch();
  await expect(desktop.alert).toHaveText([/setup\.json is damaged/, /history\.json is damaged/]);

  await desktop.copy(site.url());
  expect(computer.copyOf(site)).toEqual(['index.html']);
  expect(computer.read('setup/setup.json.damaged')).toBe('{ "version": 1, "opt');
  expect(computer.read('setup/history.json.damaged')).toBe('{ "urls": 7 }');
  await desktop.button('Dismiss').first().click();
  await expect(desktop.alert).toHaveText([/history\.json/]);
});

test('Setup shows a mistake at its field and saves nothing', async ({ desktop, computer }) => {
  await desktop.openSetup('Links');
  await desktop.labelled('Largest item').fill('huge');
  await desktop.labelled('Largest item').blur();
  await expect(desktop.labelled('Largest item')).toHaveAccessibleDescription(/takes a size such as .*not "huge"/);

  await desktop.showTab('Paths');
  await desktop.button('Save').click();
  await expect(desktop.labelled('Largest item')).toBeFocused();
  await desktop.labelled('Largest item').fill('2m');
  await desktop.labelled('Types').selectOption('Only these');
  await desktop.button('Save').click();
  await expect(desktop.alert).toContainText('Name the extensions');
  await desktop.labelled('Extensions').fill('html');

  await desktop.showTab('Servers');
  await desktop.labelled('Proxy host').fill('127.0.0.1');
  await desktop.labelled('Port').fill('70000');
  await desktop.button('Save').click();
  await expect(desktop.alert).toHaveText('The port takes a whole number from 1 to 65535.');
  await expect(desktop.labelled('Port')).toBeFocused();

  await desktop.page.keyboard.press('Escape');
  await expect(desktop.page.getByRole('dialog')).toHaveCount(0);
  expect(computer.read('setup/setup.json')).toBe('');
});
