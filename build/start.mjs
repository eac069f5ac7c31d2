// npm start [-- arguments]: the window or, with a URL, a headless copy. Installs and builds what that needs.
import { pathToFileURL } from 'node:url';
import { inProject } from './project.mjs';
import { findRuntime } from './runtime.mjs';
import { WINDOW_PACKAGES, ensureDebianPackages, lacksLibraries } from './system/debian-packages.mjs';
import { ensureDependencies } from './system/dependencies.mjs';

ensureDependencies();
const { refreshTarget } = await import('./bundle/targets.mjs');
await refreshTarget('desktop');

// npm runs scripts in the project's folder, but relative paths mean the one where the user stands.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

/** @type {typeof import('../electron/main/app/launcher')} */
const { launch } = await import(pathToFileURL(inProject('dist/desktop/launcher.js')).href);
const exitCode = await launch(process.argv.slice(2), async () => {
  const { executable } = await findRuntime();
  if (lacksLibraries(executable)) ensureDebianPackages(WINDOW_PACKAGES);
  return { executable, script: inProject('dist/desktop/main.js') };
});
process.exit(exitCode);
