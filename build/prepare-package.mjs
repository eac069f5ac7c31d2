// npm's `prepare`: builds the command and the library, for `npm pack` and for an install from git.
import { ensureDependencies } from './system/dependencies.mjs';

ensureDependencies();
const { refreshTarget } = await import('./bundle/targets.mjs');
await Promise.all(['cli', 'library'].map(refreshTarget));
