// npm run test:real: installs real server software and site generators, and runs the tests on them in a network that has
// loopback alone.
import './install.mjs';
import { execFileSync } from 'node:child_process';
import { ROOT, inProject, run } from './project.mjs';
import { GENERATOR_PACKAGES, SERVER_PACKAGES, ensureDebianPackages } from './system/debian-packages.mjs';

/** @param {string} command */
const vitest = (command) => [
  inProject('node_modules/vitest/vitest.mjs'),
  command,
  '-c',
  'test/real/vitest.config.ts',
  ...process.argv.slice(2),
];

/** The generated sites whose tests the arguments choose. Vitest lists a test as "file > site > name". */
function chosenSites() {
  const listed = execFileSync(process.execPath, vitest('list'), { cwd: ROOT, encoding: 'utf8' });
  return new Set(listed.match(/(?<=frameworks\.test\.ts > )\S+/g));
}

ensureDebianPackages([...SERVER_PACKAGES, ...GENERATOR_PACKAGES]);
run(process.execPath, [inProject('build/build.mjs')]);
run(process.execPath, [inProject('test/real/frameworks/install.mjs'), ...chosenSites()]);
run('sh', [inProject('test/real/frameworks/loopback.sh'), process.execPath, ...vitest('run')]);
