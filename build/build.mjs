// node build/build.mjs [cli] [library] [desktop]: builds the named targets, or all of them, into dist/.
import { ensureDependencies } from './system/dependencies.mjs';

ensureDependencies();
const { TARGET_NAMES, buildTarget } = await import('./bundle/targets.mjs');
const named = process.argv.slice(2);
await Promise.all((named.length > 0 ? named : TARGET_NAMES).map(buildTarget));
