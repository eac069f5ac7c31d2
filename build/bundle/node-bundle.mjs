import { build } from 'esbuild';
import { inProject } from '../project.mjs';
import { PAGE_SCRIPTS } from './page-scripts.mjs';

/** @type {import('esbuild').BuildOptions} */
export const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20.18',
  external: ['electron', '@photostructure/sqlite', '@napi-rs/keyring'],
  loader: { '.liquid': 'text' },
  plugins: [PAGE_SCRIPTS],
  logLevel: 'warning',
};

/**
 * Bundles code for Electron's main process. Dynamic imports become chunks, so they load lazily.
 * @param {string[]} entries sources, after which the outputs are named
 * @param {string} outdir
 */
export const bundleForNode = (entries, outdir) =>
  build({
    ...FOR_NODE,
    entryPoints: entries.map((entry) => inProject(entry)),
    entryNames: '[name]',
    minifyWhitespace: true,
    outdir,
    splitting: true,
    format: 'esm',
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module';const require = __createRequire(import.meta.url);",
    },
  });
