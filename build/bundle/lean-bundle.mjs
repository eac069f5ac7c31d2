// Keeps the command's bundle small, since all of it is read at every start.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../project.mjs';
import { FOR_NODE } from './node-bundle.mjs';

/** Large libraries that a plain copy does without. */
const SELDOM_NEEDED =
  /^(acorn|cheerio\/slim|diff|htmlparser2|liquidjs|zip-stream|tough-cookie|socks|basic-ftp|fzstd|parse5(-.*)?|linkedom|@mozilla\/readability|hast-util-to-mdast|mdast-util-(gfm|to-markdown))$/;
/** The tables of the East Asian encodings. */
const TABLES = /\/multi-byte\.encodings\.json$/;
/** Parts that undici loads on demand: forms, and its parser without SIMD. */
const ON_DEMAND = /\/(web\/fetch\/body\.js|llhttp\/llhttp-wasm\.js)$/;
/** undici is never given a socket that speaks HTTP/2 (see net/transfer/origin), but would load all of that at once. */
const UNUSED = /^\.\/client-h2\.js$/;

/** What require() returns is taken for the default export. */
const UNWRAP_DEFAULT = "if (Object.keys(module.exports).join() === 'default') module.exports = module.exports.default;";

/**
 * @param {string} outdir
 * @returns {import('esbuild').Plugin}
 */
export const bundledApart = (outdir) => ({
  name: 'bundled-apart',
  setup(bundler) {
    /** @type {Record<string, string>} */
    const entryPoints = {};
    /** @type {(name: string, source: string) => import('esbuild').OnResolveResult} */
    const setApart = (name, source) => {
      entryPoints[`libraries/${name}`] = source;
      return { path: `./libraries/${name}.js`, external: true };
    };
    bundler.onResolve({ filter: SELDOM_NEEDED }, ({ path: name }) => setApart(name, name));
    bundler.onResolve({ filter: ON_DEMAND }, ({ path: file, resolveDir }) =>
      setApart(path.parse(file).name, path.join(resolveDir, file)),
    );
    bundler.onResolve({ filter: TABLES }, ({ path: file, resolveDir }) => {
      const copy = `./libraries/${path.basename(file)}`;
      fs.cpSync(path.join(resolveDir, file), path.join(outdir, copy));
      return { path: copy, external: true };
    });
    bundler.onResolve({ filter: UNUSED }, ({ path: file }) => ({ path: file, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    bundler.onEnd(async () => {
      await build({
        ...FOR_NODE,
        entryPoints,
        outdir,
        absWorkingDir: ROOT,
        format: 'cjs',
        minifyWhitespace: true,
        footer: { js: UNWRAP_DEFAULT },
      });
    });
  },
});

/**
 * esbuild leaves other characters in regular expressions, and one of them makes V8 hold the source at twice the size.
 * @param {string} file
 */
export function escapeToAscii(file) {
  /** @param {string} char */
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[^\0-\x7f]/g, escape));
}
