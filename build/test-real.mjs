// npm run test:real: installs real server software, and runs the tests on it in a network that has loopback alone.
import './install.mjs';
import { inProject, run } from './project.mjs';
import { SERVER_PACKAGES, ensureDebianPackages } from './system/debian-packages.mjs';

ensureDebianPackages(SERVER_PACKAGES);
run(process.execPath, [inProject('build/build.mjs')]);
const asRoot = process.getuid?.() === 0 ? [] : ['--map-root-user'];
const vitest = [
  process.execPath,
  inProject('node_modules/vitest/vitest.mjs'),
  'run',
  '-c',
  'test/real/vitest.config.ts',
];
run('unshare', [
  ...asRoot,
  '--net',
  'sh',
  '-c',
  'ip link set lo up && exec "$@"',
  'sh',
  ...vitest,
  ...process.argv.slice(2),
]);
