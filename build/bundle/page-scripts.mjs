// `import text from 'page-script:name'` gives electron/engine/browser/page/name.ts as one expression, to run in a page.
import { build } from 'esbuild';
import { inProject } from '../project.mjs';

/** @type {import('esbuild').Plugin} */
export const PAGE_SCRIPTS = {
  name: 'page-scripts',
  setup(bundler) {
    bundler.onResolve({ filter: /^page-script:/ }, ({ path }) => ({
      path: path.split(':')[1],
      namespace: 'page-script',
    }));
    bundler.onLoad({ filter: /./, namespace: 'page-script' }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [inProject('electron/engine/browser/page', `${path}.ts`)],
        bundle: true,
        minify: true,
        write: false,
        globalName: 'exported',
        target: 'chrome120',
      });
      return { contents: `(() => { ${outputFiles[0]?.text ?? ''}; return exported; })()`, loader: 'text' };
    });
  },
};
