// Finds the pages of a drop-down list that is a menu. One that is a form's field must keep its values.
import { attributeOf, keywordOf, valueOf, type Tag } from '../html-tag';
import type { Source } from '../source';
import type { Guesses } from './guesses';
import { isPopup, markOfCode } from './navigation';
import { fileRoleOf, isAddress, looksLikePage } from './plausible';
import { guessValue } from './values';

const CHOSEN = String.raw`[^;+{}\n]{0,200}?(?:\bvalue\b|\.val\(\))(?!\s{0,9}\+)`;
const GOES_TO = String.raw`(?:location(?:\.href)?\s{0,9}=(?!=)|location\.(?:assign|replace)\(|\bopen\()`;
const GOES_TO_CHOSEN = new RegExp(GOES_TO + CHOSEN);
const KEEPS_CHOSEN = new RegExp(`=${CHOSEN}`);
const GOES_TO_VARIABLE = new RegExp(String.raw`${GOES_TO}\s{0,9}\w{1,30}\s{0,9}(?:[;,)}\n]|$)`);
const JOINS = new RegExp(String.raw`${GOES_TO}[^;{}\n]{0,200}\+`);
const MENU_WORD = /jump|nav|menu|archive-?dropdown|go_?to|quick-?link|^go$/i;
const MOST_SCRIPT_CHARS = 20_000;

/** Whether the code follows a chosen value as it is, at once or by way of a variable. */
const jumps = (code: string) =>
  (GOES_TO_CHOSEN.test(code) || (GOES_TO_VARIABLE.test(code) && KEEPS_CHOSEN.test(code))) && !JOINS.test(code);

interface Menu {
  /** By which a script may refer to it. */
  words: string[];
  handler: string;
  isField: boolean;
  verdict?: 'sure' | 'likely' | 'no';
}

export class Menus {
  #open: Menu | undefined;
  #jumpWords: Set<string> | undefined;

  constructor(private readonly guesses: Guesses) {}

  read(source: Source, tag: Tag): void {
    if (tag.name === 'option') this.#readOption(source, tag);
    else if (tag.name === 'datalist') this.#open = undefined;
    else if (tag.name === 'select') {
      const change = attributeOf(tag, 'onchange');
      const handler = change ? valueOf(source, change).text.slice(0, MOST_SCRIPT_CHARS) : '';
      const called = /^\s*(?:return |javascript:)?\s?([\w$]+)\(/.exec(handler)?.[1] ?? '';
      const [name = '', id = ''] = ['name', 'id'].map((each) => keywordOf(source, tag, each));
      const classes = keywordOf(source, tag, 'class')
        .split(/\s+/, 8)
        .filter((each) => /[-_]|jump/.test(each));
      const words = [name, id, called.toLowerCase(), ...classes].filter((word) => word !== '');
      this.#open = markOfCode(handler) ? undefined : { words, handler, isField: name !== '' };
    }
  }

  #readOption(source: Source, tag: Tag): void {
    const { guesses } = this;
    const [menu, attribute] = [this.#open, attributeOf(tag, 'value')];
    const value = menu && attribute && valueOf(source, attribute);
    if (!value || !/[./?]/.test(value.text) || !isAddress(value.text)) return;
    guesses.later(() => {
      const verdict = (menu.verdict ??= this.#judge(menu));
      const role = fileRoleOf(value.text);
      if (verdict === 'sure') {
        const link = guesses.add(value, 'page', 'link');
        if (link && role) link.isFile = true;
      } else if (verdict === 'no') return;
      else if (role) guessValue(value, guesses);
      else if (looksLikePage(value.text)) guesses.add(value, 'page');
    });
  }

  #judge({ words, handler, isField }: Menu): Menu['verdict'] {
    if (JOINS.test(handler)) return 'no';
    if (jumps(handler) || /\bMM_jumpMenu\(/.test(handler)) return 'sure';
    const jumpWords = (this.#jumpWords ??= this.#wordsOfJumps());
    if (words.some((word) => jumpWords.has(word))) return 'sure';
    const isNamedSo = words.some((word) => MENU_WORD.test(word) || isPopup(word));
    const isWatched = handler !== '' || words.some((word) => /jump|dropdown/.test(word));
    return !isField || (isNamedSo && isWatched) || /\.src\s?=[^+]*$/.test(handler.slice(0, 200)) ? 'likely' : 'no';
  }

  /** The names in scripts that follow some list's value, as a "Go" button's handler does. */
  #wordsOfJumps(): Set<string> {
    const scripts = this.guesses.scripts.filter(
      (text) =>
        text.length < MOST_SCRIPT_CHARS && (text.includes('MM_jumpMenuGo(') || jumps(text)) && !markOfCode(text),
    );
    const words = new Set(scripts.flatMap((text) => text.toLowerCase().match(/[\w$-]+/g) ?? []));
    for (const common of ['location', 'window', 'document', 'href', 'value', 'options', 'form']) words.delete(common);
    return words;
  }
}
