import { expect, test } from 'vitest';
import { packagedCommand } from '../../electron/cli/packaged-command';

const APP_IMAGE = { APPIMAGE: '/home/me/Sitesip.AppImage', APPDIR: '/tmp/.mount_a1' };

test.each([
  ['win32', 'C:\\Program Files\\Sitesip\\sitesip.exe', {}, 'C:\\Program Files\\Sitesip\\bin\\sitesip.exe'],
  [
    'darwin',
    '/Applications/Sitesip.app/Contents/MacOS/Sitesip',
    {},
    '/Applications/Sitesip.app/Contents/MacOS/Sitesip',
  ],
  ['linux', '/tmp/.mount_a1/sitesip-bin', APP_IMAGE, '/home/me/Sitesip.AppImage'],
  ['linux', '/opt/Sitesip/sitesip-bin', APP_IMAGE, '/opt/Sitesip/sitesip'],
])('on %s, for %s', (platform, execPath, env, command) => {
  expect(packagedCommand({ platform, execPath, env })).toBe(command);
});
