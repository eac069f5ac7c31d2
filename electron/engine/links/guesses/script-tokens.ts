// A script or a JSON text as a flat list of tokens, which is enough to tell what stands around a literal.
// Acorn's tokenizer is too slow for this, and would have to be loaded at every start.
import { STRING_LITERAL } from '../script-links';

export interface Token {
  /** `name`, `string` or `other`; or else the keyword or the punctuation itself. */
  kind: string;
  value: string;
  /** For a string, without its quotes. */
  start: number;
  end: number;
  /** For a bracket, the index of the other one. */
  partner: number;
}

/** Longer scripts are applications and indexes, whose files the browser finds. */
const MOST_CHARS = 1024 * 1024;
const MOST_STEPS = 16;
const NONE: Token = { kind: '', value: '', start: 0, end: 0, partner: -1 };

const WORD = /[\w$#\\\u00aa-\u1fff\u2100-\ufefe\uff00-\uffff]+/.source;
const IDLE = /\s+|(?:\/\/|<!--|^#!|(?<=\n[ \t]{0,80})-->).*|\/\*[^]*?(?:\*\/|$)/.source;
const STRING = /"[^"\\\n]*(?:\\(?:\r\n|\r(?!\n)|[^\r])[^"\\\n]*)*"|'[^'\\\n]*(?:\\(?:\r\n|\r(?!\n)|[^\r])[^'\\\n]*)*'/
  .source;
const PUNCTUATION = /[=!]==?|=>|\+[+=]|--|(?:\|\||&&|\?\?)=?|\?\.(?!\d)|\.\.\.|[-*%&|^<>]=|[^"']/.source;
const TOKEN = new RegExp(`(${IDLE})|(\\.?\\d[\\w.]*)|(${WORD})|(${STRING})|${PUNCTUATION}`, 'y');
const PATTERN = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y;
const TEMPLATE_PIECE = /(?:[^`\\$]|\\[^]|\$(?!\{))*/y;
const KEYWORDS = new Set(
  'break case catch class const delete do else export for function if import in instanceof new of return switch throw typeof var void while with yield'.split(
    ' ',
  ),
);
const IN_TEMPLATE = -1;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray {
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  if (!match) throw new SyntaxError('a literal is not closed');
  return match;
}

function unescaped(raw: string): string {
  let [text, from] = ['', 0];
  for (let at; (at = raw.indexOf('\\', from)) >= 0;) {
    const [meaning, length] = STRING_LITERAL.unescape(raw, at);
    text += raw.slice(from, at) + meaning;
    from = at + length;
  }
  return text + raw.slice(from);
}

export class Tokens {
  readonly all: Token[] = [];

  /** A text that is too long or malformed has none. A template comes out as the sum of its pieces. */
  constructor(text: string) {
    if (text.length > MOST_CHARS) return;
    try {
      this.#read(text);
    } catch {
      this.all.length = 0;
    }
  }

  at(index: number): Token {
    return this.all[index] ?? NONE;
  }

  /** Where an expression such as `a.b[0].c()` begins, given its last token. */
  chainStart(last: number): number {
    let at = last;
    for (let step = 0; step < MOST_STEPS; step++) {
      const { kind, partner } = this.at(at);
      const isBracket = (kind === ']' || kind === ')') && partner >= 0;
      if (isBracket && !/^(name|[\])])$/.test(this.at(partner - 1).kind)) return partner;
      if (isBracket) at = partner - 1;
      else if (this.at(at - 1).kind === '.') at -= 2;
      else break;
    }
    return at;
  }

  /** The names of that expression, as `a.b.c`. */
  chain(last: number): string {
    const names = [];
    for (let at = this.chainStart(last); at <= last; at = Math.max(at, this.at(at).partner) + 1)
      if (this.at(at).kind === 'name') names.push(this.at(at).value.slice(0, 100));
    return names.join('.');
  }

  #push(kind: string, value: string, start: number, end: number): number {
    this.all.push({ kind, value, start, end, partner: -1 });
    return end;
  }

  /** Whether a slash here divides, and so opens no pattern. */
  #hasOperand(): boolean {
    const { kind, partner } = this.at(this.all.length - 1);
    if (kind === ')') return !/^(if|while|for|with)$/.test(this.at(partner - 1).kind);
    return /^(name|string|other|\]|\+\+|--)$/.test(kind);
  }

  /** Returns where the code goes on. */
  #readTemplatePiece(text: string, start: number, open: number[]): number {
    const [raw] = matchAt(TEMPLATE_PIECE, text, start);
    const end = this.#push('string', unescaped(raw), start, start + raw.length);
    if (text[end] === '`') return end + 1;
    if (text[end] !== '$') throw new SyntaxError('a template is not closed');
    open.push(IN_TEMPLATE);
    return this.#push('+', '', end, end + 2);
  }

  #readPunctuation(text: string, mark: string, start: number, open: number[]): number {
    const index = this.all.length;
    if (mark === '`') return this.#readTemplatePiece(text, start + 1, open);
    if (mark === '/' && !this.#hasOperand()) {
      const [pattern] = matchAt(PATTERN, text, start);
      return this.#push('other', pattern, start, start + pattern.length);
    }
    const partner = mark === ')' || mark === ']' || mark === '}' ? open.pop() : undefined;
    if (partner === IN_TEMPLATE) return this.#readTemplatePiece(text, this.#push('+', '', start, start + 1), open);
    this.#push(mark === '?.' ? '.' : mark, '', start, start + mark.length);
    if (partner !== undefined) [this.at(index).partner, this.at(partner).partner] = [partner, index];
    else if (mark === '(' || mark === '[' || mark === '{') open.push(index);
    return start + mark.length;
  }

  #read(text: string): void {
    const open: number[] = [];
    for (let at = 0; at < text.length;) {
      const { 0: token, 1: idle, 2: number, 3: word, 4: string } = matchAt(TOKEN, text, at);
      const end = at + token.length;
      const isKeyword = word !== undefined && KEYWORDS.has(word) && this.all.at(-1)?.kind !== '.';
      if (string) this.#push('string', unescaped(string.slice(1, -1)), at + 1, end - 1);
      else if (word) this.#push(isKeyword ? word : 'name', word, at, end);
      else if (number) this.#push('other', number, at, end);
      at = (idle ?? string ?? word ?? number) ? end : this.#readPunctuation(text, token, at, open);
    }
  }
}
