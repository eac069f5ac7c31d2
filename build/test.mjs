// npm test: installs and builds what is needed, then runs every test but those of "npm run test:real".
import './install.mjs';
import { inProject, run, runTogether } from './project.mjs';
import { findRuntime } from './runtime.mjs';
import { withDisplay } from './system/display.mjs';

run(process.execPath, [inProject('build/build.mjs')]);
await findRuntime();
// The window's tests take turns at one screen, and would leave a core idle.
await runTogether([
  withDisplay([inProject('node_modules/@playwright/test/cli.js'), 'test']),
  [process.execPath, [inProject('node_modules/vitest/vitest.mjs'), 'run']],
]);
