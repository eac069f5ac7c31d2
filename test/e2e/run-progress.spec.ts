import type { Desktop } from './support/desktop';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

/** Electron has no getter for the taskbar's bar, so the values are noted on their way to it. */
async function watchTaskbar({ app }: Desktop): Promise<() => Promise<number | undefined>> {
  const values = await app.evaluateHandle(({ BrowserWindow }) => {
    const seen: number[] = [];
    for (const window of BrowserWindow.getAllWindows()) {
      const set = window.setProgressBar.bind(window);
      window.setProgressBar = (value) => (seen.push(value), set(value));
    }
    return seen;
  });
  return () => values.evaluate((seen) => seen.at(-1));
}

test('a run shows its counts, speed and time left, and each transfer has a bar and a Skip', async ({
  desktop,
  site,
}) => {
  site.routes = { '/': linksTo('1.bin', '2.bin'), '/1.bin': stall, '/2.bin': stall };
  const taskbar = await watchTaskbar(desktop);
  await desktop.start(site.url());
  const progress = desktop.page.getByRole('region', { name: 'Progress' });
  await expect(progress).toContainText(/1 saved of 3 found.*B\/s.*About .* left/);
  await expect(progress.getByRole('img', { name: 'Speed' })).toBeVisible();
  await expect(desktop.transfers.first().locator('progress')).toHaveJSProperty('position', 0.25);
  await expect.poll(taskbar).toBe(0.5);

  await desktop.button(`Skip ${site.url('/2.bin')}`).click();
  await expect(desktop.transfers).toHaveText([/1\.bin/]);
  await desktop.button(`Skip ${site.url('/1.bin')}`).click();
  await expect(desktop.summary).toContainText('2 skipped');
  expect(await taskbar()).toBe(-1);
});

test('Skip this folder drops it from the queue at once, and from later updates', async ({ launch, site, computer }) => {
  const links = ['b/1.html', 'a/1.bin', 'a/2.html', 'hold.bin', 'b/2.html', 'b/3.html', 'c.html'];
  site.routes = { '/': linksTo(...links), '/b/1.html': 'B', '/a/1.bin': stall, '/hold.bin': stall, '/c.html': 'C' };
  const desktop = await launch({ args: ['--connections=1'] });
  await desktop.start(site.url());
  await desktop.button(`Skip this folder: ${site.url('/a/1.bin')}`).click();
  await expect(desktop.transfers).toHaveText([/hold\.bin/]);
  await expect(desktop.labelled('Queued')).toHaveText('3');
  await desktop.log.getByText('/b/1.html').hover();
  await desktop.button(`Skip this folder: ${site.url('/b/1.html')}`).click();
  await expect(desktop.labelled('Queued')).toHaveText('1');

  await desktop.button('Stop').click();
  site.routes['/hold.bin'] = 'whole';
  await desktop.button('Go on where it stopped').click();
  await expect(desktop.summary).toContainText('Finished');
  expect(computer.copyOf(site)).toEqual(['b/1.html', 'c.html', 'hold.bin', 'index.html']);
  expect(site.requests.filter(({ url }) => /[23]\.html/.test(url ?? ''))).toEqual([]);
  await desktop.showTab('Library');
  await expect(desktop.sites).toContainText(`- ${site.url('/a/')}`);
});

test("the log is filtered, searched and copied, and names the window's fields", async ({ desktop, site }) => {
  site.routes = { '/a/': linksTo('x(1).html', 'missing.html', '/up.html'), '/a/x(1).html': 'X' };
  await desktop.copy(site.url('/a/'));
  await expect(desktop.log).toContainText('(see "What to copy" in Site settings)');
  const lines = desktop.log.locator('.line');
  await desktop.labelled('Lines to show').selectOption('Warnings and errors');
  await expect(lines).toHaveText([/Broken .*missing\.html/]);
  await desktop.labelled('Lines to show').selectOption('Everything');

  await desktop.chooseFromMenu('find');
  await expect(desktop.labelled('Search the log')).toBeFocused();
  await desktop.paste('X(1');
  await expect(lines).toHaveText([/Saved .*x\(1\)/]);
  await desktop.button('Copy').click();
  await expect.poll(() => desktop.clipboard()).toBe(`${await lines.textContent()}\n`);
});

test('closing in mid-run asks first, and the next launch offers to go on', async ({ launch, site, computer }) => {
  site.routes = { '/': linksTo('big.bin', 'a/1.bin'), '/big.bin': stall, '/a/1.bin': stall };
  const first = await launch();
  await first.start(site.url().replace('//', '//me:hush@'));
  await first.button(`Skip this folder: ${site.url('/a/1.bin')}`).click();
  await expect(first.transfers).toHaveText([/big\.bin/]);
  await first.chooseFromMenu('exit');
  await first.button('Keep copying').click();
  await expect(first.dialog).toBeHidden();
  await expect(first.transfers).toHaveCount(1);

  const child = first.app.process();
  await first.chooseFromMenu('exit');
  // The window may be gone before the click is acknowledged.
  await first
    .button('Stop and close')
    .click()
    .catch(() => undefined);
  await expect.poll(() => child.exitCode).toBe(0);
  expect(computer.read('setup/sitesip.log')).toContain('Stopped after');
  expect(computer.read('setup/queue.json')).not.toContain('hush');

  site.routes['/big.bin'] = 'whole';
  const second = await launch();
  await expect(second.queue).toContainText('1 copy is unfinished');
  await second.button('Go on').click();
  await expect(second.summary).toContainText('Finished');
  expect(computer.copyOf(site)).toEqual(['big.bin', 'index.html']);
  expect(site.requestsFor('/')).toHaveLength(1);
  await expect.poll(() => JSON.parse(computer.read('setup/queue.json')).copies).toEqual([]);
});
