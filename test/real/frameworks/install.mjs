// node install.mjs <site>…: installs the npm packages of those sites.
import { install } from './cache.mjs';

for (const name of process.argv.slice(2)) install(name);
