import { build } from 'esbuild';

/** @type {import('esbuild').BuildOptions} */
export const FOR_NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20.18',
  external: ['electron', '@photostructure/sqlite', '@napi-rs/keyring'],
  logLevel: 'warning',
};

/**
 * Bundles code for Electron's main process. Dynamic imports become chunks, so they load lazily.
 * @param {Record<string, string>} entryPoints output names, without extension, and their sources
 * @param {string} outdir
 */
export const bundleForNode = (entryPoints, outdir) =>
  build({
    ...FOR_NODE,
    entryPoints,
    outdir,
    splitting: true,
    format: 'esm',
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module';const require = __createRequire(import.meta.url);",
    },
  });
