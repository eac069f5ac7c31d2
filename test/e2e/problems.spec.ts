import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from './support/fixtures';
import { linksTo, type Route } from './support/site';

const failing: Route = (_request, response) => void response.writeHead(500).end();
const large: Route = (_request, response) =>
  void response.writeHead(200, { 'Content-Length': 3000 }).end('x'.repeat(3000));

test('Problems lists each reason with the linking page, and its remedy works', async ({
  launch,
  site,
  otherSite,
  computer,
}) => {
  otherSite.routes = { '/far.html': 'Far' };
  const links = linksTo('flaky.html', 'missing.html', 'big.bin', otherSite.url('/far.html'));
  site.routes = { '/': links, '/flaky.html': failing, '/big.bin': large };
  const desktop = await launch({ args: ['--tries=1', '-S1k'] });
  await desktop.copy(site.url());
  await desktop.button('See 3 problems, 2 left out').click();
  await expect(desktop.group('Broken links')).toContainText(/missing\.html.*404.*Linked from/);
  await desktop.group('Broken links').getByRole('button', { name: site.url() }).click();
  await expect.poll(() => computer.read('opened')).toBe(`${site.url()}\n`);

  const remedy = async (group: string, name: string) => {
    if (name === 'Allow this server') await desktop.group('Links to other sites').getByRole('button').click();
    await desktop.group(group).getByRole('button', { name }).click();
    await expect(desktop.summary).toContainText('1 new');
  };
  const runs = () => computer.read('setup/sitesip.log').match(/Start page/g)?.length;
  site.routes['/flaky.html'] = 'Mended';
  const steps = [
    ['Failed', 'Retry'],
    ['larger than the size limit', 'Raise the limit to 4 KiB'],
    [`on another server 127.0.0.1:${otherSite.port}`, 'Allow this server'],
  ] as const;
  for (const [index, [group, name]] of steps.entries()) {
    await remedy(group, name);
    await expect.poll(runs).toBe(index + 2);
    await desktop.showTab('Problems');
    await expect(desktop.page.getByRole('group')).toHaveCount(3 - index);
  }
  expect(computer.copyOf(site)).toEqual(['big.bin', 'flaky.html', 'index.html']);
  expect(computer.copyOf(otherSite)).toEqual(['far.html']);
  expect(computer.read('setup/setup.json')).toBe('');
});

test('a missing picture comes first, is found by its page, and is mended; other sites share one row', async ({
  launch,
  site,
  otherSite,
  computer,
}) => {
  const outside = [1, 2, 3].map((port) => `http://127.0.0.1:${port}/`);
  otherSite.routes = { '/logo.svg': '<svg/>' };
  site.routes = {
    '/': linksTo('about.html', 'gone.html', ...outside),
    '/about.html': `<img src="${otherSite.url('/logo.svg')}">`,
  };
  const desktop = await launch({ args: ['-I+'] });
  await desktop.showTab('Problems');
  await desktop.page.evaluate(() => {
    const isAtOdds = () => /Problems\s*1[^]*Nothing to report/.test(document.body.innerText);
    new MutationObserver(() => isAtOdds() && console.error('The badge and the view disagree.')).observe(document.body, {
      subtree: true,
      childList: true,
    });
  });
  await desktop.start(site.url());
  await desktop.showTab('Problems');
  const groups = desktop.page.getByRole('group');
  await expect(groups).toHaveText([
    /^Missing from pages.*logo\.svg/,
    /^Broken links/,
    /^Links to other sites on 3 servers[^:]*$/,
  ]);
  await expect(desktop.page.getByRole('tab', { name: 'Problems' })).toHaveText('Problems2');
  await desktop.labelled('Find a file or page').fill('ABOUT');
  await expect(groups).toHaveText([/logo\.svg/]);
  await desktop.button('Allow this server').click();
  await expect.poll(() => computer.copyOf(otherSite)).toEqual(['logo.svg']);
});

test('a run that saved one page says why, and offers the way out', async ({ desktop, site, computer }) => {
  site.routes = { '/a/': linksTo('/b.html'), '/b.html': 'B' };
  await desktop.copy(site.url('/a/'));
  await expect(desktop.summary).toContainText(
    "Only one page was saved, because 1 link was left out: outside the start URL's folder.",
  );
  await desktop.button('Copy the whole site').click();
  await expect(desktop.summary).toContainText('1 new, 1 unchanged');
  expect(computer.copyOf(site)).toEqual(['a/index.html', 'b.html']);
});

test('a notification comes when the window is in the background, and only then', async ({ launch, site, computer }) => {
  site.routes = { '/front.html': 'Front', '/back.html': 'Back' };
  // A bus of the test's own, with a notification server that prints what it shows.
  const address = `unix:path=${computer.path('bus')}`;
  const policy = '<allow own="*"/><allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/>';
  const config = `<busconfig><listen>${address}</listen><policy context="default">${policy}</policy></busconfig>`;
  const bus = spawn('dbus-daemon', [`--config-file=${computer.write('bus.conf', config)}`, '--print-address']);
  await once(bus.stdout, 'data');
  const env = { ...computer.env, DBUS_SESSION_BUS_ADDRESS: address };
  const { DISPLAY, XAUTHORITY } = process.env;
  const server = spawn('stdbuf', ['-oL', 'dunst', '-print'], { env: { ...env, DISPLAY, XAUTHORITY } });
  let seen = '';
  server.stdout.on('data', (data) => (seen += data));
  try {
    const ping = [
      'dbus-send',
      '--print-reply',
      '--dest=org.freedesktop.Notifications',
      '/',
      'org.freedesktop.DBus.Peer.Ping',
    ];
    await expect.poll(() => spawnSync('env', ping, { env }).status).toBe(0);
    const desktop = await launch({ env });
    const isFocused = () => desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getFocusedWindow() !== null);
    await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.focus());
    await expect.poll(isFocused).toBe(true);
    await desktop.copy(site.url('/front.html'));
    await desktop.address.fill(site.url('/back.html'));
    await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.hide());
    await expect.poll(isFocused).toBe(false);
    await desktop.chooseFromMenu('start');
    await expect.poll(() => seen).toMatch(/summary: '.*back\.html'\s+body: 'Finished after .*1 new/);
    expect(seen).not.toContain('front.html');
    await desktop.app.close();
  } finally {
    server.kill();
    bus.kill();
  }
});
