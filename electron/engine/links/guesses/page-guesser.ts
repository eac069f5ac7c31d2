// The way in to guessing for a page: the HTML scanner shows it each element that it reads in full.
import type { Findings } from '../findings';
import { keywordOf, type Tag } from '../html-tag';
import type { Source } from '../source';
import { AttributeReader } from './attributes';
import { Guesses } from './guesses';
import { guessCode } from './literals';
import { INNER_READERS } from './markup';
import { Menus } from './menus';
import { guessSearchForm } from './search-form';

/** Caches and Cloudflare's Rocket Loader hold a script back under a type of their own. */
const CODE_TYPE = /^$|module$|(java|ecma|lazyload|delayed)script/;
const JSON_TYPE = /^(application|text)\/(?!ld\+)([\w.-]+\+)?json$|^text\/x-magento-init$/;
const TEMPLATE_TYPE = /template|tmpl|handlebars|^text\/html$/;

export class PageGuesser {
  readonly #guesses: Guesses;
  readonly #menus: Menus;

  constructor(found: Findings) {
    this.#guesses = new Guesses(found, INNER_READERS);
    this.#menus = new Menus(this.#guesses);
  }

  /** Returns the reader of its attributes. */
  enter(source: Source, tag: Tag): AttributeReader {
    this.#menus.read(source, tag);
    return new AttributeReader(source, tag, this.#guesses);
  }

  /** Returns whether the form is dealt with. */
  readForm(source: Source, tag: Tag): boolean {
    return guessSearchForm(source, tag, this.#guesses);
  }

  readScript(source: Source, tag: Tag, text: () => Source): void {
    const type = keywordOf(source, tag, 'type');
    if (CODE_TYPE.test(type)) guessCode(text(), this.#guesses, { kind: 'inline' });
    else if (JSON_TYPE.test(type)) this.#guesses.readInner('json', text());
    else if (TEMPLATE_TYPE.test(type)) this.#guesses.readInner('markup', text());
  }

  finish(): void {
    this.#guesses.finish();
  }
}
