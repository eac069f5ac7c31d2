// Gatsby's router fetches each page's `page-data.json`, which names the static queries and slices that it needs.
import { codeWith, fieldOf, fileNameOf, folderAbove, resolve, stringsIn, tagsNamed } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { expressionsAfter, stringOf } from './script-values';

function* pageData(document: LoadingDocument): Generator<URL | undefined> {
  const [pagePath] = expressionsAfter(codeWith(document, 'window.pagePath'), /window\.pagePath ?= ?/g);
  const path = stringOf(pagePath)?.replace(/^\/|\/$/g, '');
  if (path === undefined) return;
  // The runtime lies at the top of the build, whatever the prefix.
  for (const script of tagsNamed(document.text, 'script')) {
    const runtime = resolve(script('src'), document.url);
    if (!runtime || !fileNameOf(runtime).startsWith('webpack-runtime-')) continue;
    yield resolve(`page-data/${path || 'index'}/page-data.json`, runtime);
    yield resolve('page-data/app-data.json', runtime);
  }
}

export function* gatsby(document: LoadingDocument): Generator<URL | undefined> {
  const { kind, url, text } = document;
  if (kind === 'page') yield* pageData(document);
  if (kind !== 'data' || !/\/(?:page-data|slice-data\/[^/]+)\.json$/.test(url.pathname)) return;
  const root = folderAbove(url, 'page-data/') ?? folderAbove(url, 'slice-data/');
  const data: unknown = JSON.parse(text);
  for (const hash of stringsIn(fieldOf(data, 'staticQueryHashes'))) yield resolve(`page-data/sq/d/${hash}.json`, root);
  for (const slice of stringsIn(fieldOf(data, 'slicesMap'))) yield resolve(`slice-data/${slice}.json`, root);
}
