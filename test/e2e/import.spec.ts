import fs from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

test('a w3mir configuration is shown, then copied into the library', async ({ desktop, site, otherSite, computer }) => {
  const { page } = desktop;
  const folder = path.join(computer.root, 'mirror');
  const stored = () => fs.readFileSync(path.join(computer.root, 'setup/queue.json'), 'utf8');
  let queueDuringRun = '';
  site.routes = {
    '/docs/': (request, response) => {
      queueDuringRun = stored();
      if (request.headers.authorization !== `Basic ${btoa('me:hush')}`) response.writeHead(401).end();
      else response.writeHead(200, { 'Content-Type': 'text/html' }).end(linksTo('x.cgi', otherSite.url('/art/a.html')));
    },
  };
  otherSite.routes = { '/art/a.html': 'A' };

  await desktop.drop({}, [computer.write('.w3mirc', `URL: ${site.url()}\r\n\r\nIgnore-RE: m/a++/\r\n`)]);
  await expect(desktop.alert).toContainText('.w3mirc, line 3: The pattern has the possessive repeat');
  await desktop.drop({}, [computer.write('print.cfg', `URL: ${site.url()}\nFile-Disposition: stdout`)]);
  await expect(desktop.alert).toContainText('print.cfg, line 2: "stdout" needs a terminal');

  const lines = `Options: recurse, remove\nURL: ${site.url('/docs/')}\nAlso: ${otherSite.url('/art/')} art\nCd: ${folder}
    Ignore: *.cgi\nHeader: <b>A copy</b>\nAuth-Domain: */*\nAuth-User: me\nAuth-Passwd: hush`;
  await desktop.answerFileDialog(computer.write('tea.cfg', lines));
  await desktop.chooseFromMenu('importConfiguration');
  await expect(desktop.dialog).toContainText(folder);
  await expect(desktop.dialog).toContainText('<b>A copy</b>');
  await expect(desktop.dialog).not.toContainText('hush');
  await expect(desktop.dialog.getByRole('row', { name: `${otherSite.url('/art/')} art` })).toBeVisible();
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run('dialog', { preload: false }),
    );
    expect(violations.map(({ id }) => id)).toEqual([]);
  }
  expect(site.requests).toEqual([]);

  await desktop.dialog.getByRole('button', { name: 'Start' }).click();
  await expect(desktop.summary).toContainText('2 new');
  expect(fs.readFileSync(path.join(folder, 'index.html'), 'utf8')).toContain('href="art/a.html"');
  expect(fs.readFileSync(path.join(folder, 'art/a.html'), 'utf8')).toBe('<b>A copy</b>A');
  expect(queueDuringRun).toContain(otherSite.url('/art/'));
  expect(queueDuringRun).not.toContain('hush');

  await desktop.showTab('Library');
  await desktop.chooseForSite('Update');
  await desktop.showTab('Activity');
  await expect(desktop.summary).toContainText('2 unchanged');
});
