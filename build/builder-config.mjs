// What electron-builder makes of the desktop program, on each system.
import fs from 'node:fs';
import path from 'node:path';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { Arch } from 'electron-builder';
import { inProject, readJson, say } from './project.mjs';

/** @typedef {import('electron-builder').AfterPackContext} PackContext */

const SQLITE = 'node_modules/@photostructure/sqlite';
/** The deb must name a home page. A name under .invalid can never be anybody's. */
const HOMEPAGE =
  process.env.SITESIP_HOMEPAGE || (readJson(inProject('package.json')).homepage ?? 'https://sitesip.invalid/');
/** electron-builder's own list, which lacks the last two. Debian 13 and Ubuntu 24.04 renamed ALSA's library. */
const DEB_DEPENDS = [
  ...['libgtk-3-0', 'libnotify4', 'libnss3', 'libxss1', 'libxtst6', 'xdg-utils', 'libatspi2.0-0', 'libuuid1'],
  ...['libsecret-1-0', 'libgbm1', 'libasound2t64 | libasound2'],
];

/**
 * On macOS, nothing but the packed program can be run with Sitesip's name and its access to the keychain. Linux and Windows
 * tie no secret to a program's identity, and there the command must start as plain Node.
 * @param {string} platform
 * @returns {import('@electron/fuses').FuseConfig}
 */
const fusesFor = (platform) => ({
  version: FuseVersion.V1,
  [FuseV1Options.RunAsNode]: platform !== 'darwin',
  [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
  [FuseV1Options.EnableNodeCliInspectArguments]: false,
  [FuseV1Options.OnlyLoadAppFromAsar]: true,
  [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
  [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  // Apple silicon runs no program whose signature the fuses have broken.
  resetAdHocDarwinSignature: platform === 'darwin',
});

/**
 * npm installs this system's native modules alone, and electron-builder would pack those for any other.
 * @param {Pick<PackContext, 'electronPlatformName' | 'arch'>} context
 */
function refuseOtherSystem({ electronPlatformName, arch }) {
  const [wanted, own] = [`${electronPlatformName}-${Arch[arch]}`, `${process.platform}-${process.arch}`];
  if (wanted === own) return;
  throw new Error(`A package for ${wanted} must be built there: here it would get the native modules of ${own}.`);
}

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
  extraMetadata: { main: 'dist/desktop/main.js', bin: null, exports: null, types: null, homepage: HOMEPAGE },
  files: [
    'dist/desktop/**',
    `!${SQLITE}/{src,scripts}`,
    `!${SQLITE}/prebuilds/!(\${platform}-\${arch})`,
    '!node_modules/node-addon-api/**',
  ],
  // Native modules can't load from an archive.
  asarUnpack: [`${SQLITE}/**`, 'node_modules/@napi-rs/**'],
  // Both use N-API, so their prebuilt binaries fit every Electron.
  npmRebuild: false,
  linux: {
    executableName: 'sitesip',
    category: 'Network',
    maintainer: 'The Sitesip contributors <contributors@sitesip.invalid>',
    synopsis: 'Copies a web site into a plain folder',
    target: ['AppImage', 'deb'],
  },
  // Its desktop entry would otherwise say --no-sandbox.
  appImage: { executableArgs: [] },
  deb: {
    depends: DEB_DEPENDS,
    recommends: [],
    packageCategory: 'web',
    appArmorProfile: 'build/assets/apparmor-profile',
  },
  win: {
    executableName: 'sitesip',
    target: 'nsis',
    extraFiles: [{ from: 'build/assets/console/sitesip.exe', to: 'bin/sitesip.exe' }],
  },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
  mac: { category: 'public.app-category.utilities', target: 'dmg' },
  beforePack: refuseOtherSystem,
  afterExtract: removeDefaultApp,
  afterPack: finishProgram,
};
