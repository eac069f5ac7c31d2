// What is built into dist/. Each target has a folder of its own, and touches no other.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { fail, inProject } from '../project.mjs';
import { buildCommand } from './command-bundle.mjs';
import { buildLibrary } from './library-bundle.mjs';
import { bundleForNode } from './node-bundle.mjs';

const SOURCES = ['electron', 'renderer', 'shared', 'build', 'docs', 'package.json', 'package-lock.json'];
const STAMP = '.built';

/** @param {string} outdir */
async function buildDesktop(outdir) {
  const entries = [
    'threads/crawl-worker',
    'threads/task-worker',
    'threads/map-worker',
    'app/launcher',
    'app/packaged-launcher',
  ];
  await Promise.all([
    bundleForNode([...entries.map((name) => `electron/main/${name}.ts`), 'electron/cli/run-command.ts'], outdir),
    // Apart from the others, since loading the many chunks that it would share with them slows the launch.
    bundleForNode(['electron/main/app/main.ts'], outdir),
    // A sandboxed preload script must be one CommonJS file.
    build({
      entryPoints: [inProject('electron/preload/bridge.ts')],
      outfile: path.join(outdir, 'preload.cjs'),
      bundle: true,
      format: 'cjs',
      external: ['electron'],
      logLevel: 'warning',
    }),
    build({
      entryPoints: ['index.html', 'index.tsx', 'sign-in-bar.html', 'sign-in-bar.tsx'].map((name) =>
        inProject('renderer', name),
      ),
      outdir: path.join(outdir, 'renderer'),
      bundle: true,
      minify: true,
      format: 'esm',
      // Electron 33, the oldest that Sitesip runs on.
      target: 'chrome130',
      loader: { '.html': 'copy', '.md': 'text', '.svg': 'file' },
      logLevel: 'warning',
    }),
  ]);
  fs.copyFileSync(inProject('build/assets/icon.png'), path.join(outdir, 'icon.png'));
}

/** @type {Record<string, (outdir: string) => Promise<unknown>>} */
const TARGETS = {
  cli: buildCommand,
  library: buildLibrary,
  desktop: buildDesktop,
};
export const TARGET_NAMES = Object.keys(TARGETS);

/** @param {string} name */
export async function buildTarget(name) {
  const target = TARGETS[name] ?? fail(`There is no target "${name}"; there are ${TARGET_NAMES.join(', ')}.`);
  const outdir = inProject('dist', name);
  fs.rmSync(outdir, { recursive: true, force: true });
  try {
    await target(outdir);
  } catch (error) {
    // esbuild has printed its own errors, with their places.
    if (error instanceof Error && 'errors' in error) fail(`The target "${name}" could not be built.`);
    throw error;
  }
  fs.writeFileSync(path.join(outdir, STAMP), '');
}

/**
 * @param {string} file
 * @param {number} timeMs
 * @returns {boolean}
 */
function changedSince(file, timeMs) {
  const stats = fs.statSync(file);
  if (stats.mtimeMs > timeMs) return true;
  return stats.isDirectory() && fs.readdirSync(file).some((name) => changedSince(path.join(file, name), timeMs));
}

/**
 * Builds only after a change, so that a second start doesn't pull the files from under a running one.
 * @param {string} name
 */
export async function refreshTarget(name) {
  const builtMs = fs.statSync(inProject('dist', name, STAMP), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (SOURCES.some((source) => changedSince(inProject(source), builtMs))) await buildTarget(name);
}
