// What `sitesip wget` promises beyond being like Wget, and servers that are hard to be a client of.
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { newCopy, until } from '../../support/copy';
import { freePort } from '../../support/programs';
import { html, listen, moved, startRawSite, startSite } from '../../support/site';
import { runSitesip } from '../../support/wget-pair';
import { startWgetSite } from '../../support/wget-site';

test('a whole site takes one connection, and leaves nothing in the home folder', async () => {
  const site = await startWgetSite();
  const { files } = await runSitesip(`wget -r --spider ${site.origin}/broken.html; wget -r ${site.origin}/`);
  expect(site.sockets.size).toBe(2);
  expect(Object.keys(files).filter((name) => !name.startsWith('127.0.0.1:'))).toEqual([]);
});

test('a login is sent on the connection of a challenge that states no length', async () => {
  const server = net.createServer((socket) => {
    let hasAsked = false;
    socket.on('data', (request) => {
      if (hasAsked && /Authorization: Digest/.test(String(request))) socket.end('HTTP/1.1 200 OK\r\n\r\nin');
      else socket.write('HTTP/1.1 401 No\r\nWWW-Authenticate: DIgest realm="r", nonce="n"\r\n\r\n');
      hasAsked = true;
    });
  });
  const { port } = await listen(server);
  expect(await runSitesip(`wget --user=a --password=b -O- 127.0.0.1:${port}`)).toMatchObject({ code: 0, stdout: 'in' });
});

test('bytes after the end of an answer do not spoil the next', async () => {
  const answers = {
    '/401': ['HTTP/1.1 401 No\r\n\r\n', 'late body'],
    '/304': ['HTTP/1.1 304 Same\r\n\r\n', 'late body'],
    '/long': ['HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nab and more'],
    '/404': ['HTTP/1.1 404 Gone\r\n\r\nno length, and no end'],
    '/ok': ['HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok'],
  };
  const server = net.createServer((socket) => {
    let owed = '';
    socket.on('data', (request) => {
      const [now, later = ''] = answers[String(request).split(' ')[1]];
      socket.write(owed + now);
      owed = later;
    });
  });
  const { port } = await listen(server);
  const urls = ['401', 'ok', '304', 'ok', 'long', 'ok', '404', 'ok'].map((name) => `127.0.0.1:${port}/${name}`);
  expect(await runSitesip(`wget -t1 -O- ${urls.join(' ')}`)).toMatchObject({ code: 6, stdout: 'okokabokok' });
});

test('.netrc supplies the half of a login that is missing', async () => {
  const { origin } = await startWgetSite();
  const files = { user: 'machine 127.0.0.1 login me', password: 'machine 127.0.0.1\n\tpassword secret' };
  const line = `NETRC=user wget -O- --password=secret $U; NETRC=password wget -O- --user=me $U`;
  expect((await runSitesip(line, { files, env: { U: `${origin}/basic` } })).stdout).toBe('inin');
});

test('a password can be asked for, or come from a program', async () => {
  const { origin } = await startWgetSite();
  const line =
    'chmod +x ask; echo secret | wget -O- --user=me --ask-password $U; wget -O- --user=me --use-askpass=./ask $U';
  const setting = { files: { ask: '#!/bin/sh\necho secret' }, env: { U: `${origin}/basic` } };
  expect((await runSitesip(line, setting)).stdout).toBe('inin');
});

test('a redirect to another server takes no login along', async () => {
  const other = await startSite({ '/': { status: 401, headers: { 'www-authenticate': 'Basic realm="r"' } } });
  const site = await startSite({ '/': moved(other.url()) });
  const { code } = await runSitesip(
    `wget --user=a --password=b --header="Cookie: c=d" --header="X-E: f" ${site.url()}`,
  );
  expect(code).toBe(6);
  expect(site.requests[0].headers.cookie).toBe('c=d');
  expect(other.requests.map(({ headers }) => [headers.authorization, headers.cookie, headers['x-e']])).toEqual([
    [undefined, undefined, 'f'],
  ]);
});

test("a server's names stay in the folder, and its control characters off the terminal", async () => {
  const ok = (header) => `HTTP/1.1 200 \x1b[2J\r\n${header}\r\nConnection: close\r\n\r\nx`;
  const site = await startRawSite({
    '/a': ok('Content-Disposition: attachment; filename="..\\\\..\\\\a"'),
    '/b': 'HTTP/1.1 302 Go\r\nLocation: /..%2f..%2fb%1b\r\nConnection: close\r\n\r\n',
    '/..%2f..%2fb%1b': ok('X-Bell: \x07'),
    '/c': 'HTTP/1.1 302 Go\r\nLocation: file:///c\r\nConnection: close\r\n\r\n',
  });
  const flags = '-S -x -nH -P in/to --content-disposition --trust-server-names --restrict-file-names=nocontrol';
  const { code, files, stderr } = await runSitesip(`wget ${flags} $U/a $U/b $U/c`, { env: { U: site.url('') } });
  expect([code, Object.keys(files).sort()]).toEqual([1, ['in/', 'in/to/', 'in/to/..%2F..%2Fb\x1b', 'in/to/a']]);
  expect(stderr).not.toMatch(/[\x07\x1b]/);
});

test('large bodies pass both ways whole', async () => {
  const body = '0123456789abcdef'.repeat(500_000);
  const site = await startSite({ '/': (request) => text(request) });
  const line = `wget --post-file=up -O down ${site.url()} ${site.url()} && cat up up | cmp - down && rm up down`;
  expect(await runSitesip(line, { files: { up: body } })).toMatchObject({ code: 0, files: {} });
});

test('a list is read in UTF-16, and one in an unnamed code page gets a warning', async () => {
  const site = await startWgetSite();
  const list = `# mine\r\n${site.origin}/caf\u00e9\r\n`;
  const files = { wide: Buffer.from(`\ufeff${list}`, 'utf16le'), old: Buffer.from(list, 'latin1') };
  const { stdout, stderr } = await runSitesip('wget -qO- -i wide; wget -O- -i old', { files });
  expect(stdout).toBe('This is /caf%C3%A9This is /caf%E9');
  expect(stderr).toContain('--local-encoding names its encoding');
});

test('a refused connection is tried again only when asked', async () => {
  const url = `http://127.0.0.1:${await freePort()}/`;
  const { code, stderr } = await runSitesip(`wget ${url}; wget --retry-connrefused -t2 --waitretry=0 ${url}`);
  expect([code, stderr.match(/was refused/g).length]).toEqual([4, 3]);
});

test('the log has the lines that scripts look for', async () => {
  const { origin } = await startWgetSite();
  const line =
    'wget -o log $U/a.txt; wget -nv -a log $U/c.txt $U/missing.html; wget -q $U/500; wget -qS --spider $U/moved';
  const { files, stderr } = await runSitesip(line, { env: { U: origin } });
  expect(files.log).toMatch(/awaiting response\.\.\. 200 OK\nLength: 14 \[text\/plain\]\nSaving to: 'a.txt'/);
  expect(files.log).toMatch(/'a.txt' saved \[14\/14\].*URL:\S+ \[14\/14\] -> "c.txt" \[1\].*ERROR 404: Not Found\./s);
  expect(stderr).toMatch(/^ {2}HTTP\/1.1 302 Found\n( {2}.*\n)+$/);
});

test('-b returns at once, and the download goes on', async () => {
  let answer;
  const site = await startSite({ '/a': () => new Promise((resolve) => (answer = resolve)) });
  const { stdout, folder } = await runSitesip(`wget -b ${site.url('/a')}`);
  expect(stdout).toMatch(/pid \d+\.\nOutput will be written to 'wget-log'/);
  await until(() => answer);
  answer('late');
  await until(() => fs.readFileSync(path.join(folder, 'wget-log'), 'utf8').includes('saved'));
  expect(fs.readFileSync(path.join(folder, 'a'), 'utf8')).toBe('late');
});

test('a signal ends a stalled download, and leaves what came', async () => {
  const site = await startSite({ '/a': (_, response) => void response.write('part') });
  const copy = newCopy();
  const run = copy.command(['wget', '--no-config', site.url('/a')]);
  const file = path.join(copy.scratch, 'a');
  await until(() => fs.existsSync(file) && fs.statSync(file).size === 4);
  run.child.kill('SIGINT');
  expect((await run).code).toBe(130);
});

test('a plain copy has the connection options too', async () => {
  const site = await startSite({
    '/': ({ socket }) => ({ body: html(`${socket.remoteAddress}<img src="a.png">`), headers: { 'set-cookie': 'a=b' } }),
    '/a.png': 'image',
  });
  const copy = newCopy();
  const options = { bindAddress: '127.0.0.2', keepAlive: false, compression: false, useCookies: false, robots: false };
  await copy.run(site.url(), { ...options, ipFamily: 'ipv4', sendLoginUnasked: true, user: 'a', password: 'b' });
  expect(copy.read(site, 'index.html')).toContain('127.0.0.2');
  const { headers } = site.requests.at(-1);
  expect(headers).toMatchObject({ connection: 'close', 'accept-encoding': 'identity', authorization: 'Basic YTpi' });
  expect(headers.cookie).toBeUndefined();
});
