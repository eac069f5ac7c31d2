import { expect, test } from './support/fixtures';

const APP = `<title>Tea</title><div id="root"></div>
  <script>fetch('/teas.txt').then((answer) => answer.text()).then((text) => root.append(text))</script>`;

test('a copy whose scripts need a server is opened served, and what a reader misses can be fetched', async ({
  desktop,
  site,
  computer,
}) => {
  site.routes = { '/': APP, '/teas.txt': 'Green sencha', '/late.txt': 'Late' };
  const opened = () => computer.read('opened').split('\n').filter(Boolean);
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('Checked in a browser: 1 of 1 page');
  expect(await desktop.accessibilityFaults()).toEqual([]);
  await desktop.button('Open copy').click();
  await expect.poll(opened).toHaveLength(1);
  const page = await fetch(opened().join());
  expect(await page.text()).toBe(APP);

  await desktop.chooseFromMenu('search');
  await desktop.page.getByRole('searchbox').fill('sencha');
  await desktop.page.getByRole('list', { name: 'Results' }).getByRole('button').click();
  await expect.poll(opened).toEqual([opened()[0], opened()[0]]);

  const askForMore = () => fetch(new URL('/late.txt', page.url), { headers: { referer: page.url } });
  await desktop.showTab('Problems');
  await expect(desktop.page.getByText('No problems')).toBeVisible();
  expect((await askForMore()).status).toBe(404);
  await desktop.page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(desktop.group('Found missing while you read')).toContainText(site.url('/late.txt'));
  await desktop.button('Fetch it').click();
  await expect.poll(async () => (await askForMore()).text(), { timeout: 60_000 }).toBe('Late');
});
