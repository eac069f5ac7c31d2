// A script's plain GET of a file whose whole path stands in the call: fetch('teas.json'), $(…).load('menu.html').
import { codeWith, pageBaseOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const MOST_REQUESTS = 30;
const CALL = /\bfetch\(|\.(?:load|getJSON|get)\(/;
const FILE = String.raw`["'\x60]((?:https?:)?[\w./:~%-]{1,300}\.(?:json|html|md|txt|csv))["'\x60]`;
/** A second argument to fetch may name another method, and data for jQuery's load makes it a POST. */
const REQUEST = new RegExp(
  String.raw`(?:\bfetch|\)\.load)\(\s*${FILE}\s*\)|(?:\$|jQuery)\.(?:getJSON|get)\(\s*${FILE}\s*[,)]`,
  'g',
);

export function* literalRequests(document: LoadingDocument): Generator<URL | undefined> {
  let left = MOST_REQUESTS;
  for (const [, path, other] of codeWith(document, CALL).matchAll(REQUEST)) {
    if (left-- === 0) return;
    yield resolve(path ?? other, pageBaseOf(document));
  }
}
