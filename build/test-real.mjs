// npm run test:real [-- filters]: installs what the chosen tests need, and runs them in a network that has loopback alone.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { LONG_TESTS } from './long-tests.mjs';
import { ROOT, fail, inProject, run } from './project.mjs';
import { findRuntime } from './runtime.mjs';
import * as debian from './system/debian-packages.mjs';
import { ensureDependencies } from './system/dependencies.mjs';
import { ensureWindowsNode } from './system/windows-node.mjs';

/** Its npm needs the registry. */
const WITH_NETWORK = 'test/real/platforms/git-install.test.ts';

/**
 * The Debian packages for a test file. Any other is one of real server software.
 * @type {Record<string, string[]>}
 */
const PACKAGES = {
  ...Object.fromEntries(LONG_TESTS.map((file) => [path.basename(file, '.test.ts'), debian.TEST_PACKAGES])),
  'git-install': ['git'],
  windows: debian.WINE_PACKAGES,
  deb: [...debian.WINDOW_PACKAGES, ...debian.DEB_TEST_PACKAGES],
  drives: debian.DRIVE_PACKAGES,
  epub: [...debian.TEST_PACKAGES, ...debian.SERVER_PACKAGES, 'epubcheck', 'postgresql-doc-15'],
  'one-file': [...debian.TEST_PACKAGES, ...debian.SERVER_PACKAGES, 'firefox-esr'],
  packaged: [...debian.WINDOW_PACKAGES, 'chromium'],
};
const OTHER_PACKAGES = [...debian.TEST_PACKAGES, ...debian.SERVER_PACKAGES, ...debian.GENERATOR_PACKAGES];

const vitest = (/** @type {string[]} */ ...args) => [
  inProject('node_modules/vitest/vitest.mjs'),
  ...args,
  ...['-c', 'test/real/vitest.config.ts'],
];
const given = process.argv.slice(2);

ensureDependencies();
// Vitest lists a test as "file > group > name".
const listed = execFileSync(process.execPath, vitest('list', ...given), { cwd: ROOT, encoding: 'utf8' });
const files = [...new Set(listed.match(/^\S+\.test\.ts(?= > )/gm))];
const names = files.map((file) => path.basename(file, '.test.ts'));
const sites = new Set(listed.match(/(?<=frameworks\.test\.ts > )\S+/g));
if (files.length === 0) fail('No test was chosen.');

debian.ensureDebianPackages([...new Set(['iproute2', ...names.flatMap((name) => PACKAGES[name] ?? OTHER_PACKAGES)])]);
if (names.includes('windows')) ensureWindowsNode();
if (names.some((name) => /^(deb|packaged|render|faces)/.test(name))) await findRuntime();
if (names.includes('wacz')) {
  run(process.execPath, [inProject('test/real/exports/viewer.mjs')]);
  sites.add('vitepress');
}
run(process.execPath, [inProject('build/build.mjs')]);
run(process.execPath, [inProject('test/real/frameworks/install.mjs'), ...sites]);

if (files.some((file) => file !== WITH_NETWORK)) {
  const args = vitest('run', ...given, `--exclude=${WITH_NETWORK}`);
  run('sh', [inProject('test/real/frameworks/loopback.sh'), process.execPath, ...args]);
}
if (files.includes(WITH_NETWORK)) run(process.execPath, vitest('run', WITH_NETWORK));
