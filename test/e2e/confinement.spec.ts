import { inProject } from '../../build/project.mjs';
import { expect, test } from './support/fixtures';
import { linksTo } from './support/site';

/** The bridge as a page that ignores its types would use it. */
type Untyped = { sitesip: { request(channel: string, payload?: unknown): Promise<unknown> } };

test('the page is sandboxed, and has the bridge and nothing of Node', async ({ desktop }) => {
  const preferences = await desktop.app.evaluate(({ webContents }) =>
    (webContents.getAllWebContents()[0] as unknown as { getLastWebPreferences(): unknown }).getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const seen = await desktop.page.evaluate(() => ({
    node: ['require', 'process', 'Buffer'].filter((name) => name in window),
    bridge: Object.keys((window as unknown as Untyped).sitesip),
  }));
  expect(seen).toEqual({ node: [], bridge: ['request', 'listen'] });
});

test('the policy forbids the network and markup made from text', async ({ desktop, site }) => {
  const violated = await desktop.page.evaluate(async (url) => {
    const directives: string[] = [];
    const all = new Promise<void>((resolve) =>
      addEventListener(
        'securitypolicyviolation',
        (event) => directives.push(event.effectiveDirective) === 3 && resolve(),
      ),
    );
    new Image().src = url;
    await Promise.allSettled([fetch(url), (async () => (document.createElement('p').innerHTML = '<b>'))()]);
    await all;
    return directives.sort();
  }, site.url());
  expect(violated).toEqual(['connect-src', 'img-src', 'require-trusted-types-for']);
  expect(site.requests).toEqual([]);
  await expect.poll(() => desktop.errors.join()).toContain('Content Security Policy');
  await desktop.app.close();
  desktop.errors.length = 0;
});

test('the page can neither leave nor open a window', async ({ desktop, site }) => {
  expect(await desktop.page.evaluate((url) => window.open(url), site.url())).toBeNull();
  const wasPrevented = await desktop.app.evaluate(({ webContents }, url) => {
    const [contents] = webContents.getAllWebContents();
    void contents?.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return new Promise((resolve) => contents?.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)));
  }, site.url());
  expect(wasPrevented).toBe(true);
  expect(desktop.app.windows()).toHaveLength(1);
  expect(site.requests).toEqual([]);
});

test('main refuses a malformed request', async ({ desktop, computer }) => {
  const ask = (channel: string, payload: unknown) =>
    desktop.page.evaluate((m) => (window as unknown as Untyped).sitesip.request(m.channel, m.payload), {
      channel,
      payload,
    });
  expect(await ask('run:start', 7)).toEqual({ refusal: 'The request "run:start" is malformed.' });
  expect(await ask('copy:open', computer.root)).toEqual({ refusal: 'The request "copy:open" is malformed.' });
  expect(await ask('setup:save', { changes: { tries: 'many' } })).toEqual({
    refusal: expect.stringContaining('tries'),
  });
  await expect(ask('no:such', undefined)).rejects.toThrow('No handler registered');
  expect(computer.read('setup/setup.json') + computer.read('opened')).toBe('');
});

test('only pages of a copy and web addresses are handed to the system', async ({ desktop, site, computer }) => {
  site.routes = { '/': linksTo('run.sh'), '/run.sh': '#!/bin/sh' };
  computer.write('outside.html', 'Not of the copy');
  await desktop.copy(site.url());
  await desktop.showTab('Library');
  await expect(desktop.sites).toHaveCount(1);
  const requests = [
    ['search:open', { folder: computer.copies, file: `${site.folder}/run.sh` }],
    ['search:open', { folder: computer.copies, file: '../../outside.html' }],
    ['search:open', { folder: computer.root, file: 'outside.html' }],
    ['site:open', { site: { folder: computer.root, id: 1 }, what: 'folder' }],
    ['address:open', `file://${computer.path('outside.html')}`],
  ] as const;
  const answers = await desktop.page.evaluate(
    (all) =>
      Promise.all(all.map(([channel, payload]) => (window as unknown as Untyped).sitesip.request(channel, payload))),
    requests,
  );
  expect(answers).toEqual(requests.map(() => ({ refusal: expect.stringMatching(/opened|library/) })));
  expect(computer.read('opened')).toBe('');
});

test('main refuses a request from another page', async ({ desktop }) => {
  const answer = await desktop.app.evaluate(async ({ BrowserWindow }, preload) => {
    const other = new BrowserWindow({ show: false, webPreferences: { preload } });
    await other.loadURL('about:blank');
    return other.webContents.executeJavaScript("sitesip.request('setup:get')");
  }, inProject('dist/desktop/preload.cjs'));
  expect(answer).toEqual({ refusal: 'This page may not ask that.' });
});
