// npm test: installs and builds what is needed, then runs every test.
import './install.mjs';
import { runWithDisplay } from './display.mjs';
import { inProject, run } from './project.mjs';

run(process.execPath, [inProject('build/build.mjs')]);
run(process.execPath, [inProject('node_modules/vitest/vitest.mjs'), 'run', '--exclude=test/e2e/**']);
runWithDisplay([inProject('node_modules/@playwright/test/cli.js'), 'test']);
