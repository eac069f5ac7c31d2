// npm run package: the unpacked desktop program for this system, under dist/. npm run release: its installers too.

import { ROOT, fail, say } from './project.mjs';
import { findRuntime } from './runtime.mjs';
import { ensureDependencies } from './system/dependencies.mjs';

const unknown = process.argv.slice(2).find((arg) => arg !== '--installers');
if (unknown)
  fail(`${unknown} is not an option. A package is built on the system that it is for, to get its native modules.`);
ensureDependencies();
const { refreshTarget } = await import('./bundle/targets.mjs');
const { BUILDER_CONFIG } = await import('./builder-config.mjs');
const { build } = await import('electron-builder');
const wantsInstallers = process.argv.includes('--installers');
const { folder, version, isOfficial } = await findRuntime();
if (wantsInstallers && !isOfficial) fail('A release needs the official Electron, which could not be downloaded.');
await refreshTarget('desktop');

const config = { ...BUILDER_CONFIG, electronDist: folder, electronVersion: version };
await build({ projectDir: ROOT, dir: !wantsInstallers, publish: 'never', config });
if (!isOfficial) say('This package holds the stand-in Electron: test with it, but do not release it.');
