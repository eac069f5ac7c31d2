import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { refreshTarget } from '../../build/bundle/targets.mjs';
import { inProject } from '../../build/project.mjs';
import { command } from './support/command';
import { expect, test } from './support/fixtures';
import { linksTo, stall } from './support/site';

const UNPACKED = inProject('dist', process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
const CLI = [process.execPath, inProject('dist/cli/sitesip.js')];
let folder: string;
let program: string;

test.beforeAll(async () => {
  test.setTimeout(300_000);
  await refreshTarget('cli');
  execFileSync(process.execPath, [inProject('build/package.mjs')]);
  // Away from the project, whose node_modules would make up for anything that the package lacks.
  folder = fs.mkdtempSync('/tmp/sitesip package-');
  fs.cpSync(UNPACKED, folder, { recursive: true });
  program = `${folder}/sitesip`;
});
test.afterAll(() => fs.rmSync(folder, { recursive: true }));

test('with no display, it prints and exits as the command does', async ({ site, computer }) => {
  site.routes = { '/': 'Home' };
  const cases: [code: number, ...args: string[]][] = [
    [0, '--version'],
    [0, '--help'],
    [1, '--no-such-flag'],
    [2, '@missing.txt'],
    [10, site.url('/missing.html')],
    [0, site.url()],
  ];
  for (const [code, ...args] of cases) {
    const outcomeOf = async (...start: string[]) => {
      fs.rmSync(computer.copies, { recursive: true, force: true });
      const ended = await command(computer, [...start, ...args]);
      return JSON.parse(JSON.stringify(ended).replace(/after [\d.]+ s/g, 'after a while'));
    };
    expect(await outcomeOf(program), args.join(' ')).toEqual({ ...(await outcomeOf(...CLI)), code });
  }
});

test("it reads standard input, and flags that share a name with Chromium's", async ({ site, computer }) => {
  site.routes = { '/': linksTo('a.html'), '/a.html': 'A' };
  fs.symlinkSync(program, computer.path('bin/sitesip'));
  const flags = ['--log-file=my.log', '--user-agent', 'Tester 1', '--timeout=5', '--debug', '--quiet', '-Tout'];
  expect(await command(computer, ['sitesip', '@-', ...flags], site.url())).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(computer.copyOf(site, 'out')).toEqual(['a.html', 'index.html']);
  expect(computer.read('my.log')).toContain('Finished');
  expect(site.requestsFor('/')[0]?.headers['user-agent']).toBe('Tester 1');
});

for (const [signal, code] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const) {
  test(`${signal} stops it with ${code}`, async ({ site, computer }) => {
    site.routes = { '/': linksTo('big.bin'), '/big.bin': stall };
    const running = command(computer, [program, site.url()]);
    await expect.poll(() => site.requestsFor('/big.bin').length).toBe(1);
    running.child.kill(signal);
    const ended = await running;
    expect(ended.code).toBe(code);
    expect(ended.stdout + ended.stderr).toContain('Stopped after');
    expect(computer.copyOf(site)).toEqual(['index.html']);
  });
}

test('with no URL and no display, it says so', async ({ computer }) => {
  const stderr = expect.stringMatching(/^sitesip: There is no display[^\n]*\n$/);
  expect(await command(computer, [program])).toEqual({ code: 1, stdout: '', stderr });
});

test('its native modules load', async ({ computer }) => {
  const modules = `${folder}/resources/app.asar/node_modules`;
  const script = `console.log(typeof require("${modules}/@napi-rs/keyring").Entry,
    typeof require("${modules}/@photostructure/sqlite").DatabaseSync)`;
  const ended = await command(computer, ['env', 'ELECTRON_RUN_AS_NODE=1', `${program}-bin`, '-e', script]);
  expect(ended).toEqual({ code: 0, stdout: 'function function\n', stderr: '' });
});

test('its fuses are hardened', async () => {
  const fuses = await getCurrentFuseWire(`${program}-bin`);
  const isOn = (fuse: FuseV1Options) => String.fromCharCode(fuses[fuse] ?? 0) === '1';
  const { EnableNodeCliInspectArguments, EnableNodeOptionsEnvironmentVariable, OnlyLoadAppFromAsar } = FuseV1Options;
  expect([EnableNodeCliInspectArguments, EnableNodeOptionsEnvironmentVariable, OnlyLoadAppFromAsar].map(isOn)).toEqual([
    false,
    false,
    true,
  ]);
});

test('it renders with its own Chromium, and exports, with no display', async ({ site, computer }) => {
  site.routes = { '/': '<script>document.write(6 * 7)</script>' };
  expect(await command(computer, [program, '--render', '--quiet', '-Tout', site.url()])).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect((await command(computer, [program, 'export', 'out', '--to=site'])).code).toBe(0);
  expect(computer.read(`site/${site.folder}/index.html`)).toContain('42');
});

test('its window makes a copy, and a signal stops the next in good order', async ({ site, computer }) => {
  site.routes = { '/': linksTo('a.html'), '/a.html': 'A', '/big.bin': stall };
  const { DISPLAY, XAUTHORITY } = process.env;
  // Playwright's way into Electron needs --inspect, which the fuses shut.
  const child = spawn(program, ['--remote-debugging-port=0', '-Tout', '--debug'], {
    cwd: computer.root,
    env: { ...computer.env, DISPLAY, XAUTHORITY },
  });
  try {
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    await expect.poll(() => printed).toMatch(/ws:\S+\s/);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(printed)?.[0] ?? '')).contexts();
    const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
    const start = async (url: string) => {
      await page?.getByRole('combobox', { name: 'Address', exact: true }).fill(url);
      await page?.getByRole('button', { name: 'Start', exact: true }).click();
    };
    await start(site.url());
    await page?.getByRole('region', { name: 'Summary' }).waitFor();
    expect(computer.copyOf(site, 'out')).toEqual(['a.html', 'index.html']);

    await start(site.url('/big.bin'));
    await expect.poll(() => site.requestsFor('/big.bin').length).toBe(1);
    child.kill('SIGINT');
    child.kill('SIGTERM');
    await expect.poll(() => child.exitCode).toBe(0);
    expect(computer.read('setup/sitesip.log')).toContain('Stopped after');
  } finally {
    child.kill();
  }
});

test('with no arguments, as from its icon, it opens the window', async ({ computer }) => {
  const { DISPLAY, XAUTHORITY } = process.env;
  const child = spawn(program, { env: { ...computer.env, DISPLAY, XAUTHORITY }, stdio: 'ignore' });
  await expect.poll(() => fs.existsSync(computer.path('setup/window/Code Cache'))).toBe(true);
  child.kill();
  await once(child, 'exit');
});
