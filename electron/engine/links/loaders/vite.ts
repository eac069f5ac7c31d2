// Vite, with Rollup or Rolldown: what a lazy import needs besides its module, and the assets that modules name.
import { folderAbove, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const DEPENDENCY_LISTS = [
  /(?:\bm\.f ?= ?|\.viteFileDeps ?= ?|__vite__fileDeps ?= ?)\[([^\n[]{1,1000000}?["'`])\]/g,
  // Before version 5 each import carries its own: `preload(() => import("./a.js"), ["assets/a.js", "assets/a.css"])`.
  /\bimport\(["'`][^"'`\n]{1,300}["'`]\)(?:\.then\([^[\n]{1,200}?\))?, ?\[(["'`][^\n[\]]{1,20000})\]/g,
];
const DEPENDENCY = /["'`]([^"'`,]{1,500}\.(?:m?js|css))["'`]/g;
const BASE =
  /["'`]modulepreload["'`][,;] ?(?:const )?[\w$]{1,30} ?= ?(?:function\([\w$]{1,30}\) ?\{ ?return ?)?["'`]((?:https?:)?\/[^"'`]{0,300})["'`]/;
const HASHED_FILE = /["'`]((?:https?:)?\/[\w@~./%:+-]{1,300}[.-][\w-]{8}\.[a-z][a-z\d]{1,5})["'`]/g;
const HASHED_SCRIPT = /[.-][\w-]{8}\.m?js$/;

function* dependencies({ text, url }: LoadingDocument): Generator<URL | undefined> {
  let base: URL | undefined | null = null;
  for (const pattern of DEPENDENCY_LISTS)
    for (const [, list = ''] of text.matchAll(pattern))
      for (const [, file = ''] of list.matchAll(DEPENDENCY)) {
        if (/^(?:\.|\/|https?:)/.test(file)) {
          yield resolve(file, url);
          continue;
        }
        // Only one chunk states the base. The others lie under it, in the folder that the names begin with.
        if (base === null) base = resolve(BASE.exec(text)?.[1], url);
        const folder = file.slice(0, file.indexOf('/') + 1);
        yield resolve(file, base ?? (folder ? folderAbove(url, folder) : url));
      }
}

/** A hashed name in the script's own folder is the bundler's work, where any other path might be anything. */
function* assets({ text, url }: LoadingDocument): Generator<URL> {
  const folder = new URL('.', url).href.replace(/(?:chunks|nodes|entry|entries|js)\/$/, '');
  if (!HASHED_SCRIPT.test(url.pathname) || folder === `${url.origin}/`) return;
  for (const [, path] of text.matchAll(HASHED_FILE)) {
    const asset = resolve(path, url);
    if (asset?.href.startsWith(folder)) yield asset;
  }
}

export function* vite(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind !== 'script') return;
  if (/__vite__|import\(/.test(document.text)) yield* dependencies(document);
  yield* assets(document);
}
