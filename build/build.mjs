// node build/build.mjs [cli] [library] [desktop]: builds the named targets, or all of them, into dist/.
import { ensureDependencies } from './dependencies.mjs';

ensureDependencies();
const { TARGET_NAMES, buildTarget } = await import('./targets.mjs');
const named = process.argv.slice(2);
await Promise.all((named.length > 0 ? named : TARGET_NAMES).map(buildTarget));
