import { build } from 'esbuild';

/**
 * Bundles code that runs in Node or in Electron's main process. Dynamic imports become chunks, so they load lazily.
 * @param {Record<string, string>} entryPoints output names, without extension, and their sources
 * @param {string} outdir
 */
export const bundleForNode = (entryPoints, outdir) =>
  build({
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.18',
    external: ['electron', '@photostructure/sqlite', '@napi-rs/keyring'],
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module';const require = __createRequire(import.meta.url);",
    },
    logLevel: 'warning',
  });
