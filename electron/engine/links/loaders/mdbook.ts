// mdBook loads its index when the search box opens. The index lies beside the script that asks for it.
import { fileNameOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const INDEX = /path_to_root ?\+ ?["'](searchindex(?:-\w{1,40})?\.js(?:on)?)["']/;

export function* mdbook({ kind, url, text }: LoadingDocument): Generator<URL | undefined> {
  // Older versions name the JSON first, and the same as a script only for when that fails.
  if (kind === 'script' && fileNameOf(url).startsWith('searcher')) yield resolve(INDEX.exec(text)?.[1], url);
}
