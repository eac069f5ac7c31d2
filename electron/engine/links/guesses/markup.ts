// Finds the links of markup that a script will put into the page: a template, or a string.
import { meaningOf } from '../html-attributes';
import { valueOf } from '../html-tag';
import { forEachElement, type Element } from '../html-tags';
import type { Source } from '../source';
import { AttributeReader } from './attributes';
import type { Guesses, InnerReaders } from './guesses';
import { guessCode } from './literals';
import { fileRoleOf, isAddress, looksLikePage } from './plausible';
import { guessCss, guessValue } from './values';

function guessElement(source: Source, element: Element, guesses: Guesses): false {
  const reader = new AttributeReader(source, element, guesses);
  for (const attribute of element.attributes) {
    const meaning = attribute.name.startsWith('data-')
      ? undefined
      : meaningOf(source, element, attribute.name, () => '');
    if (reader.read(attribute, undefined) || !meaning || meaning === 'live') continue;
    const value = valueOf(source, attribute);
    const { text } = value;
    if (meaning === 'css') guessCss(value, guesses);
    else if (meaning !== 'page' && meaning !== 'frame') guessValue(value, guesses, { takesCode: true });
    else if (isAddress(text) && (looksLikePage(text) || fileRoleOf(text)) && !/[=?]$/.test(text)) {
      const link = guesses.add(value, meaning);
      guesses.mark(link ? [link] : [], reader.mark);
    }
  }
  return false;
}

export const INNER_READERS: InnerReaders = {
  markup: (source, guesses) =>
    void forEachElement(source.text, false, (element) => guessElement(source, element, guesses)),
  json: (source, guesses) => guessCode(source, guesses, { kind: 'json' }),
};
