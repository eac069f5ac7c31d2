// What electron-builder makes of the desktop program, on each system.
import fs from 'node:fs';
import path from 'node:path';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { inProject, say } from './project.mjs';

/** @typedef {import('electron-builder').AfterPackContext} PackContext */

const SQLITE = 'node_modules/@photostructure/sqlite';

/**
 * Nothing but the packed program can be run with Sitesip's name and its access to the keychain. Linux ties nothing to a
 * program's identity, and there the command must start as plain Node to need no display.
 * @param {string} platform
 * @returns {import('@electron/fuses').FuseConfig}
 */
const fusesFor = (platform) => ({
  version: FuseVersion.V1,
  [FuseV1Options.RunAsNode]: platform === 'linux',
  [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
  [FuseV1Options.EnableNodeCliInspectArguments]: false,
  [FuseV1Options.OnlyLoadAppFromAsar]: true,
  [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
  [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  // Apple silicon runs no program whose signature the fuses have broken.
  resetAdHocDarwinSignature: platform === 'darwin',
});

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
 * On Linux, `sitesip` is a script in front of Electron: see electron/main/app/launcher.ts. The fuses are set here, since
 * electron-builder would look for them in that script.
 * @param {PackContext} context
 */
async function finishProgram(context) {
  const { appOutDir, electronPlatformName, packager } = context;
  await packager.addElectronFuses(context, fusesFor(electronPlatformName));
  say(`The program is in ${appOutDir}`);
  if (electronPlatformName !== 'linux') return;
  const program = path.join(appOutDir, 'sitesip');
  fs.renameSync(program, `${program}-bin`);
  fs.writeFileSync(program, fs.readFileSync(inProject('build/assets/sitesip.sh')), { mode: 0o755 });
}

/** @type {import('electron-builder').Configuration} */
export const BUILDER_CONFIG = {
  appId: 'app.sitesip',
  icon: 'build/assets/icon.png',
  extraMetadata: { main: 'dist/desktop/main.js', bin: null, exports: null, types: null },
  files: [
    'dist/desktop/**',
    `!${SQLITE}/{src,scripts}`,
    `!${SQLITE}/prebuilds/!(\${platform}-\${arch})`,
    '!node_modules/{node-addon-api,playwright-core}/**',
  ],
  // Native modules can't load from an archive.
  asarUnpack: [`${SQLITE}/**`, 'node_modules/@napi-rs/**'],
  // Both use N-API, so their prebuilt binaries fit every Electron.
  npmRebuild: false,
  linux: {
    executableName: 'sitesip',
    category: 'Network',
    maintainer: 'The Sitesip contributors',
    target: ['AppImage', 'deb'],
  },
  win: { executableName: 'sitesip', target: 'nsis' },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
  mac: { category: 'public.app-category.utilities', target: 'dmg' },
  afterExtract: removeDefaultApp,
  afterPack: finishProgram,
};
