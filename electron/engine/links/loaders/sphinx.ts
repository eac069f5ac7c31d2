// Sphinx's search page names its index in a script tag or, in older versions and some themes, in a call.
import { codeWith, pageBaseOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

export function* sphinx(document: LoadingDocument): Generator<URL | undefined> {
  const { kind, url, text } = document;
  if (kind === 'page') {
    const call = /Search\.loadIndex\(["']([^"'\n]{1,300})["']\)/.exec(codeWith(document, 'Search.loadIndex('));
    if (call) yield resolve(call[1], pageBaseOf(document));
  } else if (url.pathname.endsWith('/_static/searchtools.js') && text.includes('setIndex')) {
    yield resolve('../searchindex.js', url);
  }
}
