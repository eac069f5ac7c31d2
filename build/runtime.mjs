// Finds an Electron to run the window with: the official one or, where that can't be downloaded, a stand-in.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, fail, inProject, readJson, say } from './project.mjs';
import { STAND_IN_VERSION, ensureStandIn } from './system/stand-in-runtime.mjs';

/** @typedef {{ executable: string, folder: string, version: string, isOfficial: boolean }} Runtime */

const PACKAGE = inProject('node_modules', 'electron');
const FAILURE_MARK = path.join(CACHE, 'official-download-failed');
const RETRY_AFTER_MS = 24 * 3600 * 1000;

/** @returns {Runtime | undefined} */
function installedOfficial() {
  const pointer = path.join(PACKAGE, 'path.txt');
  if (!fs.existsSync(pointer)) return undefined;
  const folder = path.join(PACKAGE, 'dist');
  const executable = path.join(folder, fs.readFileSync(pointer, 'utf8'));
  const { version } = readJson(path.join(PACKAGE, 'package.json'));
  return fs.existsSync(executable) ? { executable, folder, version, isOfficial: true } : undefined;
}

/** Runs Electron's own installer, which checks the download and gives up on a host that is silent for ten seconds. */
function downloadOfficial() {
  say('Downloading Electron…');
  // The installer calls require() on ES modules, which needs this flag before Node 20.19.
  const flags = process.features.require_module ? [] : ['--experimental-require-module', '--no-warnings'];
  // Without this it passes over HTTPS_PROXY and its kin.
  const env = { ELECTRON_GET_USE_PROXY: 'true', ...process.env };
  const { stderr } = spawnSync(process.execPath, [...flags, path.join(PACKAGE, 'install.js')], {
    encoding: 'utf8',
    env,
  });
  const runtime = installedOfficial();
  if (!runtime) say(`Electron could not be downloaded (${/\w*Error\b.*/.exec(stderr)?.[0] ?? 'no cause given'}).`);
  return runtime;
}

function failedLately() {
  const failedMs = fs.statSync(FAILURE_MARK, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - failedMs < RETRY_AFTER_MS;
}

/** @returns {Promise<Runtime>} */
export async function findRuntime() {
  const mayDownload = !failedLately();
  const official = installedOfficial() ?? (mayDownload ? downloadOfficial() : undefined);
  if (official) return official;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    fail('The window needs Electron. Check the network, or name a mirror in ELECTRON_MIRROR.');
  }
  fs.mkdirSync(CACHE, { recursive: true });
  if (mayDownload) fs.writeFileSync(FAILURE_MARK, '');
  say(
    `Notice: using Electron ${STAND_IN_VERSION}, an older third-party build meant for development and tests only.\n` +
      `The official one is tried again after a day, or once you delete ${FAILURE_MARK}`,
  );
  const folder = await ensureStandIn(CACHE);
  return { executable: path.join(folder, 'electron'), folder, version: STAND_IN_VERSION, isOfficial: false };
}
