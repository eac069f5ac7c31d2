// Finds Pagefind's `pagefind.js`, which is imported at the first search, by a path that a script puts together.
import { codeWith, fileNameOf, pageBaseOf, resolve, siteRootOf, tagsNamed } from './document-parts';
import type { LoadingDocument } from './loader-rule';
import { expressionsAfter, stringOf } from './script-values';

const OWN_INTERFACE = /^pagefind-(?:modular-|component-)?ui\.js$/;
/** The path, and before it the end of a base that is known only when the script runs. */
const PATH = /(\+ ?["'`]|\}|["'`])((?:https?:)?[\w./:~-]{0,300}?pagefind\/pagefind\.js)["'`?]/g;

export function* pagefindBundle(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind === 'data' || !/pagefind/i.test(document.text)) return;
  if (OWN_INTERFACE.test(fileNameOf(document.url))) {
    yield resolve('pagefind.js', document.url);
    return;
  }
  const base = pageBaseOf(document);
  const inFolder = (folder: string | undefined) =>
    folder ? resolve(`${folder.replace(/\/$/, '')}/pagefind.js`, base) : undefined;
  if (document.kind === 'page')
    for (const config of tagsNamed(document.text, 'pagefind-config')) yield inFolder(config('bundle-path'));

  const code = codeWith(document, /pagefind/i);
  for (const path of expressionsAfter(code, /\bbundlePath"?: ?/g)) yield inFolder(stringOf(path));
  if (/\{ ?PagefindUI[ :}]/.test(code) && !code.includes('bundlePath')) yield inFolder('/pagefind');
  if (!code.includes('pagefind/pagefind.js')) return;
  const root = siteRootOf(document) ?? new URL('/', base);
  for (const [, before = '', path = ''] of code.matchAll(PATH)) {
    const followsBase = /^[+}]/.test(before);
    yield followsBase
      ? resolve(path.replace(/^\//, ''), root)
      : resolve(path, path.startsWith('.') ? document.url : base);
  }
}
