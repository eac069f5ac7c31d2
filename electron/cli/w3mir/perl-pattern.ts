// Translates a Perl regular expression into JavaScript's, for matching URLs: one line of ASCII.
// Only what is known to mean the same in both gets through.
import { usageError } from '../command-line';

export const untranslatable = (what: string): Error => usageError(`${what}, which Sitesip cannot translate from Perl.`);

// prettier-ignore
const POSIX: Record<string, string> = {
  alpha: 'A-Za-z', digit: '0-9', alnum: 'A-Za-z0-9', upper: 'A-Z', lower: 'a-z', xdigit: '0-9A-Fa-f', word: '\\w',
  space: '\\s', blank: ' \\t', punct: '!-\\/:-@\\[-`{-\\x7e', print: ' -\\x7e', graph: '!-\\x7e', ascii: '\\0-\\x7f',
};
const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const ANCHORS: Record<string, string> = {
  '^': '^',
  $: '$',
  '\\A': '^',
  '\\z': '$',
  '\\Z': '$',
  '\\b': '\\b',
  '\\B': '\\B',
};

/** Marks that delimit Sitesip's own rules are written as codes. */
export function literal(char: string): string {
  if (/[^\0-\x7f]/.test(char)) throw usageError(`"${char}" never matches, since URLs have it percent-encoded.`);
  if (/[\0- ~\x7f]/.test(char)) return `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return char.replace(/[$()*+./?[\\\]^{|}]/, '\\$&');
}

interface Group {
  /** Where its text begins in the result. */
  at: number;
  capturesBefore: number;
  isCapture: boolean;
  isLookaround: boolean;
}

export class PerlPattern {
  source = '';
  captures = 0;
  /** Perl may give its groups other contents than JavaScript would. */
  hasUnsureGroups = false;
  /** It has an alternative or a lazy repeat, and so may match less than it could. */
  hasChoices = false;
  readonly #open: Group[] = [];
  /** What a repeat would apply to. */
  #last: Group | 'character' | undefined;
  #hasBackReference = false;
  #hasOptionalGroup = false;

  constructor(
    private rest: string,
    private readonly isSpaced: boolean,
  ) {
    while (this.rest !== '') this.#step();
    if (this.#open.length > 0) throw usageError('A ( in the pattern is never closed.');
    // A reference to a group that took no part fails in Perl, and matches nothing in JavaScript.
    if (this.#hasBackReference && (this.hasChoices || this.#hasOptionalGroup))
      throw untranslatable('The pattern refers back to a group that may not have matched');
  }

  #take(pattern: RegExp): string | undefined {
    const text = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(text?.length ?? 0);
    return text;
  }

  #add(text: string, last?: Group | 'character'): void {
    this.source += text;
    this.#last = last;
  }

  #step(): void {
    if (this.#take(/^\(\?#[^)]*\)/) ?? (this.isSpaced && this.#take(/^(\s+|#.*)/))) return;
    let text;
    if ((text = this.#take(/^(\^|\$(?=$|[)|\s])|\\[AzZ]|\\[bB](?!\{))/))) this.#add(ANCHORS[text] ?? '');
    else if ((text = this.#take(/^([*+?]|\{\d+(,\d*)?\})[?+]?/))) this.#repeat(text);
    else if ((text = this.#take(/^\((\?(<?[=!]|P?<[a-z_]\w*>|.?)|\*)?/i))) this.#beginGroup(text);
    else if (this.#take(/^\)/)) this.#endGroup();
    else if ((text = this.#take(/^\[\^?/))) this.#add(`${text}${this.#members()}]`, 'character');
    else if ((text = this.#take(/^\\Q[^\\$@]*(\\E|$)/))) this.#quote(text.slice(2).replace('\\E', ''));
    else if ((text = this.#take(/^\\[1-9](?!\d)/))) this.#referBack(Number(text[1]));
    else if ((text = this.#take(/^(\.|\\[dDwWsS])/))) this.#add(text, 'character');
    else if ((text = this.#take(/^\{[\d\s,]+\}/))) throw untranslatable(`The pattern has the repeat ${text}`);
    else if (this.#take(/^\|/)) {
      this.hasChoices = true;
      this.#add('|');
    } else this.#add(literal(this.#character()), 'character');
  }

  #quote(text: string): void {
    for (const char of text) this.#add(literal(char), 'character');
  }

  #character(): string {
    let text;
    if ((text = this.#take(/^(\$.?\w*|@[\w{$:']+)/))) throw untranslatable(`The pattern has the variable ${text}`);
    if ((text = this.#take(/^\\(0[0-7]{0,2}|1[0-7]{2}(?!\d))/))) return String.fromCharCode(parseInt(text.slice(1), 8));
    if ((text = this.#take(/^\\x([\da-fA-F]{1,2}|\{[\da-fA-F]{1,4}\})/)))
      return String.fromCharCode(parseInt(text.replace(/^\\x\{?/, ''), 16));
    if ((text = this.#take(/^\\[tnfrae]/))) return String.fromCharCode(CONTROLS[text.charAt(1)] ?? 0);
    if ((text = this.#take(/^\\([a-z\d]|$)/i))) throw untranslatable(`The pattern has this use of ${text}`);
    return this.#take(/^\\?[^]/u)?.replace(/^\\/, '') ?? '';
  }

  #members(): string {
    const member = () => literal(this.#character()).replace('-', '\\-');
    let members = '';
    for (let text; members === '' || !this.#take(/^\]/);) {
      if (this.rest === '') throw usageError('A [ in the pattern is never closed.');
      if ((text = this.#take(/^(\[([:=.])\^?\w*\2\]|\\[dDwWsS])/))) {
        const name = text.slice(2, -2);
        const named = text.startsWith('[:') && Object.hasOwn(POSIX, name) ? POSIX[name] : undefined;
        if (text.startsWith('[') && !named) throw untranslatable(`The pattern has the class ${text}`);
        members += (named ?? text) + (this.#take(/^-/) ? '\\-' : '');
      } else members += member() + (this.#take(/^-(?!\]|\[:|\\[dDwWsS]|$)/) ? `-${member()}` : '');
    }
    return members;
  }

  #beginGroup(opening: string): void {
    const isCapture = opening === '(' || (opening.endsWith('>') && opening !== '(?>');
    const isLookaround = /[=!]$/.test(opening);
    if (!isCapture && !isLookaround && opening !== '(?:') throw untranslatable(`The pattern has a group ${opening}…)`);
    // JavaScript matches these from right to left.
    if (isCapture && this.#open.some(({ at }) => this.source.startsWith('(?<', at))) this.hasUnsureGroups = true;
    this.#open.push({ at: this.source.length, capturesBefore: this.captures, isCapture, isLookaround });
    if (isCapture) this.captures++;
    this.#add(isCapture ? '(' : opening);
  }

  #endGroup(): void {
    const group = this.#open.pop();
    if (!group) throw usageError('A ) in the pattern has no ( before it.');
    if (group.isLookaround && this.captures > group.capturesBefore) this.#hasOptionalGroup = true;
    // Perl keeps what a negative lookaround captured on its way to failing.
    if (/^\(\?<?!/.test(this.source.slice(group.at)) && this.captures > group.capturesBefore)
      this.hasUnsureGroups = true;
    this.#add(')', group.isLookaround ? undefined : group);
  }

  #referBack(number: number): void {
    const isOpen = this.#open.some(({ isCapture, capturesBefore }) => isCapture && capturesBefore === number - 1);
    if (number > this.captures || isOpen) throw untranslatable(`The pattern has \\${number} before its group ends`);
    this.#hasBackReference = true;
    this.#add(`\\${number}`, 'character');
  }

  #repeat(text: string): void {
    const last = this.#last;
    if (!last) throw usageError(`The ${text} in the pattern has nothing to repeat.`);
    if (/.\+$/.test(text)) throw untranslatable(`The pattern has the possessive repeat ${text}`);
    if (last !== 'character') {
      const isOptional = text.startsWith('?');
      const inner = this.captures - last.capturesBefore - Number(last.isCapture);
      const mayBeEmpty = matchesNothing(this.source.slice(last.at));
      // The two differ in what a later round forgets, and in whether a round may be empty.
      this.hasUnsureGroups ||= isOptional ? mayBeEmpty && this.hasChoices : inner > 0 || mayBeEmpty;
      this.#hasOptionalGroup = true;
    }
    this.hasChoices ||= /.\?$/.test(text);
    this.#add(text);
  }
}

/** Whether a translated pattern might match no character at all. In doubt, it does. */
export function matchesNothing(source: string): boolean {
  try {
    const loose = source.replace(/\\.|\[(?:\\.|[^\]])*\]|\(\?<?[=!]/g, (part) =>
      /^\\[bB]$/.test(part) ? '(?:)' : part.startsWith('(') ? '(?:|' : part,
    );
    return new RegExp(loose).test('');
  } catch {
    return true;
  }
}
