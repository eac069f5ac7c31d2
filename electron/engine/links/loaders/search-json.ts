// An index for Lunr, Fuse and their like, as Just the Docs and many themes of Hugo and Jekyll load it:
// one JSON file, with a literal path whose name says what it is.
import { codeWith, pageBaseOf, resolve, siteRootOf } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const MAX_CANDIDATES = 50;
const LOOK_BACK = 400;
/** The end of the literal. A query that is more than a version, or is added to, marks a search on the server. */
const ENDING = /(?:search|index|lunr)[\w.-]{0,100}(?=\.json(?:\?(?:v=|_=)?[\w.-]{1,64})?["'`](?! ?\+))/gi;
const PATH = /(["'`}])((?:https?:)?[\w./:~%-]*)$/;
const REQUEST = /(?:\bfetch|\bgetJSON|\.get|\.open)\(\s*(?:["'`]GET["'`],\s*)?$/i;
const SEARCH_LIBRARY = /\bFuse\b|lunr|FlexSearch|MiniSearch/;
const SAYS_INDEX = /search[._-]?(?:index|data)|lunr/i;

function* indexesIn(document: LoadingDocument, code: string): Generator<URL | undefined> {
  const searches = SEARCH_LIBRARY.test(code);
  let left = MAX_CANDIDATES;
  for (const { index, 0: name } of code.matchAll(ENDING)) {
    if (left-- === 0) return;
    const before = code.slice(Math.max(0, index - LOOK_BACK), index + name.length);
    const literal = PATH.exec(before);
    if (!literal) continue;
    const [path, lead] = [`${literal[2] ?? ''}.json`, before.slice(0, literal.index)];
    if (literal[1] === '}' || /\+\s*$/.test(lead)) {
      // What comes first is known only when the script runs. In a search script, it is the site's base.
      if (searches && /^\/?\w/.test(path)) yield resolve(path.replace(/^\//, ''), siteRootOf(document));
    } else if (REQUEST.test(lead) || (/^(?:\/|https?:)/.test(path) && (searches || SAYS_INDEX.test(name)))) {
      yield resolve(path, pageBaseOf(document));
    }
  }
}

export function* searchJson(document: LoadingDocument): Generator<URL | undefined> {
  if (document.kind === 'data' || !document.text.includes('.json')) return;
  yield* indexesIn(document, codeWith(document, '.json'));
  if (document.kind !== 'page') return;
  // Docsy and others hand the path to their script in an attribute.
  for (const [, path = ''] of document.text.matchAll(/ data-[\w-]{1,60}=["']?([\w./:~%-]{1,300}\.json)["' >]/g))
    if (SAYS_INDEX.test(path)) yield resolve(path, pageBaseOf(document));
}
