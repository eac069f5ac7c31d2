import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Locator, Page } from '@playwright/test';
import axe from 'axe-core';
import { inProject } from '../../build/project.mjs';
import { Club } from './support/club';
import { command } from './support/command';
import type { Desktop } from './support/desktop';
import { expect, test } from './support/fixtures';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const addressIn = (bar: Page) => bar.getByRole('status', { name: 'Address' });

async function pageAt({ app }: Desktop, part: string): Promise<Page> {
  const find = () =>
    app
      .context()
      .pages()
      .find((page) => !page.isClosed() && page.url().includes(part));
  await expect.poll(find).toBeDefined();
  return find() as Page;
}

/** The click may not be confirmed before its page is gone. */
async function clickToClose(target: Locator): Promise<void> {
  await Promise.all([target.page().waitForEvent('close'), target.click().catch(() => undefined)]);
}

async function expectAccessible(bar: Page): Promise<void> {
  await bar.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await bar.emulateMedia({ colorScheme });
    const { violations } = await bar.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ preload: false }),
    );
    expect(violations.map(({ id }) => id)).toEqual([]);
  }
}

test('signs in through another server, copies, and survives the end of the session', async ({
  desktop,
  site,
  otherSite,
  computer,
}) => {
  test.slow();
  const club = new Club(site, otherSite);
  const update = () =>
    command(computer, [process.execPath, inProject('dist/desktop/packaged-launcher.js'), 'update', computer.copies]);
  const saved = (file: string) => computer.read(`${computer.copies}/${site.folder}/${file}`);
  async function signIn(): Promise<void> {
    const [bar, page] = [await pageAt(desktop, 'sign-in-bar'), await pageAt(desktop, '/who')];
    await expect(addressIn(bar)).toContainText(`http://localhost:${otherSite.port}/who`);
    await page.getByLabel('Password').fill('hunter2');
    await button(page, 'Next').click();
    await button(page, 'Give a code').click();
    const popUp = await pageAt(desktop, '/code');
    await expect(addressIn(bar)).toContainText('/code');
    for (const each of [page, popUp])
      expect(await each.evaluate(() => ['sitesip', 'require', 'process'].filter((name) => name in window))).toEqual([]);
    expect(await popUp.evaluate(() => Notification.requestPermission())).toBe('denied');
    await clickToClose(button(popUp, 'Confirm'));
    await expect(page.getByRole('heading')).toHaveText('Welcome');
    await expect(addressIn(bar)).toContainText(site.url());
    await clickToClose(button(bar, 'Done'));
  }

  await desktop.address.fill(site.url());
  await desktop.button('Sign in first…').click();
  await signIn();
  await expect(desktop.page.getByText('Signed in', { exact: true })).toBeVisible();
  await desktop.copy(site.url());
  expect(computer.copyOf(site)).toEqual(['index.html', 'minutes.html', 'news.html']);
  expect(site.requestsFor('/logout')).toEqual([]);

  club.news = 'Tuesday';
  expect([(await update()).code, saved('news.html')]).toEqual([0, 'Tuesday']);
  const agents = [...site.requests, ...otherSite.requests].map(({ headers }) => headers['user-agent']);
  expect([...new Set(agents)]).toEqual([expect.stringMatching(/^(?!.*(Electron|Sitesip)).*Chrome/i)]);
  const secret = computer.read(`setup/secrets/session-127.0.0.1%3A${site.port}.json`);
  expect([secret.includes(club.session), secret.includes('provider')]).toEqual([true, false]);
  const told = await desktop.page.evaluate('sitesip.request("state:get")');
  expect(JSON.stringify(told) + computer.read('setup/sitesip.log')).not.toContain(club.session);

  club.expire();
  club.news = 'Wednesday';
  expect(await update()).toMatchObject({ code: 10, stdout: expect.stringContaining('has ended') });
  await desktop.copy(site.url());
  await expect(desktop.summary).toContainText('has ended');
  expect([saved('index.html'), saved('news.html')]).toEqual([expect.stringContaining('Welcome'), 'Tuesday']);
  await expect(desktop.page.getByText('Session ended', { exact: true })).toBeVisible();
  await desktop.button('Sign in again…').click();
  await signIn();
  await desktop.button('Go on').click();
  await expect(desktop.summary).toContainText('Finished');
  expect(saved('news.html')).toBe('Wednesday');

  await desktop.showTab('Library');
  await desktop.sites.getByRole('button', { name: 'Forget' }).click();
  await expect(desktop.button('Sign in first…')).toBeVisible();
  expect(computer.read(`setup/secrets/session-127.0.0.1%3A${site.port}.json`)).toBe('');
  expect(await update()).toMatchObject({
    code: 10,
    stdout: expect.stringMatching(/redirects to .*\/who, on another server/),
  });
  expect(saved('news.html')).toBe('Wednesday');
});

test("the sign-in window uses the setup's proxy and authority, asks for a login and explains faults", async ({
  launch,
  site: proxy,
  computer,
}) => {
  test.slow();
  const [key, cert] = [computer.path('key.pem'), computer.path('cert.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=own -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  const secure = https.createServer({ key: computer.read(key), cert: computer.read(cert) }, ({ headers }, response) => {
    const isIn = headers.authorization === `Basic ${btoa('me:hunter2')}`;
    response
      .writeHead(isIn ? 200 : 401, { 'Content-Type': 'text/html', 'WWW-Authenticate': 'Basic realm="in"' })
      .end(isIn ? 'Inside' : '');
  });
  await once(secure.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = secure.address() as AddressInfo;
  // The authority vouches for the number, and not for this name.
  const misnamed = `https://localhost:${port}/`;
  proxy.routes[proxy.url()] = ({ headers }, response) => {
    const isKnown = headers['proxy-authorization'] === `Basic ${btoa('via:secret')}`;
    response.writeHead(isKnown ? 302 : 407, { Location: misnamed, 'Proxy-Authenticate': 'Basic realm="proxy"' }).end();
  };
  const env = { http_proxy: `http://via:secret@127.0.0.1:${proxy.port}` };
  const desktop = await launch({ args: [`--ca-certificate=${cert}`], env });
  async function open(url: string): Promise<Page> {
    await desktop.address.fill(url);
    await desktop.chooseFromMenu('signIn');
    return pageAt(desktop, 'sign-in-bar');
  }

  let bar = await open(proxy.url());
  await expect(bar.getByRole('alert')).toContainText('could not be loaded: its certificate');
  await expect(addressIn(bar)).toContainText(misnamed);
  await button(bar, 'Done').click();
  await expect(bar.getByRole('alert')).toContainText('has set no cookie');
  await expect(bar.getByText('an account that may only read')).toBeVisible();
  await expectAccessible(bar);
  await clickToClose(button(bar, 'Cancel'));
  expect(computer.read('setup/sessions.json')).toBe('');

  bar = await open(`https://127.0.0.1:${port}/`);
  for (const [said, password] of Object.entries({ 'asks for a user': 'wrong', 'did not accept': 'hunter2' })) {
    await expect(bar.getByRole('alert')).toContainText(said);
    await bar.getByLabel('User').fill('me');
    await bar.getByLabel('Password').fill(password);
    if (password === 'wrong') await expectAccessible(bar);
    await button(bar, 'Sign in').click();
  }
  await expect((await pageAt(desktop, `127.0.0.1:${port}`)).getByText('Inside')).toBeVisible();
  await clickToClose(button(bar, 'Done'));
  await desktop.copy(`https://127.0.0.1:${port}/`);
  expect(computer.read(`${computer.copies}/127.0.0.1_${port}/index.html`)).toBe('Inside');
  secure.close();
});
