// Doxygen's tree of contents loads a script for each branch that is opened, and an index to find the page in it.
import { fileNameOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

/** An entry is `[ title, page, children ]`, and its children may be the name of a script. */
const BRANCH = /(?:"|null), "([\w/.-]{1,300})" \],?\r?$/gm;
const BRANCH_SCRIPT = /^var \w{1,300} =\r?\n\[\r?\n +\[ "/;
/** Under CREATE_SUBDIRS a script lies two folders down, and still names others from the top. */
const SUBFOLDERS = /\/d[\da-f]\/d[\da-f]{2}\/[^/]+$/;

function indexFiles(text: string): string[] {
  const start = text.indexOf(' NAVTREEINDEX =');
  const entries = start < 0 ? [] : (text.slice(start, text.indexOf('];', start)).match(/^"/gm) ?? []);
  return entries.map((_, number) => `navtreeindex${number}.js`);
}

export function* doxygenTree({ kind, url, text }: LoadingDocument): Generator<URL | undefined> {
  if (kind !== 'script') return;
  const isTop = /^navtree(?:data)?\.js$/.test(fileNameOf(url));
  if (!isTop && !BRANCH_SCRIPT.test(text)) return;
  const root = SUBFOLDERS.test(url.pathname) ? resolve('../../', url) : url;
  for (const [, branch = ''] of text.matchAll(BRANCH)) yield resolve(`${branch}.js`, root);
  if (!isTop) return;
  for (const file of indexFiles(text)) yield resolve(file, url);
  if (text.includes('sync_off.png')) yield resolve('sync_off.png', url);
}
