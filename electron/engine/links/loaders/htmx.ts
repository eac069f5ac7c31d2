// htmx names in `hx-get` the piece of a page that an element fetches. One that asks first, or sends values, is no mere piece.
import { decodeHTMLAttribute } from 'entities/decode';
import { attributeOf } from '../html-tag';
import { forEachElement } from '../html-tags';
import { pageBaseOf, resolve } from './document-parts';
import type { LoadingDocument } from './loader-rule';

const MOST_PIECES = 50;
const ACTS_OR_SENDS = /^(data-)?hx-(confirm|prompt|vals|include)$/;

export function htmx(document: LoadingDocument): (URL | undefined)[] {
  const { kind, text } = document;
  if (kind === 'script' || !text.includes('hx-get')) return [];
  const paths: string[] = [];
  forEachElement(text, false, (element) => {
    const get = attributeOf(element, 'hx-get') ?? attributeOf(element, 'data-hx-get');
    const sends =
      /^(form|input|select|textarea)$/.test(element.name) ||
      element.attributes.some(({ name }) => ACTS_OR_SENDS.test(name));
    const path = get && !sends ? decodeHTMLAttribute(text.slice(get.valueStart, get.valueEnd)) : '';
    // In a piece, a query is most likely that of the next page of a list, which may never end.
    if (path && (kind === 'page' || !path.includes('?'))) paths.push(path);
    return paths.length >= MOST_PIECES;
  });
  return paths.map((path) => resolve(path, pageBaseOf(document)));
}
