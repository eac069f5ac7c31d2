import fs from 'node:fs';
import http from 'node:http';
import { expect, test } from 'vitest';
import { readProblems } from '../../../electron/engine/inspect/problems';
import { newCopy, until } from '../../support/copy';
import { html, linking, moved, sentAs, startSite } from '../../support/site';

test("serve gives the copy's files, and nothing else, to its own address alone", async () => {
  const site = await startSite({ '/': linking('a.txt', 'b.txt'), '/a.txt': '0123456789', '/b.txt': 'b' });
  const copy = newCopy();
  await copy.run(site.url());
  fs.writeFileSync(copy.path(site, 'mine.txt'), 'private');
  fs.rmSync(copy.path(site, 'b.txt'));
  fs.symlinkSync(copy.write('secret.txt', 'private'), copy.path(site, 'b.txt'));
  const { output } = copy.command(['serve', copy.folder]);
  const [, port] = await until(() => /:(\d+)\//.exec(output.stdout));
  const get = (path, headers = {}) =>
    new Promise((resolve) =>
      http.get({ host: '127.0.0.1', port, path, headers }, async (reply) =>
        resolve(`${reply.statusCode} ${reply.headers.location ?? (await reply.toArray()).join('')}`),
      ),
    );
  const file = `/${site.folder}/a.txt`;
  expect(await get('/')).toMatch(/^302 http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await get(file, { range: 'bytes=2-4' })).toBe('206 234');
  expect(await get('/a.txt', { referer: `http://127.0.0.1:${port}/${site.folder}/index.html` })).toBe(`302 ${file}`);
  expect(await get(file, { host: `rebound.test:${port}` })).toBe('403 Forbidden');
  for (const path of [
    '/.sitesip/files.tsv',
    '/%2Esitesip/files.tsv',
    '/../secret.txt',
    `/${site.folder}/mine.txt`,
    `/${site.folder}/b.txt`,
    '/%00',
  ]) {
    expect(await get(path)).toBe('404 Not Found');
  }
});

/** As Node's fetch, but it sends any header, and follows no redirect. */
const ask = (url, headers = {}, method = 'GET') =>
  new Promise((resolve) =>
    http
      .request(url, { headers, method }, async (reply) => {
        const body = Buffer.concat(await reply.toArray()).toString('latin1');
        resolve({ status: reply.statusCode, type: reply.headers['content-type'], to: reply.headers.location, body });
      })
      .end(),
  );

test("a site's origin answers its paths with the server's bytes, types and redirects", async () => {
  const page = html(
    '<link rel=stylesheet href="/s?v=1"><a href="/old">th\xe9</a> <a href="/raw.txt"></a> <a href="/out"></a>',
  );
  const site = await startSite({
    '/': moved('/en/'),
    '/en/': sentAs('text/html; charset=windows-1252', Buffer.from(page, 'latin1')),
    '/s?v=1': sentAs('text/css', 'p { background: url(/i.png) }'),
    '/i.png': '0123456789',
    '/old': moved('/en/#top', 301),
    '/raw.txt': sentAs('text/markdown', '# Tea'),
  });
  const copy = newCopy();
  await copy.run(site.url(), { links: 'same-server' });
  const { origin, start, front } = await copy.serve();
  expect(start).toBe(`${origin}/en/`);
  expect(origin).not.toBe(new URL(front).origin);
  expect(await ask(`${origin}/en/`)).toEqual({ status: 200, type: 'text/html; charset=windows-1252', body: page });
  expect(await ask(`${origin}/s?v=1`)).toMatchObject({ type: 'text/css', body: 'p { background: url(/i.png) }' });
  expect(await ask(`${origin}/raw.txt`)).toMatchObject({ type: 'text/markdown', body: '# Tea' });
  expect(await ask(`${origin}/`)).toMatchObject({ status: 302, to: '/en/' });
  expect(await ask(`${origin}/old`)).toMatchObject({ status: 301, to: '/en/#top' });
  expect(await ask(`${origin}/i.png`, { range: 'bytes=2-4' })).toMatchObject({ status: 206, body: '234' });
  expect(await ask(`${origin}/en/`, {}, 'POST')).toMatchObject({ status: 405 });
  expect(await ask(`${origin}/en/`, { host: `rebound.test:${new URL(origin).port}` })).toMatchObject({ status: 403 });
  for (const path of ['/.sitesip/files.tsv', '/%2Esitesip/catalog.sqlite', `/${site.folder}/i.png`, '//evil.test/'])
    expect((await ask(origin + path)).status).toBe(404);
  const { body } = await ask(`${origin}/nowhere?q="><script>`);
  expect(body).toContain(`href="${site.url('/nowhere?q=%22%3E%3Cscript%3E')}"`);
});

test('a cache-busting query finds its file, and a query that names other content does not', async () => {
  const parts = ['/app.js?v=1', '/index.json', `/news?kind=a&_=17`, '/list.json?page=1'];
  const site = await startSite({
    '/': html(`${parts.map((url) => `<img src="${url}">`).join('')}<a href="/find.html"></a><a href="/topic?t=1"></a>`),
    '*': ({ url }) => sentAs(/find|topic/.test(url) ? 'text/html' : 'text/plain', url),
  });
  const copy = newCopy();
  await copy.run(site.url());
  const { origin } = await copy.serve();
  const got = async (path, headers?) =>
    (await ask(origin + path, headers)).body.replace(/<script.*?script>|<!doc.*/s, '');
  expect(await got('/app.js?v=2')).toBe('/app.js?v=1');
  expect(await got(`/index.json?${Date.now()}`)).toBe('/index.json');
  expect(await got(`/news?_=18&stamp=${Date.now()}&kind=a`)).toBe('/news?kind=a&_=17');
  const asPage = { 'x-sitesip': 'page' };
  expect(await got('/find.html?q=tea', asPage)).toBe('/find.html');
  expect(await got('/find.html?h=tea', { 'sec-fetch-dest': 'empty' })).toBe('/find.html');
  expect(await got('/topic?t=1&utm_source=mail', asPage)).toBe('/topic?t=1');
  for (const path of ['/news?kind=b&_=17', '/list.json?page=2']) expect(await got(path)).toBe('');
  for (const path of ['/topic?t=2', '/?s=tea']) expect(await got(path, asPage)).toBe('');
});

test("each site of a folder has an origin of its own, and can't read the others", async () => {
  const [one, other] = [await startSite({ '/': 'One' }), await startSite({ '/': 'Private' })];
  const copy = newCopy();
  for (const site of [one, other]) await copy.run(site.url());
  const { front } = await copy.serve();
  const links = [...(await ask(front)).body.matchAll(/href="(.*?)"/g)].map(([, href]) => new URL(href, front));
  const starts = await Promise.all(links.map(async (link) => (await ask(link)).to));
  expect(await Promise.all(starts.map(async (start) => (await ask(start)).body))).toEqual(['One', 'Private']);
  expect((await ask(new URL(links[1].pathname, starts[0]))).status).toBe(404);
});

test('what a served page lacks is listed in Problems, and fetched only when asked for', async () => {
  const site = await startSite({ '/': 'Home', '/late.json': '[1]', '/planted.json': '[2]' });
  const copy = newCopy();
  await copy.run(site.url());
  const { origin } = await copy.serve();
  for (const path of ['/late.json', '/notes/41/delete', '/favicon.ico'])
    await ask(origin + path, { referer: `${origin}/` });
  await ask(`${origin}/planted.json`, { referer: 'http://elsewhere.test/' });
  const groupsOf = async () => (await readProblems({ folder: copy.folder, id: 1 })).groups;
  const [group] = await groupsOf();
  expect(group.items.map(({ url }) => url)).toEqual([site.url('/late.json'), site.url('/notes/41/delete')]);
  site.take();
  await copy.run(site.url());
  expect(site.take()).toEqual(['/']);

  await copy.run(site.url(), group.remedy.changes);
  expect(site.take()).toEqual(['/', '/late.json']);
  expect((await ask(`${origin}/late.json`)).body).toBe('[1]');
  expect((await groupsOf()).map(({ title }) => title)).toEqual(['Not followed, since they may change the site']);
  await copy.run(site.url(), { prune: true });
  expect(copy.filesOf(site)).toContain('late.json');
});
