// A real keychain: GNOME's, on a session bus of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { availableSecretPlace } from '../../electron/setup/secret-store';
import { saveSetup } from '../../electron/setup/setup-file';
import { DEFAULTS } from '../../shared/options/schema';
import { newCopy, until } from '../support/copy';
import { startSite } from '../support/site';

async function startKeychain(home) {
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${home}/bus`,
  };
  // This bus starts no services by itself, so the keychain below is the only one.
  const policy =
    '<policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>';
  fs.writeFileSync(
    `${home}/bus.conf`,
    `<busconfig><listen>${env.DBUS_SESSION_BUS_ADDRESS}</listen>${policy}</busconfig>`,
  );
  const bus = spawn('dbus-daemon', [`--config-file=${home}/bus.conf`, '--print-address'], { env });
  onTestFinished(() => void bus.kill());
  await once(bus.stdout, 'data');
  const keychain = spawn('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], { env });
  onTestFinished(() => void keychain.kill());
  keychain.stdin.end('login password');
  process.env.DBUS_SESSION_BUS_ADDRESS = env.DBUS_SESSION_BUS_ADDRESS;
  await until(() => availableSecretPlace() === 'keychain');
}

test('a password saved in the setup goes to the keychain, where the command finds it', async () => {
  const site = await startSite({
    '/': ({ headers }) => (headers.authorization === `Basic ${btoa('me:hunter2')}` ? 'in' : { status: 401 }),
  });
  const copy = newCopy();
  process.env.SITESIP_HOME = copy.home;
  await startKeychain(copy.scratch);
  saveSetup({ ...DEFAULTS, servers: [{ baseUrl: site.url(), user: 'me', password: 'hunter2' }] });
  expect(fs.readdirSync(copy.home)).toEqual(['setup.json']);
  expect(fs.readFileSync(path.join(copy.home, 'setup.json'), 'utf8')).not.toContain('hunter2');
  expect((await copy.headless([site.url()])).code).toBe(0);
  const withoutBus = await copy.headless([site.url()], { env: { DBUS_SESSION_BUS_ADDRESS: 'unix:path=/nonexistent' } });
  expect(withoutBus).toMatchObject({ code: 10, stderr: expect.stringContaining('the keychain cannot be read') });
});
