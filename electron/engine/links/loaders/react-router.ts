// React Router as a framework, and Remix before it, fetch `<path>.data` for a route that has a loader.
import { codeWith } from './document-parts';
import type { LoadingDocument } from './loader-rule';

export function* reactRouter(document: LoadingDocument): Generator<URL> {
  if (document.kind !== 'page') return;
  const code = codeWith(document, /__(reactRouter|remix)Context\.stream/);
  // The stream numbers its values, and an object with none is written as it is.
  if (!/loaderData\\?",\{\\?"_\d/.test(code)) return;
  const url = new URL(document.url);
  const base = /"basename":"([^"]{0,200})"/.exec(code)?.[1]?.replace(/\/$/, '') ?? '';
  const path = url.pathname.replace(/\/$/, '');
  url.pathname = path === base ? `${base}/_root.data` : `${path}.data`;
  yield url;
}
