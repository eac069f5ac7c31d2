// npm run package: makes the unpacked desktop program for this system under dist/.
import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './dependencies.mjs';
import { ROOT, inProject, say } from './project.mjs';
import { findRuntime } from './runtime.mjs';

/** @typedef {import('electron-builder').AfterPackContext} PackContext */

const SQLITE = 'node_modules/@photostructure/sqlite';

/**
 * A runtime for development comes with a default app, which has no place in the package.
 * @param {PackContext} context
 */
function removeDefaultApp({ appOutDir, packager }) {
  for (const name of ['app', 'default_app.asar']) {
    fs.rmSync(path.join(packager.getResourcesDir(appOutDir), name), { recursive: true, force: true });
  }
}

/**
 * On Linux, `sitesip` is a script in front of Electron: see electron/main/launcher.ts.
 * @param {PackContext} context
 */
function addLauncher({ appOutDir, electronPlatformName }) {
  say(`The program is in ${appOutDir}`);
  if (electronPlatformName !== 'linux') return;
  const program = path.join(appOutDir, 'sitesip');
  fs.renameSync(program, `${program}-bin`);
  fs.writeFileSync(program, fs.readFileSync(inProject('build/sitesip.sh')), { mode: 0o755 });
}

ensureDependencies();
const { refreshTarget } = await import('./targets.mjs');
const { build } = await import('electron-builder');
await refreshTarget('desktop');
const runtime = await findRuntime();

await build({
  projectDir: ROOT,
  dir: true,
  publish: 'never',
  config: {
    appId: 'app.sitesip',
    executableName: 'sitesip',
    icon: 'build/icon.png',
    electronDist: runtime.folder,
    electronVersion: runtime.version,
    extraMetadata: { main: 'dist/desktop/main.js', bin: null },
    files: [
      'dist/desktop/**',
      `!${SQLITE}/{src,scripts}`,
      `!${SQLITE}/prebuilds/!(${process.platform}-${process.arch})`,
      '!node_modules/{node-addon-api,playwright-core}',
    ],
    // Native modules can't load from an archive, and the rest is a few bundles.
    asar: false,
    // Both native modules use N-API, so their prebuilt binaries fit every Electron.
    npmRebuild: false,
    linux: { category: 'Network' },
    afterExtract: removeDefaultApp,
    afterPack: addLauncher,
  },
});
if (!runtime.isOfficial) say('This package holds the stand-in Electron: test with it, but do not release it.');
