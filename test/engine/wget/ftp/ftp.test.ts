// FTP and FTPS against vsftpd, compared with the system's Wget, and against a server that knows very little.
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import readline from 'node:readline';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../support/copy';
import { makeCertificate, startVsftpd } from '../../../support/programs';
import { linking, listen, moved, startSite } from '../../../support/site';
import { LONG_AGO, runBoth, runSitesip } from '../../../support/wget-pair';

const FILES = [
  'top.txt',
  'pub/a.txt',
  'pub/B.TXT',
  'pub/c d#.bin',
  'pub/.hidden',
  'pub/sub/e.txt',
  'pub/sub/deep/f.txt',
];

function publish() {
  const folder = scratchFolder();
  fs.chmodSync(folder, 0o755);
  fs.mkdirSync(path.join(folder, 'pub/sub/deep'), { recursive: true });
  fs.mkdirSync(path.join(folder, 'pub/empty'));
  for (const name of FILES) {
    fs.writeFileSync(path.join(folder, name), `This is ${name}\n`, { mode: name.endsWith('.bin') ? 0o755 : 0o644 });
    fs.utimesSync(path.join(folder, name), LONG_AGO, LONG_AGO);
  }
  fs.symlinkSync('a.txt', path.join(folder, 'pub/link.txt'));
  return folder;
}

const transfersOf = (server) => () => server.take().filter((command) => /^(USER|RETR|REST) /.test(command));

test.each([
  ['wget $F/pub/a.txt $F/pub/a.txt "$F/pub/c%20d%23.bin"; wget -qO- $F/top.txt', 0],
  ['wget $F/pub/none $F/none/a.txt $F/pub', 8],
  ['wget -c $F/pub/a.txt; wget --start-pos=8 $F/top.txt; wget -nc $F/top.txt', 0, { files: { 'a.txt': 'This' } }],
  ['wget -N $F/pub/a.txt; wget -N $F/pub/a.txt', 0],
  ['wget "$F/pub/*.txt"; wget --ignore-case -P i "$F/pub/[ab].t?t"', 0],
  ['wget "$F/pub/*.zip"; echo $?; wget --no-glob "$F/pub/*.txt"', 8],
  ['wget -r $F/pub/', 0],
  ['wget -r -l2 -nH --cut-dirs=1 -A "*.txt" $F/pub/', 0],
  ['wget -r -nH -X /pub/sub --retr-symlinks=no --preserve-permissions $F/', 0],
  ['wget -m -nH $F/pub/sub; wget -m -nH $F/pub/sub', 0],
  ['wget --spider $F/pub/sub/deep/f.txt; echo $?; wget --spider $F/pub/none', 8],
  ['wget --no-passive-ftp $F/pub/a.txt', 0],
  ['wget -t2 --waitretry=0 --ftp-user=nobody --ftp-password=x $F/pub/a.txt', 4],
  ['wget --user=ftp --ftp-password=banned $F/pub/a.txt', 6],
  ['wget -r -nH --follow-ftp $U/; wget -r -nH -P no $U/; wget $U/moved', 0],
])('%s', async (line, code, setting = {}) => {
  const banned = path.join(scratchFolder(), 'banned');
  fs.writeFileSync(banned, 'banned\n');
  const server = await startVsftpd(publish(), ['deny_email_enable=YES', `banned_email_file=${banned}`]);
  const F = `ftp://${server.host}`;
  const site = await startSite({ '/': linking(`${F}/top.txt`), '/moved': moved(`${F}/pub/a.txt`) });
  const { wget, sitesip } = await runBoth(line, { ...setting, env: { F, U: site.url('') } }, transfersOf(server));
  expect(sitesip, line).toEqual(wget);
  expect(sitesip.code).toBe(code);
});

test.each([
  ['wget -r -nH --ca-certificate=$CA $F/pub/sub/', 0, []],
  ['wget $F/top.txt', 5, []],
  ['wget --no-check-certificate --ftps-implicit $F/top.txt', 0, ['implicit_ssl=YES']],
  ['wget --no-check-certificate --ftps-clear-data-connection $F/top.txt', 0, ['force_anon_data_ssl=NO']],
  ['wget $F/top.txt || echo refused; wget --ftps-fallback-to-ftp $F/top.txt', 0, ['ssl_enable=NO']],
])('FTPS: %s', async (line, code, settings) => {
  const { certFile, keyFile } = makeCertificate();
  const server = await startVsftpd(publish(), [
    ...['ssl_enable=YES', 'allow_anon_ssl=YES', 'force_anon_logins_ssl=YES', 'force_anon_data_ssl=YES'],
    ...[`rsa_cert_file=${certFile}`, `rsa_private_key_file=${keyFile}`, ...settings],
  ]);
  const env = { F: `ftps://${server.host}`, CA: certFile };
  const { wget, sitesip } = await runBoth(line, { env }, transfersOf(server));
  expect(sitesip, line).toEqual(wget);
  expect(sitesip.code).toBe(code);
});

test('a folder without -r becomes a page of links', async () => {
  const { host } = await startVsftpd(publish());
  const { files } = await runSitesip(`wget ftp://${host}/pub/`);
  expect(Object.keys(files)).toEqual(['index.html']);
  expect(files['index.html']).toContain(`<a href="ftp://${host}/pub/c%20d%23.bin">c d#.bin</a>`);
});

/** Has no REST, EPSV or FEAT, takes `-a` for a name, names a wrong address, and hangs up on the first PASV. */
async function startSmallServer(listing) {
  let [data, hasHungUp] = [undefined, false];
  const { port: dataPort } = await listen(net.createServer((socket) => data.resolve(socket)));
  const control = net.createServer((socket) => {
    const say = (line) => socket.write(`${line}\r\n`);
    const send = async (text) => {
      say('150 Here');
      (await data.socket).end(text, 'latin1', () => say('226 Done'));
    };
    say('220 Hello \x1b[2J');
    const lines = readline.createInterface({ input: socket }).on('error', () => {});
    lines.on('line', (line) => {
      if (line === 'PASV' && !hasHungUp) hasHungUp = Boolean(socket.destroy());
      else if (line === 'PASV') {
        data = {};
        data.socket = new Promise((resolve) => (data.resolve = resolve));
        say(`227 Passive (127,0,0,9,${dataPort >> 8},${dataPort & 255})`);
      } else if (line === 'LIST') void send(listing.join('\r\n'));
      else if (line.startsWith('RETR')) void send('whole');
      else say({ USER: '230 In', PWD: '257 "/"', TYPE: '200 Set' }[line.split(' ')[0]] ?? '500 Unknown');
    });
  });
  return `ftp://127.0.0.1:${(await listen(control)).port}`;
}

test('a very small server is enough, and its listing cannot lead out of the folder', async () => {
  const entry = (kind, name) => `${kind}r--r--r-- 1  0  0  5 Feb 03  2001 ${name}`;
  const links = ['in -> a', 'up -> ../../x', 'root -> /x', 'round -> in/../../x'].map((link) => entry('l', link));
  const url = await startSmallServer([
    ...['a', '../out', '/abs', 'bell\x07'].map((name) => entry('-', name)),
    ...links,
  ]);
  const { code, files, stderr } = await runSitesip(`wget -S -rc -nH -P to --waitretry=0 --retr-symlinks=off ${url}/`, {
    files: { 'to/a': 'wh' },
  });
  const whole = 'whole @2001-02-03T00:00:00.000Z';
  expect([code, files]).toEqual([0, { 'to/': '', 'to/a': whole, 'to/bell%07': whole, 'to/in': '-> a' }]);
  expect(stderr).toContain('The link to/up was not made');
  expect(stderr).not.toMatch(/[\x07\x1b]/);
});
