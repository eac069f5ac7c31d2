// Builds the deb, installs it on this system, uses it as an ordinary user, and purges it. It needs root.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { generateAppRunScript } from 'app-builder-lib/out/targets/appimage/appImageUtil';
import { build } from 'electron-builder';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BUILDER_CONFIG } from '../../../build/builder-config.mjs';
import { findRuntime } from '../../../build/runtime.mjs';
import { COMMAND, newCopy } from '../../support/copy';
import { running, startSite } from '../../support/site';

const AS_NOBODY = ['setpriv', '--reuid=nobody', '--regid=nogroup', '--clear-groups'];
/** In a user namespace that maps nobody, a process may make no other, as on Ubuntu 24.04. */
const DENIED = ['unshare', '--user'];
const CAUSE = 'this system denies it the user namespaces that its sandbox needs';
const SCRIPTED = { '/': running('document.write(6 * 7)') };

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
const apt = (...args) =>
  output('apt-get', '--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120', ...args);
const isInstalled = () => spawnSync('dpkg', ['--status', 'sitesip']).status === 0;
let folder, deb, appImageEntry;

beforeAll(async () => {
  expect(isInstalled(), 'a Sitesip of your own is installed, which this test would purge').toBe(false);
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-installers-'));
  process.env.CUSTOM_FPM_PATH = path.join(import.meta.dirname, 'fpm.mjs');
  const runtime = await findRuntime();
  const built = await build({
    publish: 'never',
    config: {
      ...BUILDER_CONFIG,
      electronDist: runtime.folder,
      electronVersion: runtime.version,
      directories: { output: folder },
    },
    // The AppImage is stopped at its desktop entry, since its tools would have to be downloaded.
    effectiveOptionComputed: async ({ desktop }) => Boolean(desktop && (appImageEntry = desktop)),
  });
  deb = built.find((file) => file.endsWith('.deb'));
  apt('install', deb);
}, 400_000);

afterAll(() => {
  if (deb && isInstalled()) apt('purge', 'sitesip');
  if (folder) fs.rmSync(folder, { recursive: true });
}, 200_000);

function newUser() {
  const user = newCopy();
  fs.chmodSync(user.scratch, 0o777);
  return user;
}

test('it has a synopsis, and brings every library that Electron needs to a bare system', () => {
  expect(output('dpkg-deb', '--field', deb, 'Description')).toMatch(/^Copies .*\n Copies /);
  const bare = ['Dir::State::status=/dev/null', 'Dir::Cache::pkgcache=', 'Dir::Cache::srcpkgcache='];
  const brought = apt('--simulate', ...bare.flatMap((setting) => ['-o', setting]), 'install', deb).match(
    /(?<=^Inst )\S+/gm,
  );
  const libraries = output('objdump', '-p', '/opt/Sitesip/sitesip-bin').match(/(?<=NEEDED +)lib(?!ffmpeg)\S+/g);
  const owners = libraries.map((name) => output('dpkg', '--search', `*-linux-gnu/${name}`).split(':')[0]);
  expect(owners.filter((name) => !brought.includes(name))).toEqual([]);
});

test('no desktop entry turns the sandbox off', () => {
  expect(fs.readFileSync('/usr/share/applications/sitesip.desktop', 'utf8')).toContain(
    'Exec=/opt/Sitesip/sitesip %U\n',
  );
  expect(appImageEntry).toContain('Exec=AppRun %U\n');
});

test('its command renders a page for an ordinary user', async () => {
  const [site, user] = [await startSite(SCRIPTED), newUser()];
  const ended = await user.headless(['--render', site.url()], { through: AS_NOBODY, words: ['sitesip'] });
  expect(ended).toMatchObject({ code: 0, stderr: '' });
  expect(user.read(site, 'index.html')).toContain('42');
});

test('its window appears, with its page in the sandbox', async () => {
  const watching = `sitesip & trap 'kill $!; wait' EXIT
    until xwininfo -name Sitesip 2>/dev/null | grep IsViewable; do kill -0 $! || exit; sleep 0.2; done
    for pid in $(pgrep -u nobody -f '^[^ ]* --type=renderer .*Sitesip'); do grep Seccomp: /proc/$pid/status; done`;
  const { stdout } = await newUser().command([watching], { through: AS_NOBODY, words: ['xvfb-run', '-a', 'sh', '-c'] });
  expect(stdout).toMatch(/IsViewable\nSeccomp:\s2/);
});

test.each([
  ['its command', ['sitesip'], 'sudo chmod 4755'],
  ['the Node command', [process.execPath, COMMAND], 'name it with --browser'],
])('without user namespaces, %s names the cause, and copies what needs no browser', async (_name, words, remedy) => {
  const site = await startSite({ '/': running("fetch('/data' + 1)") });
  const settings = { through: DENIED, words };
  const [rendered, plain] = [
    await newUser().headless(['--render', site.url()], settings),
    await newUser().headless([site.url()], settings),
  ];
  expect([rendered.code, plain.code]).toEqual([10, 0]);
  for (const { stdout, stderr } of [rendered, plain])
    expect(stdout + stderr).toMatch(new RegExp(`${CAUSE}; .*${remedy}`));
});

test("without user namespaces, an AppImage's AppRun does not open the window unsandboxed", async () => {
  const appRun = path.join(folder, 'linux-unpacked', 'AppRun');
  const names = { ExecutableName: 'sitesip', ProductName: 'Sitesip', ProductFilename: 'Sitesip' };
  const script = generateAppRunScript({ ...names, DesktopFileName: 'sitesip.desktop', ResourceName: 'sitesip' });
  fs.writeFileSync(appRun, script, { mode: 0o755 });
  const { stdout, stderr } = await newUser().command([], { through: ['xvfb-run', '-a', ...DENIED], words: [appRun] });
  expect(stdout + stderr).toContain(`${CAUSE}; install Sitesip's deb`);
});

test('purging leaves nothing', () => {
  apt('purge', 'sitesip');
  const places = [
    '/opt/Sitesip',
    '/usr/bin/sitesip',
    '/usr/share/applications/sitesip.desktop',
    '/etc/alternatives/sitesip',
  ];
  expect(places.filter((place) => fs.lstatSync(place, { throwIfNoEntry: false }))).toEqual([]);
});
