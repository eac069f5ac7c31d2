import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

test("the window follows the system's PAC script, and falls back to http for a bare address", async ({
  launch,
  site,
  otherSite: proxy,
  computer,
}) => {
  site.routes = {
    '/': linksTo('a.html'),
    '/a.html': 'Direct',
    '/proxy.pac': `function FindProxyForURL(url, host) { return host == 'intranet.test' ? 'PROXY 127.0.0.1:${proxy.port}' : 'DIRECT' }`,
  };
  proxy.routes = { 'http://intranet.test/': '<title>Canteen</title>Through the proxy' };
  // Where no desktop environment keeps the system's settings, Chromium reads them from this variable.
  const desktop = await launch({ env: { auto_proxy: site.url('/proxy.pac') } });
  await desktop.copy('http://intranet.test/');
  expect(computer.read(`${computer.copies}/intranet.test/index.html`)).toContain('Through the proxy');

  await desktop.start(`127.0.0.1:${site.port}`);
  await expect(desktop.summary).toContainText('http:// was used');
  expect(computer.copyOf(site)).toEqual(['a.html', 'index.html']);
  await expect.poll(() => computer.read(`${computer.home}/history.json`)).toContain(site.url());
  await expect(desktop.button('Open copy')).toBeEnabled();

  await desktop.address.fill('http://intranet.test/');
  await desktop.chooseFromMenu('signIn');
  await expect.poll(() => proxy.requestsFor('http://intranet.test/').at(-1)?.headers['user-agent']).toContain('Chrome');
});
