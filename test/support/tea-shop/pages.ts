import path from 'node:path';
import { build } from 'esbuild';
import { tile } from '../browser';
import { html } from '../site';

/** Builds the application, and returns its site for `startSite`. */
export async function teaShop() {
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, 'app.jsx')],
    ...{
      bundle: true,
      splitting: true,
      minify: true,
      write: false,
      format: 'esm',
      jsx: 'automatic',
      outdir: '/assets',
    },
  });
  return {
    ...Object.fromEntries(outputFiles.map((file) => [`/assets/${path.basename(file.path)}`, file.text])),
    '*': html(
      '<div id="root"></div>',
      '<link rel="stylesheet" href="/shop.css"><script type="module" src="/assets/app.js"></script>',
    ),
    '/shop.css': 'h1 { color: teal } a { text-decoration: none }',
    '/api/teas.json': JSON.stringify([
      { id: 1, name: 'Sencha' },
      { id: 2, name: 'Assam' },
    ]),
    '/api/teas/1.json': JSON.stringify({ name: 'Sencha', price: 90 }),
    '/api/teas/2.json': JSON.stringify({ name: 'Assam', price: 60 }),
    '/pictures/1.svg': tile('green'),
    '/pictures/2.svg': tile('brown'),
  };
}
