// The indexes of Docusaurus's local search plug-ins, which lie at the site's base.
import { folderAbove, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const LOCAL_SEARCH = /["'`](search-index)\{dir\}([\w.-]{0,80}\.json)/;
const LUNR_SEARCH = /["'`]((?:search-doc|lunr-index)(?:-\d{1,20})?\.json)["'`]/g;
const OLDER_VERSION = /"isLast":false,"path":"(\/[^"]{0,300})"/g;

export function* docusaurusSearch({ kind, url, text, pageUrl }: LoadingDocument): Generator<URL | undefined> {
  const root = kind === 'script' ? folderAbove(url, 'assets/js/') : undefined;
  if (!root) return;
  const index = LOCAL_SEARCH.exec(text)?.slice(1).join('');
  yield resolve(index, root);
  for (const [, file] of text.matchAll(LUNR_SEARCH)) yield resolve(file, root);
  // Every version of the docs but the latest has an index of its own.
  if (text.includes('"@easyops-cn/docusaurus-search-local"'))
    for (const [, path = ''] of text.matchAll(OLDER_VERSION))
      yield resolve(`${path.replace(/\/$/, '')}/${index ?? 'search-index.json'}`, pageUrl);
}
