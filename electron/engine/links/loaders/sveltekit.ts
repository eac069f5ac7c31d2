// SvelteKit's router fetches `__data.json` for a page whose data comes from the server, and for no other.
import { codeWith } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const SERVER_DATA = /\bdata(?::| =) ?\[(?:null, ?){0,50}\{ ?"?type"?: ?"data"/;

export function* sveltekit(document: LoadingDocument): Generator<URL> {
  if (document.kind !== 'page') return;
  const code = codeWith(document, 'node_ids');
  if (!code.includes('node_ids') || !SERVER_DATA.test(code)) return;
  const url = new URL(document.url);
  const page = url.pathname.replace(/\/index\.html$/, '/');
  url.pathname = page.endsWith('.html') ? `${page}__data.json` : `${page.replace(/\/$/, '')}/__data.json`;
  yield url;
}
