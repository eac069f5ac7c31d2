import { inProject } from '../../build/project.mjs';
import { command } from './support/command';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

const CHAIN = { '/': linksTo('2.html'), '/2.html': linksTo('3.html'), '/3.html': linksTo('4.html'), '/4.html': 'Four' };

test("a site's settings hold for it alone, before its first run and later", async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  site.routes = otherSite.routes = CHAIN;
  await desktop.address.fill(site.url('/mistyped'));
  await desktop.button('Site settings…').click();
  await desktop.labelled('Deepest level').fill('2');
  await desktop.saveSetup();
  await desktop.copy(site.url('/mistyped'));
  await desktop.copy(site.url());
  await desktop.copy(otherSite.url());
  await desktop.copy(site.url());
  expect([computer.copyOf(site).length, computer.copyOf(otherSite).length]).toEqual([2, 4]);

  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveText([/Deepest level: 2/, /This section\d/]);
  await desktop.chooseForSite('Site settings…');
  await desktop.labelled('Deepest level').fill('3');
  await desktop.button('Save and update').click();
  await expect.poll(() => computer.copyOf(site)).toEqual(['2.html', '3.html', 'index.html']);
  expect(computer.read('setup/setup.json')).toBe('');
});

test('settings that are saved while a run has the folder last, and reach the command', async ({
  launch,
  site,
  otherSite,
  computer,
}) => {
  site.routes = CHAIN;
  otherSite.routes = { '/big.bin': stall };
  const first = await launch({ args: ['-D1'] });
  await first.copy(site.url());
  await first.start(otherSite.url('/big.bin'));
  await expect(first.transfers).toHaveCount(1);
  await first.showTab('Library');
  await first.chooseForSite('Site settings…', first.sites.filter({ hasText: `:${site.port}` }));
  await first.labelled('Deepest level').fill('2');
  await first.saveSetup();
  await first.app.close();

  otherSite.routes = { '/big.bin': 'whole' };
  await launch();
  await expect.poll(() => JSON.parse(computer.read('setup/library.json')).edits).toEqual([]);
  await command(computer, [process.execPath, inProject('dist/cli/sitesip.js'), 'update', computer.copies]);
  expect(computer.copyOf(site)).toEqual(['2.html', 'index.html']);
});

test('"All files of a type" finds them through the pages, and takes nothing else', async ({
  desktop,
  site,
  computer,
}) => {
  site.routes = {
    '/a/': `<img src=logo.svg><link rel=stylesheet href=s.css>${linksTo('/list.php', 'film.bin')}`,
    '/list.php': linksTo('/files/One.PDF', '/files/two.ogg', '/files/three.zip'),
    '/files/One.PDF': (_, response) =>
      void response.writeHead(200, { 'Content-Type': 'application/pdf' }).end('%PDF-1'),
    '/files/two.ogg': (_, response) => void response.writeHead(200, { 'Content-Type': 'audio/ogg' }).end('OggS'),
  };
  await desktop.button('Site settings…').click();
  await desktop.dialog.getByRole('radio', { name: 'All files of a type' }).check();
  await desktop.labelled('File types').fill('*.pdf; OGG');
  await desktop.saveSetup();
  await expect(desktop.labelled('What to copy')).toHaveValue('same-server');
  await desktop.copy(site.url('/a/'));
  expect(site.requests.map(({ url }) => url).sort()).toEqual([
    '/a/',
    '/files/One.PDF',
    '/files/two.ogg',
    '/list.php',
    '/robots.txt',
  ]);
  await desktop.button('Gather the files…').click();
  await expect(desktop.summary).not.toContainText('Missing from pages');
  await desktop.answerFileDialog(computer.path('papers'));
  await desktop.button('Choose where…').click();
  await expect(desktop.dialog).toContainText('2 files written');
  expect([computer.read('papers/One.PDF'), computer.read('papers/two.ogg')]).toEqual(['%PDF-1', 'OggS']);
});
