// npm's `prepare`: builds the command and the library, for `npm pack` and for an install from git.
import { ensureDependencies } from './dependencies.mjs';

ensureDependencies();
const { refreshTarget } = await import('./targets.mjs');
await Promise.all(['cli', 'library'].map(refreshTarget));
