// A script or a JSON text as a flat list of tokens, which is enough to tell what stands around a literal.
import { tokenizer, tokTypes } from 'acorn';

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

  #read(text: string): void {
    const { all } = this;
    const open: number[] = [];
    const push = (kind: string, value: string, start: number, end: number) =>
      all.push({ kind, value, start, end, partner: -1 });
    for (const token of tokenizer(text, { ecmaVersion: 'latest' })) {
      const { type, start, end } = token;
      const { value } = token as { value?: unknown };
      const word = typeof value === 'string' ? value : '';
      if (type === tokTypes.string) push('string', word, start + 1, end - 1);
      else if (type === tokTypes.template) {
        const last = all.at(-1);
        if (last?.kind === '}' && last.end === start) last.kind = '+';
        push('string', word, start, end);
      } else if (type === tokTypes.name || type === tokTypes._this || (type.keyword && all.at(-1)?.kind === '.'))
        push('name', word, start, end);
      else if (type === tokTypes.num || type === tokTypes.regexp) push('other', text.slice(start, end), start, end);
      else if (type === tokTypes.questionDot) push('.', '', start, end);
      else if (type !== tokTypes.backQuote) push(word || type.label, '', start, end);

      const last = this.at(all.length - 1);
      if (type === tokTypes.parenL || type === tokTypes.bracketL || type === tokTypes.braceL) open.push(all.length - 1);
      else if (type === tokTypes.dollarBraceL) {
        last.kind = '+';
        open.push(-1);
      } else if (type === tokTypes.parenR || type === tokTypes.bracketR || type === tokTypes.braceR) {
        last.partner = open.pop() ?? -1;
        if (last.partner >= 0) this.at(last.partner).partner = all.length - 1;
      }
    }
  }
}
