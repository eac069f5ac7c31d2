// A VitePress page comes with a lean module, without its text. A click on a link to it loads the whole one.
import { folderAbove, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

export function* vitepress({ kind, url, text }: LoadingDocument): Generator<URL | undefined> {
  if (kind !== 'script') return;
  if (/\.md\.[\w-]+\.lean\.js$/.test(url.pathname)) yield new URL(url.origin + url.pathname.replace(/lean\.js$/, 'js'));
  // The router reads this when a page's module fails to load.
  if (text.includes('__VP_HASH_MAP__') && text.includes('hashmap.json'))
    yield resolve('../hashmap.json', folderAbove(url, 'chunks/'));
}
