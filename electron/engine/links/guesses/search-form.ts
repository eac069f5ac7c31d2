// A manual's search form leads to a static page, whose script reads the query. That works from disk too.
import { attributeOf, keywordOf, valueOf, type Tag } from '../html-tag';
import type { Source } from '../source';
import type { Guesses } from './guesses';
import { isAbsolute, isAddress, pathOf } from './plausible';

const SEARCH_FILE = /(^|\/)(search([_-]?(results?|page))?|search\/index)\.html?$/i;
const SEARCH_FOLDER = /(^|\/)search\/$/;
const MANUAL_PART = /(^|\/)(_static\/|search\/main\.js|css\/theme_extra\.css)/;
const HEAD_LINKS = 60;

/** Returns whether the form is such a one. Any other is the live site's business. */
export function guessSearchForm(source: Source, tag: Tag, guesses: Guesses): boolean {
  if (!/^(get)?$/.test(keywordOf(source, tag, 'method'))) return false;
  const { links, url } = guesses.found;
  const attribute = attributeOf(tag, 'action');
  const action = attribute && valueOf(source, attribute);
  const target = action?.text ? action.text.trim() : pathOf(url);
  const path = pathOf(target);
  if ((!SEARCH_FILE.test(path) && !SEARCH_FOLDER.test(path)) || !isAddress(target)) return false;
  // Programs answer at such addresses too, so all but the plainest need a sign of Sphinx or MkDocs.
  const isPlain = SEARCH_FILE.test(path) && path === target && !(action?.text && isAbsolute(target));
  if (!isPlain && !links.slice(0, HEAD_LINKS).some(({ text }) => MANUAL_PART.test(text))) return false;
  // The search page's own form leads to that page as it is.
  return !action?.text || guesses.add(action, 'page', 'link') !== undefined;
}
