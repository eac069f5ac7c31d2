// `import text from 'page-script:room/name'` gives electron/engine/room/page/name.ts as one expression, to run in a page.
import { build } from 'esbuild';
import { inProject } from '../project.mjs';

const PREFIX = /^page-script:/;

/** @param {string} specifier */
async function expressionOf(specifier) {
  const file = specifier.replace(PREFIX, '').replace('/', '/page/');
  const { outputFiles } = await build({
    entryPoints: [inProject('electron/engine', `${file}.ts`)],
    bundle: true,
    minify: true,
    write: false,
    globalName: 'exported',
    target: 'es2022',
  });
  return `(() => { ${outputFiles[0]?.text ?? ''}; return exported; })()`;
}

/** @type {import('esbuild').Plugin} */
export const PAGE_SCRIPTS = {
  name: 'page-scripts',
  setup(bundler) {
    bundler.onResolve({ filter: PREFIX }, ({ path }) => ({ path, namespace: 'page-script' }));
    bundler.onLoad({ filter: /./, namespace: 'page-script' }, async ({ path }) => ({
      contents: await expressionOf(path),
      loader: 'text',
    }));
  },
};

/** @type {import('vite').Plugin} */
export const PAGE_SCRIPTS_FOR_VITE = {
  name: 'page-scripts',
  resolveId: (specifier) => (PREFIX.test(specifier) ? `\0${specifier}` : undefined),
  load: async (id) =>
    PREFIX.test(id.slice(1)) ? `export default ${JSON.stringify(await expressionOf(id.slice(1)))}` : undefined,
};
