// Copying a site changes nothing on it, by whichever way an address comes.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readProblems } from '../../../../electron/engine/inspect/problems';
import { FLAG } from '../../../../electron/engine/mirror/catalog/copies';
import { Database } from '../../../../electron/engine/mirror/catalog/database';
import { FORMER_WAYS } from '../../../../shared/options/former-ways';
import { newCopy } from '../../../support/copy';
import { html, linking, moved, sentAs, startSite } from '../../../support/site';

const MEMBER = { headers: ['Cookie: id=1'] };
const MARKED = `<a href="/bin/1" data-method="delete">Bin</a> <a href="/go?n=3" onclick="return confirm('Sure?')">Clear</a>`;
const anyPage = ({ url }) => html(`At ${url}`);

test.each([
  ['by default', []],
  ['under --spider', ['--spider']],
  ['whatever else is allowed', ['-Ls', '--no-robots', '--include=*', '--follow-log-out']],
])('links that act are left out and named, %s', async (_, flags) => {
  const links = linking('/notes/41', '/notes/41/delete', '/x?_wpnonce=0a1b2c3d', '/wp-admin/', '/docs/delete.html');
  const site = await startSite({ '/': links + MARKED, '*': anyPage });
  const { code, stdout } = await newCopy().headless([...flags, site.url()]);
  expect([code, site.take()]).toEqual([0, ['/', '/docs/delete.html', '/notes/41']]);
  expect(stdout).toContain('5 × a link that may change the site (see --follow-actions)');
  expect(stdout).toMatch(/not followed, such as http:/);
});

test('Problems and why give the sign, and only the flag of its own lifts the rule', async () => {
  const [site, copy] = [await startSite({ '/': linking('/notes/41/delete'), '*': anyPage }), newCopy()];
  await copy.run(site.url());
  expect((await copy.command(['why', copy.folder, site.url('/notes/41/delete')])).stdout).toContain('says "delete"');
  const [{ items, remedy }] = (await readProblems({ folder: copy.folder, id: 1 })).groups;
  expect([items[0].url, remedy.changes]).toEqual([site.url('/notes/41/delete'), { followActions: true }]);
  await copy.headless(['--follow-actions', site.url()]);
  expect(site.take()).toContain('/notes/41/delete');
});

test('a plain link to the URL is followed beside one with a method, but not beside a confirmation', async () => {
  const site = await startSite({ '/': MARKED + linking('/bin/1', '/go?n=3'), '*': anyPage });
  await newCopy().run(site.url());
  expect(site.take()).toEqual(['/', '/bin/1']);
});

test('a marked link stays out when a second start URL brings it into the scope', async () => {
  const site = await startSite({
    '/a/': MARKED,
    '/': () => new Promise((resolve) => setTimeout(resolve, 300, html('late'))),
    '*': anyPage,
  });
  await newCopy().run([site.url('/a/'), site.url()]);
  expect(site.take()).toEqual(['/', '/a/']);
});

test('no redirect, sitemap, feed or robots.txt leads to one', async () => {
  const site = await startSite({ '*': anyPage });
  const act = (n) => site.url(`/notes/${n}/delete`);
  Object.assign(site.pages, {
    '/': linking('/hop', '/feed.xml'),
    '/hop': moved(act(1)),
    '/feed.xml': sentAs('application/rss+xml', `<rss><item><link>${act(2)}</link></item></rss>`),
    '/robots.txt': `Sitemap: ${site.url('/map.xml')}\nSitemap: ${act(3)}`,
    '/map.xml': `<urlset><url><loc>${act(4)}</loc></url></urlset>`,
    '/start': moved(act(5)),
  });
  const copy = newCopy();
  expect((await copy.run(site.url(), { sitemap: true })).leftOut).toEqual({ action: 4 });
  expect((await copy.run(site.url('/start'))).notes[0]).toContain(`it redirects to ${act(5)}`);
  site.pages['/robots.txt'] = moved(act(6));
  await copy.run(site.url());
  expect(site.take().filter((to) => to.includes('delete'))).toEqual([]);
});

test('a login that the server has yet to ask for counts as signed in', async () => {
  const site = await startSite({ '/': linking('/account/delete'), '*': anyPage });
  await newCopy().run(site.url(), { user: 'ann', password: 'hush' });
  expect(site.take()).toEqual(['/']);
});

test('signing in does not open the dashboard that the form sends us to', async () => {
  const site = await startSite({
    '/login': html('<form method=post action=/enter><input name=u><input type=password name=p></form>'),
    '/enter': moved('/wp-admin/'),
    '*': anyPage,
  });
  expect((await newCopy().run(site.url(), { loginUrl: '/login', loginFields: ['u=a', 'p=b'] })).exitCode).toBe(0);
  expect(site.take()).toEqual(['/', '/enter', '/login']);
});

describe('a catalog that was made without the rule', () => {
  async function copiedWithoutRule(options = {}) {
    const site = await startSite({ '/': linking('/a', '/notes/41/delete') + MARKED, '*': anyPage });
    const copy = newCopy();
    await copy.run(site.url(), { ...MEMBER, followActions: true, ...options });
    const db = new Database(path.join(copy.folder, '.sitesip/catalog.sqlite'));
    db.exec(`UPDATE runs SET rules = '[]'; UPDATE copies SET flags = flags & ~${FLAG.marksActions},
      targets = (SELECT json_group_array(iif(value & 15 = 15, value - 15, value)) FROM json_each(targets))`);
    db.close();
    site.take();
    return { site, copy };
  }

  test('is updated without them, and without a download', async () => {
    const { site, copy } = await copiedWithoutRule();
    for (const round of [1, 2]) {
      expect((await copy.run(site.url(), MEMBER)).leftOut, `round ${round}`).toEqual({ action: 3 });
      expect(site.requests.filter(({ status }) => status === 200)).toEqual([]);
      expect(site.take()).toEqual(['/', '/a']);
    }
  });

  test('drops them from the queue of a run that goes on', async () => {
    const { site, copy } = await copiedWithoutRule({ ...FORMER_WAYS, maxPages: 1 });
    const { events, queued } = await copy.run(site.url(), { ...FORMER_WAYS, ...MEMBER });
    expect([events[0].resumed, queued, site.take()]).toEqual([true, 0, ['/a']]);
  });

  test('follows no link of a page that can be neither fetched nor read', async () => {
    const { site, copy } = await copiedWithoutRule();
    fs.rmSync(copy.path(site, 'index.html'));
    site.pages['/'] = { status: 500 };
    await copy.run(site.url(), { ...MEMBER, tries: 1 });
    expect(site.take()).toEqual(['/']);
  });

  test('asks for none of them to find out whether the session holds', async () => {
    const { site, copy } = await copiedWithoutRule();
    Object.assign(site.pages, { '/a': moved('/notes/7/delete'), '/b': { status: 403 } });
    await copy.run([site.url(), site.url('/b')], MEMBER);
    expect(site.take().filter((to) => /delete|bin|go/.test(to))).toEqual([]);
  });
});

test("a rendered page's scripts may read, and not act", async () => {
  const script = `const post = (to, body) => fetch(to, { method: 'POST', body });
    Promise.allSettled([fetch('/api/teas'), post('/graphql', '{"query":"{ teas }"}'), fetch('/api/notes/41/delete'),
      post('/api/seen', '{}'), post('/graphql?2', '{"query":"mutation { drop }"}'), fetch('/hop')])
      .then(() => document.body.append('Done'));`;
  const site = await startSite({
    '/': html(`${MARKED}<iframe src="/wp-admin/"></iframe><img src="/p?action=vote"><script>${script}</script>`),
    '/hop': moved('/cart/add/5'),
    '*': sentAs('application/json', '{}'),
  });
  const copy = newCopy();
  const { code } = await copy.headless(['--render', '--render-wait=60', '--header=Cookie: id=1', site.url()]);
  expect([code, site.take()]).toEqual([0, ['/', '/api/teas', '/graphql', '/hop']]);
  expect(copy.read(site, 'index.html')).toContain('Done');
});
