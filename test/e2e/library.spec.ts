import fs from 'node:fs';
import { inProject } from '../../build/project.mjs';
import { command } from './support/command';
import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

test('a site is listed with its options, updated with them, and says what changed', async ({
  launch,
  site,
  computer,
}) => {
  site.routes = { '/': linksTo('a.html'), '/a.html': linksTo('deep.html'), '/deep.html': 'Deep' };
  const first = await launch({ args: ['-D2', '-Tmine'] });
  await first.copy(site.url());
  await first.app.close();

  const desktop = await launch();
  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveText([/This section · Deepest level: 2.*\d+ B in 2 files · .*(now|ago): 2 new/]);
  site.routes['/a.html'] += 'More';
  await desktop.chooseForSite('Update');
  await expect(desktop.sites).toContainText('1 changed');
  expect(computer.copyOf(site, 'mine')).toEqual(['a.html', 'index.html']);
  await desktop.button('1 changed').click();
  await expect(desktop.dialog.getByRole('listitem')).toHaveText([/^\/a\.html.*More/]);
  await desktop.button('Close').click();
  await desktop.button('Open copy').click();
  await expect.poll(() => computer.read('opened')).toBe(`${computer.path('mine')}/${site.folder}/index.html\n`);

  fs.rmSync(computer.path('mine'), { recursive: true });
  await desktop.showTab('Activity');
  await desktop.showTab('Library');
  await desktop.button('Forget this folder').click();
  await expect(desktop.button('Forget this folder')).toBeHidden();
  expect(JSON.parse(computer.read('setup/library.json')).folders).toEqual([]);
});

test('Remove keeps the files unless asked', async ({ desktop, site, otherSite, computer }) => {
  site.routes = otherSite.routes = { '/': 'Home' };
  await desktop.copy(site.url());
  await desktop.copy(otherSite.url());
  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveCount(2);
  await desktop.chooseForSite('Remove…', desktop.sites.last());
  await desktop.button('Remove').click();
  await expect(desktop.sites).toHaveCount(1);

  await desktop.chooseForSite('Remove…');
  await desktop.labelled('Also delete its files').check();
  await desktop.button('Remove and delete').click();
  await expect(desktop.page.getByText('No copies yet')).toBeVisible();
  expect([computer.copyOf(site), computer.copyOf(otherSite)]).toEqual([['index.html'], []]);
});

test('a scheduled update runs when it falls due, and its notification leads to what changed', async ({
  launch,
  site,
  computer,
}) => {
  site.routes = { '/': 'Old' };
  const first = await launch();
  await first.copy(site.url());
  await first.showTab('Library');
  await first.chooseForSite('Schedule…');
  await first.labelled('Every day').check();
  await first.saveSetup();
  await expect(first.sites).toContainText('next update');
  await first.app.close();

  let watch = (): void => undefined;
  const isWatched = new Promise<void>((resolve) => (watch = resolve));
  site.routes = {
    '/': (_, response) =>
      void isWatched.then(() => response.writeHead(200, { 'Content-Type': 'text/html' }).end('New')),
  };
  const stored = JSON.parse(computer.read('setup/library.json'));
  stored.schedules[0].dueMs = Date.now() + 4000;
  computer.write('setup/library.json', JSON.stringify(stored));
  const second = await launch();
  // The test's desktop shows no notifications, so this one is noted and clicked at once.
  await second.app.evaluate(({ Notification }) => {
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      process.env.NOTIFIED = this.body;
      this.emit('click');
    };
  });
  watch();
  await expect(second.dialog.locator('del, ins')).toHaveText(['Old', 'New']);
  expect(await second.app.evaluate(() => process.env.NOTIFIED)).toBe('1 page changed: “index.html”.');
  expect(computer.read(`${computer.copies}/${site.folder}/index.html`)).toBe('New');
  expect(JSON.parse(computer.read('setup/library.json')).schedules[0].dueMs).toBeGreaterThan(
    Date.now() + 23 * 3_600_000,
  );
});

test('the copied command line repeats the copy in a shell', async ({ launch, site, computer }) => {
  site.routes = { '/': linksTo('a.html', 'b.html'), '/a.html': 'A', '/b.html': 'B' };
  const folder = "Ann's 100% copies";
  const desktop = await launch({ args: [`-T${folder}`, '--exclude=b*', '--password=hush'] });
  await desktop.start(site.url());
  await desktop.button('Send it').click();
  await expect(desktop.summary).toBeVisible();
  await desktop.showTab('Library');
  await desktop.chooseForSite('Copy as command line…');
  await expect(desktop.labelled('Command')).toHaveValue(/--rule/);
  await desktop.button('Copy').click();
  await expect.poll(() => desktop.clipboard()).toMatch(/^(?!.*hush).*--rule/);
  await desktop.dialog.getByRole('combobox').selectOption('cron');
  await expect(desktop.labelled('Command')).toHaveValue(/^0 3 \* \* \* .*\\%.* --quiet$/);

  fs.rmSync(computer.path(folder), { recursive: true });
  expect((await command(computer, ['sh', '-c', await desktop.clipboard()])).code).toBe(0);
  expect(computer.copyOf(site, folder)).toEqual(['a.html', 'index.html']);
});

test('Search finds pages, shows their text as text, and opens them', async ({ desktop, site, otherSite, computer }) => {
  site.routes = { '/': linksTo('tea.html'), '/tea.html': '<title>&lt;img src=x&gt;Tea</title>A &lt;b&gt;green leaf' };
  otherSite.routes = { '/': '<title>Frog</title>A green animal' };
  await desktop.copy(site.url());
  // After a run, the index is made unasked.
  await expect.poll(() => fs.readdirSync(`${computer.copies}/.sitesip`)).toContain('search-1.sqlite');
  await desktop.copy(otherSite.url());
  await desktop.showTab('Search');
  await expect(desktop.page.getByRole('searchbox', { name: 'your copies' })).toBeFocused();
  await desktop.page.keyboard.type('GREEN');
  const results = desktop.page.getByRole('list', { name: 'Results' }).getByRole('listitem');
  await expect(results.locator('mark')).toHaveText(['green', 'green']);

  await desktop.labelled('Site').selectOption(`127.0.0.1:${site.port}`);
  await expect(results).toHaveText([/^<img src=x>Tea.*A <b>green leaf$/]);
  await results.getByRole('button').click();
  await expect.poll(() => computer.read('opened')).toBe(`${computer.copies}/${site.folder}/tea.html\n`);
  await desktop.page.getByRole('searchbox').fill('green NOT (');
  await expect(desktop.page.getByText('No page has all these words')).toBeVisible();
});

test('a folder that the command filled can be added, and any other is refused', async ({ desktop, site, computer }) => {
  site.routes = { '/': 'Home' };
  await command(computer, [process.execPath, inProject('dist/cli/sitesip.js'), '-Telsewhere', site.url()]);
  await desktop.answerFileDialog(computer.path('bin'));
  await desktop.chooseFromMenu('addFolder');
  await expect(desktop.alert).toContainText('holds no copy');
  await desktop.answerFileDialog(computer.path('elsewhere'));
  await desktop.chooseFromMenu('addFolder');
  await expect(desktop.sites).toContainText(`127.0.0.1:${site.port}`);
});

test('a quick update says what it did not ask for, and the next one is full again', async ({ desktop, site }) => {
  const paths = Array.from({ length: 14 }, (_, n) => `/${n}.html`);
  const entries = paths.map((path) => `<url><loc>${site.url(path)}</loc><lastmod>2020-01-01</lastmod></url>`);
  site.routes = Object.fromEntries(paths.map((path) => [path, `Page ${path}`]));
  site.routes['/'] = linksTo(...paths);
  site.routes['/sitemap.xml'] = (_, response) =>
    void response.writeHead(200, { 'Content-Type': 'application/xml' }).end(`<urlset>${entries.join('')}</urlset>`);
  const pagesAsked = () => site.requests.filter(({ url = '' }) => paths.includes(url)).length;
  await desktop.copy(site.url());
  await desktop.showTab('Library');
  await desktop.chooseForSite('Quick update');
  await desktop.showTab('Activity');
  await expect(desktop.summary).toContainText('Not asked for: 4 pages');
  expect(pagesAsked()).toBe(14 + 10);
  await desktop.copy(site.url());
  expect(pagesAsked()).toBe(14 + 10 + 14);
});
