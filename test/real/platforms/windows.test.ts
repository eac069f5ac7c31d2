// The command under Windows' Node, and the console launcher, in Wine.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { quoteCommand } from '../../../electron/cli/write-command';
import { scratchFolder, until } from '../../support/copy';
import { linking, stall, startSite } from '../../support/site';
import { LAUNCHER, NODE, NODE_COMMAND, useWine } from './wine';

const newDesk = useWine();
const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort();
const hasAsked = (site, wanted) => until(() => site.requests.some((request) => request.path === wanted));

describe.each([
  ['the Node command', NODE_COMMAND],
  ['the launcher', [LAUNCHER]],
])('%s', (_name, words) => {
  test('copies, updates and exports, with a flag after the URL', async () => {
    const site = await startSite({ '/': linking('aux.txt', 'Talk%3ATea', 'é.html'), '*': 'Tea' });
    const desk = newDesk();
    const copied = await desk.run([...words, site.url(), '-Ls', '-Tmy thé']);
    expect(copied).toEqual({ code: 0, stdout: expect.stringContaining(`${desk.folder}\\my thé\\`), stderr: '' });
    expect(filesIn(desk.place('my thé', site.folder))).toEqual(['Talk%3ATea.html', 'aux_.txt', 'index.html', 'é.html']);
    site.pages['/aux.txt'] = 'Coffee';
    expect((await desk.run([...words, 'update', 'my thé'])).stdout).toContain('1 changed, 3 unchanged');
    expect((await desk.run([...words, 'export', 'my thé', '--to=out'])).code).toBe(0);
    expect(fs.readFileSync(desk.place('out', site.folder, 'aux_.txt'), 'utf8')).toBe('Coffee');
  });

  test('reads a list from standard input', async () => {
    const [site, desk] = [await startSite({ '/': 'Home' }), newDesk()];
    const ended = await desk.run([...words, '@-', '-Tout', '--quiet'], `${site.url()}\r\n`);
    expect(ended).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(filesIn(desk.place('out', site.folder))).toEqual(['index.html']);
  });

  test('gives its exit codes', async () => {
    const [site, desk] = [await startSite({}), newDesk()];
    const stderr = expect.stringMatching(/^sitesip: /);
    expect(await desk.run([...words, '--no-such-flag'])).toEqual({ code: 1, stdout: '', stderr });
    expect(await desk.run([...words, '@missing.txt'])).toEqual({ code: 2, stdout: '', stderr });
    expect((await desk.run([...words, '-Tout', site.url()])).code).toBe(10);
  });
});

describe('on a Windows disk', () => {
  test('a file that a viewer holds is replaced by the next run', async () => {
    const [site, desk] = [await startSite({ '/': linking('a.txt', 'b.txt'), '*': 'Old' }), newDesk()];
    const copy = () => desk.run([...NODE_COMMAND, '-Tout', site.url()]);
    const read = (name) => fs.readFileSync(desk.place('out', site.folder, name), 'utf8');
    await copy();
    // That flag is libuv's for sharing a file with nobody.
    const holding = `fs.openSync('out/${site.folder}/a.txt', 0x10000000); console.log('held');
      setInterval(() => fs.existsSync('done') && process.exit(), 50)`;
    const viewer = desk.run([NODE, '-e', holding]);
    await until(viewer.printed);
    site.pages['*'] = 'New';
    const { stdout, stderr } = await copy();
    expect(stdout + stderr).toMatch(/a\.txt cannot be \w+, as another program has it open/);
    expect([read('a.txt'), read('b.txt')]).toEqual(['Old', 'New']);
    fs.writeFileSync(desk.place('done'), '');
    await viewer;
    expect((await copy()).code).toBe(0);
    expect(read('a.txt')).toBe('New');
    expect(filesIn(desk.place('out', site.folder))).toEqual(['a.txt', 'b.txt', 'index.html']);
  });

  test('a folder takes one run at a time', async () => {
    const [site, desk] = [await startSite({ '/': stall }), newDesk()];
    void desk.run([...NODE_COMMAND, '-Tout', site.url()]);
    await hasAsked(site, '/');
    const { code, stdout, stderr } = await desk.run([...NODE_COMMAND, '-Tout', site.url()]);
    expect([code, stdout + stderr]).toEqual([10, expect.stringContaining('in use by another Sitesip run')]);
  });

  test('below a deep folder every path stays under 260 characters, and the links lead there', async () => {
    const deep = `/${[...'abcdef'].map((letter) => `a-long-section-${letter}/`).join('')}${'page'.repeat(20)}.html`;
    const [site, desk] = [await startSite({ '/': linking(deep), [deep]: linking('/') }), newDesk()];
    const target = 'projects'.repeat(18);
    expect((await desk.run([...NODE_COMMAND, `-T${target}`, site.url()])).code).toBe(0);
    const top = desk.place(target, site.folder);
    const [page, index] = filesIn(top);
    expect(`${desk.folder}\\${target}\\${site.folder}\\${page}`.length).toBeLessThan(260);
    const linkIn = (file) => /href="(.*?)"/.exec(fs.readFileSync(path.join(top, file), 'utf8'))[1];
    expect([linkIn(index), path.join(page, '..', linkIn(page))]).toEqual([page, index]);
    expect((await desk.run([...NODE_COMMAND, 'update', target])).stdout).toContain('2 unchanged');
  });
});

describe('the launcher', () => {
  test('is what its source compiles to', () => {
    const fresh = path.join(scratchFolder(), 'sitesip.exe');
    execFileSync(process.execPath, ['build/assets/console/compile.mjs', fresh]);
    expect(fs.readFileSync(fresh).equals(fs.readFileSync('build/assets/console/sitesip.exe'))).toBe(true);
  });

  test('takes the copied command line, with the & and % of a URL', async () => {
    const [site, desk] = [await startSite({ '*': 'Tea' }), newDesk()];
    const words = [`-T${desk.folder}\\my sites\\`, '--user-agent=say "tea"', site.url('/?a=%CD%B0&b=2')];
    const spawning = `process.exitCode = child_process.spawnSync(process.argv[1], [process.argv[2]],
      { argv0: 'sitesip', windowsVerbatimArguments: true, stdio: 'inherit' }).status`;
    expect((await desk.run([NODE, '-e', spawning, '--', LAUNCHER, quoteCommand(words, 'windows')])).code).toBe(0);
    expect(site.requests.at(-1)).toMatchObject({ path: '/?a=%CD%B0&b=2', headers: { 'user-agent': 'say "tea"' } });
    expect(filesIn(desk.place('my sites', site.folder))).toHaveLength(1);
  });

  test('in cmd.exe, it reads a pipe, and explains a backslash before a quote', async () => {
    const [site, desk] = [await startSite({ '/': 'Home' }), newDesk()];
    expect((await desk.batch(`echo ${site.url()}| sitesip @- -Tout`)).stdout).toContain('1 new');
    const refused = await desk.batch(`sitesip -T"C:\\my dir\\" ${site.url()}`);
    expect(refused).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('write -T "C:\\my dir".') });
  });

  test('in a console, it takes a password unseen, and shows any letter', async () => {
    const challenge = { status: 401, headers: { 'www-authenticate': 'Basic realm="tea"' } };
    const login = `Basic ${Buffer.from('me:hush').toString('base64')}`;
    const site = await startSite({ '/': ({ headers }) => (headers.authorization === login ? 'Home' : challenge) });
    const console = newDesk().inConsole([LAUNCHER, site.url(), '--user=me', '--ask-password', '-Tчай']);
    await until(() => console.screen().includes('Password for me:'));
    // The question comes a moment before the echo is off.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    console.type('hush\r');
    expect(await console.code).toBe(0);
    expect(console.screen()).toContain('\\чай\\');
    expect(console.screen()).not.toContain('hush');
  });

  test('in a console, Ctrl+C stops it in good order', async () => {
    const [site, desk] = [await startSite({ '/': linking('big.bin'), '/big.bin': stall }), newDesk()];
    const console = desk.inConsole([LAUNCHER, site.url(), '-Tout']);
    await hasAsked(site, '/big.bin');
    console.type('\x03');
    expect(await console.code).toBe(130);
    expect(console.screen()).toContain('Stopped after');
  });

  test('when it is ended, as by a scheduler, the run stops too', async () => {
    const [site, desk] = [await startSite({ '/': stall }), newDesk()];
    const running = desk.run([LAUNCHER, site.url(), '-Tout']);
    await hasAsked(site, '/');
    running.child.kill('SIGKILL');
    await expect.poll(running.printed, { timeout: 30_000 }).toContain('Stopped after');
  });
});
