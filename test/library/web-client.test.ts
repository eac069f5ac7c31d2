import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { SitesipError, crawl, createClient, get, head, mirror, store } from '../../electron/library';
import { newCopy, scratchFolder, until } from '../support/copy';
import { cutAfter, html, linking, moved, sentAs, stall, startSite } from '../support/site';

function newClient(options?) {
  const client = createClient(options);
  onTestFinished(() => client.close());
  return client;
}

const echo = async (request) => `${request.method} ${request.url} ${Buffer.concat(await request.toArray())}`;

test('get undoes compression, and head asks for no body', async () => {
  const site = await startSite({
    '/': sentAs('text/plain', gzipSync('thé'), { 'content-encoding': 'gzip' }),
    '/plain': 'four',
  });
  expect((await get(new URL(site.url()))).text()).toBe('thé');
  expect(await head(site.url('/plain'))).toMatchObject({ ok: true, headers: { 'content-length': '4' } });
  expect(await get(site.url('/lost'))).toMatchObject({ ok: false, status: 404 });
});

test('a good file survives an error page and a cut body, and an equal one is left alone', async () => {
  const [site, folder] = [await startSite({ '/': 'good' }), scratchFolder()];
  const file = path.join(folder, 'new/file');
  expect(await mirror(site.url(), file)).toMatchObject({ status: 200, changed: true });
  expect(await mirror(site.url(), file)).toMatchObject({ status: 200, changed: false });
  site.pages['/'] = { status: 500, body: 'Sorry' };
  expect(await store(site.url(), file)).toMatchObject({ ok: false, changed: false });
  site.pages['/'] = cutAfter('ba', { 'content-length': 100 });
  await expect(mirror(site.url(), file)).rejects.toThrow(/Cannot fetch .*cut/);
  expect([fs.readdirSync(path.dirname(file)), fs.readFileSync(file, 'utf8')]).toEqual([['file'], 'good']);
  site.pages['/'] = 'better';
  expect((await mirror(site.url(), file)).changed).toBe(true);
  await expect(store(site.url(), `${file}/below`)).rejects.toThrow(/Cannot write .*below/);
  await expect(store(site.url(), folder)).rejects.toThrow(/not a plain file/);
});

test('headers, logins, cookies and fields do not follow a redirect to another server', async () => {
  const other = await startSite({ '*': echo });
  const site = await startSite({
    '/': { status: 302, headers: { location: other.url(), 'set-cookie': 'a=1' } },
    '/keep': moved('/echo', 307),
    '/leave': moved(other.url(), 307),
    '/echo': echo,
  });
  const client = newClient({ headers: { 'X-Key': 'mine', 'X-Both': 'client' } });
  const reply = await client.get(site.url().replace('//', '//me:pw@'), { headers: new Headers({ 'x-both': 'call' }) });
  expect(reply.url).toBe(other.url());
  expect(site.requests[0].headers).toMatchObject({
    'x-key': 'mine',
    'x-both': 'call',
    authorization: 'Basic bWU6cHc=',
  });
  expect(Object.keys(other.requests[0].headers).filter((name) => /^x-|cookie|authoriz/.test(name))).toEqual([]);
  expect(await client.cookies(site.url())).toEqual({ a: '1' });
  expect((await client.post(site.url('/keep'), { a: ['1', 'é &'] })).text()).toBe('POST /echo a=1&a=%C3%A9+%26');
  expect((await client.post(site.url('/leave'), { a: '1' })).status).toBe(307);
});

test('the limits on redirects and on connections hold', async () => {
  let [open, most] = [0, 0];
  const site = await startSite({
    '/loop': moved('/loop'),
    async '*'() {
      most = Math.max(most, ++open);
      await until(() => most >= 2);
      open--;
      return 'done';
    },
  });
  await expect(newClient({ maxRedirects: 3 }).get(site.url('/loop'))).rejects.toThrow('more than 3 times');
  expect(site.take()).toHaveLength(4);
  expect((await newClient({ maxRedirects: 0 }).get(site.url('/loop'))).status).toBe(302);
  const client = newClient({ connections: 2 });
  await Promise.all(Array.from({ length: 30 }, (_, n) => client.get(site.url(`/${n}`))));
  expect(most).toBe(2);
});

test('submit picks the form, and sends it as the form says', async () => {
  const forms = `<form action=/find><input name=q><input type=hidden name=in value=all></form>
    <form id=two action=/up method=post enctype=multipart/form-data><input name=q></form>
    <form action="http://127.0.0.1:1/"><input name=far></form>`;
  const site = await startSite({ '/': html(forms), '*': echo });
  const client = newClient();
  expect((await client.submit(site.url(), { q: 'green tea' })).text()).toBe('GET /find?in=all&q=green+tea ');
  expect((await client.submit(site.url(), { q: 'thé' }, { form: '#two' })).text()).toMatch(
    /^POST \/up --.*\r\n.*name="q"\r\n\r\nthé\r\n/,
  );
  await expect(client.submit(site.url(), { far: 'x' })).rejects.toThrow('would send the fields to http://127.0.0.1:1');
  await expect(client.submit(site.url(), { none: 'x' })).rejects.toThrow('its fields are q, in, far');
});

test('a signal or close ends a call', async () => {
  const [site, client, controller] = [await startSite({ '*': stall }), newClient(), new AbortController()];
  const calls = [client.get(site.url(), { signal: controller.signal }), client.get(site.url())].map((call) =>
    call.catch((error) => error),
  );
  await until(() => site.requests.length === 2);
  controller.abort();
  expect((await calls[0]).name).toBe('AbortError');
  await client.close();
  expect((await calls[1]).message).toBe('The client is closed.');
});

test('bad input is named', async () => {
  const { folder } = newCopy();
  expect(() => createClient({ conections: 2 })).toThrow('"conections" is not an option');
  expect(() => createClient({ headers: { a: 'b\r\nc: d' } })).toThrow(SitesipError);
  await expect(crawl('http://127.0.0.1:1/', { folder, maxDepth: -1 })).rejects.toThrow('"maxDepth" takes');
  await expect(crawl('http://127.0.0.1:1/', {})).rejects.toThrow('needs the option "folder"');
  await expect(crawl([], { folder })).rejects.toThrow('needs a URL');
  expect(fs.existsSync(folder)).toBe(false);
});

test("a listener's error stops the crawl, which can then go on", async () => {
  const [site, { folder }] = [await startSite({ '/': linking('a'), '/a': 'A' }), newCopy()];
  const onEvent = () => JSON.parse('{');
  await expect(crawl(site.url(), { folder, onEvent })).rejects.toThrow(SyntaxError);
  await expect(crawl(site.url(), { folder, onEvent: async () => onEvent() })).rejects.toThrow(SyntaxError);
  expect(await crawl(site.url(), { folder })).toMatchObject({ ending: 'finished', counts: { new: 2 } });
});
