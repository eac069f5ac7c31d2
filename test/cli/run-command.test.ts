// The built command, as a script or a person at a terminal meets it.
import fs from 'node:fs';
import path from 'node:path';
import { execFile, execFileSync } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { COMMAND, newCopy, until } from '../support/copy';
import { html, linking, stall, sentAs, startSite } from '../support/site';

test('a pipe gets plain lines and a summary, and so does the log file', async () => {
  const site = await startSite({ '/d/': linking('a', 'lost', '/up'), '/d/a': html('a') });
  const copy = newCopy();
  const { code, stdout, stderr } = await copy.command([site.url('/d/')]);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).not.toMatch(/[\r\x1b]/);
  expect(stdout).toContain(`Saved      ${site.url('/d/a')} (`);
  expect(stdout).toContain(`broken: ${site.url('/d/lost')} (404 Not Found), linked from ${site.url('/d/')}`);
  expect(stdout).toContain("1 × outside the start URL's folder (see -Ls)");
  expect(stdout).toContain(
    `Start page: ${path.join(copy.scratch, 'Downloads/Sitesip', site.folder, 'd/index.html')}\n`,
  );
  expect(fs.readFileSync(path.join(copy.home, 'sitesip.log'), 'utf8').replace(/^\S+Z /gm, '')).toBe(stdout);
});

test('a terminal gets a live progress line', async () => {
  const site = await startSite({ '/': html('x') });
  const copy = newCopy();
  const env = { ...process.env, TERM: 'xterm', SITESIP_HOME: copy.home };
  const { stdout } = await promisify(execFile)(
    'script',
    ['-qec', `"${process.execPath}" "${COMMAND}" "-T${copy.folder}" ${site.url()}`, '/dev/null'],
    { env },
  );
  expect(stdout).toMatch(/\r\x1b\[K1 retrieved, 1 tried, 0 queued .*\r\x1b\[KFinished/s);
});

test('--json prints events alone, and --quiet nothing unless the run fails', async () => {
  const site = await startSite({ '/': html('x') });
  const copy = newCopy();
  const events = (await copy.headless(['--json', site.url()])).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(events.filter(({ type }) => type !== 'progress')).toMatchObject([
    { type: 'start', urls: [site.url()], folder: copy.folder, resumed: false },
    { type: 'item', url: site.url(), outcome: 'new', file: `${site.folder}/index.html` },
    { type: 'summary', ending: 'finished', exitCode: 0 },
  ]);
  expect(await copy.headless(['--quiet', site.url()])).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await copy.headless(['--quiet', site.url('/no')])).toEqual({
    code: 10,
    stdout: '',
    stderr: expect.stringContaining('404'),
  });
});

test('flags lie over the stored setup, and never change it', async () => {
  const site = await startSite({ '/': linking('a.html', 'b.zip', 'c.txt'), '*': 'x' });
  const copy = newCopy();
  const text = JSON.stringify({ version: 1, options: { folder: copy.folder, links: 'none', extensions: ['zip'] } });
  const setup = copy.write('home/setup.json', text);
  await copy.command([site.url()]);
  expect(copy.filesOf(site)).toEqual(['index.html']);
  await copy.command(['-Ls', '-X', site.url()]);
  expect(copy.filesOf(site)).toEqual(['a.html', 'c.txt', 'index.html']);
  expect(fs.readFileSync(setup, 'utf8')).toBe(text);
});

test('URLs come from arguments, list files and standard input', async () => {
  const site = await startSite({ '*': html('x') });
  const copy = newCopy();
  await copy.headless([site.url('/1'), `@${copy.write('my list', site.url('/2'))}`, '@-'], { input: site.url('/3') });
  expect(site.take()).toEqual(['/1', '/2', '/3']);
});

test.each([
  [['-Q'], 1, '-Q is not an option'],
  [['nonsense'], 1, '"nonsense" is not a web address'],
  [['bad.txt'], 1, 'write @bad.txt'],
  [['-E'], 1, '-E needs a list'],
  [['@absent.txt'], 2, 'absent.txt: it does not exist'],
  [['@bad.txt'], 2, 'bad.txt, line 2: '],
  [['-Tbad.txt/in'], 10, 'is a file, not a folder'],
  [['--log-file=.'], 10, 'it is a folder'],
  [['--load-cookies=bad.txt'], 1, 'line 2: this is not a cookie'],
  [['--ca-certificate=bad.txt'], 1, 'holds no certificate'],
])('%j ends with code %i and one sentence, before any request', async (args, code, sentence) => {
  const site = await startSite({});
  const copy = newCopy();
  copy.write('bad.txt', '# fine\nnot fine\n');
  const result = await copy.headless([site.url(), ...args]);
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(/^sitesip: [^\n]*\.\n$/) });
  expect(result.stderr).toContain(sentence);
  expect(site.requests).toEqual([]);
});

test("only the site's own failures change the exit code, unless --strict is given", async () => {
  const other = await startSite({ '*': { status: 500 } });
  const site = await startSite({
    '/a/': html(`<img src="${other.url('/i')}">`),
    '/b/': linking('ill'),
    '/b/ill': { status: 500 },
    '/c/': linking('/up'),
  });
  const code = async (start, strict) => (await newCopy().run(site.url(start), { tries: 1, strict })).exitCode;
  expect(
    await Promise.all([
      code('/a/', false),
      code('/a/', true),
      code('/b/', false),
      code('/c/', false),
      code('/c/', true),
    ]),
  ).toEqual([0, 10, 10, 0, 10]);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s leaves a usable copy and exits with %i; the same command goes on', async (signal, code) => {
  const site = await startSite({ '/': linking('late'), '/late': stall });
  const copy = newCopy();
  const first = copy.headless([site.url()]);
  await until(() => site.requests.some(({ path }) => path === '/late'));
  first.child.kill(signal);
  expect(await first).toMatchObject({ code, stdout: expect.stringContaining('1 URL still queued') });
  expect(copy.read(site, 'index.html')).toContain(`href="${site.url('/late')}"`);
  site.take();
  site.pages['/late'] = html('late');
  expect((await copy.headless([site.url()])).code).toBe(0);
  expect([site.take(), copy.read(site, 'index.html')]).toEqual([
    ['/late'],
    expect.stringContaining('href="late.html"'),
  ]);
});

test("a server's control characters reach neither the terminal nor the log", async () => {
  const site = await startSite({
    '/': { body: linking('%1B[2J%0Aforged'), headers: { 'x-note': '\x9b2J\x85forged' } },
    '*': html('x'),
  });
  const copy = newCopy();
  const plain = await copy.headless(['--server-response', '--debug', '--verbose', site.url()]);
  const json = await copy.headless(['--server-response', '--json', '-U-', site.url()]);
  const written = plain.stdout + json.stdout + fs.readFileSync(path.join(copy.home, 'sitesip.log'), 'utf8');
  expect(plain.stdout).toContain('\\u0085forged');
  expect(written).not.toMatch(/[^\P{Cc}\n]|^forged/mu);
});

test('--help and --version answer without a URL', async () => {
  const copy = newCopy();
  expect(await copy.command(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('-L- -Ld -Ls -La') });
  expect(await copy.command(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Sitesip \d+\.\d+\.\d+\n$/),
  });
  expect((await copy.command([])).code).toBe(1);
});

test('the parts that are bundled apart load when a site needs them', async () => {
  const site = await startSite({
    '/': sentAs('text/html; charset=shift_jis', Buffer.from('<a href="\x95\x5c.txt">', 'latin1')),
    '/%E8%A1%A8.txt': sentAs('text/plain', execFileSync('zstd', { input: 'packed' }), { 'content-encoding': 'zstd' }),
  });
  const copy = newCopy();
  await copy.headless([site.url()], { env: { UNDICI_NO_WASM_SIMD: '1' } });
  expect(copy.read(site, '表.txt')).toBe('packed');
});
