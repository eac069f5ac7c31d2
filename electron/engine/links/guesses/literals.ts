// Finds the files and pages that the string literals of a script, a handler or a JSON text name.
import type { ActionMark } from '../action-markup';
import { STRING_LITERAL } from '../script-links';
import { mindsItsAddress } from '../script-signs';
import type { Source, Syntax } from '../source';
import type { Guesses } from './guesses';
import { lastName, placesIn, type Place } from './literal-places';
import { goesToPage, isLocation, isPopup, markOfCode } from './navigation';
import { MAY_NAME_FILE, fileRoleOf, isAddress, isForMachines, isLabel, looksLikePage } from './plausible';
import { Tokens } from './script-tokens';
import { holderOf, parameterOf } from './script-uses';
import { guessValue, holdsMarkup } from './values';

export interface Code {
  /** A `file` is a script that any page may load. */
  kind: 'json' | 'handler' | 'inline' | 'file';
  /** What the element of a handler says of itself. */
  mark?: ActionMark;
  /** How a new address is written into this literal. */
  syntaxOf?: (place: Place) => Syntax;
}

const LEAVES = /location(\.href)?\s{0,9}=[^=]|location\.(assign|replace)\(|\bopen\s{0,9}\(/;
const WRITES_LINK = /<(a|script|link|i?frame)\s/i;
const COMPARES =
  /^((last)?[iI]ndexOf|includes|(starts|ends)With|match|test|search|replace(All)?|split|has|is|[gs]etItem|inArray)$/;
/** These take a piece of an address, send a request, or write to a log. */
const TAKES_NO_FILE =
  /(^|\.)(concat|join|resolve|URL|Request|import|define|fetch|ajax|post|put|delete|send|sendBeacon|alert|confirm|\w*Error|querySelector(All)?|ga|gtag|fbq)$|require|track(er|ing|event|page|out|down|link)|(^|\.)track$|analytics|^(console|axios|dataLayer|_gaq|_paq|xhr|window\.dataLayer)\b/i;
const SHOWS = /\.(src|srcset|poster|background(Image)?)$/;

const isRequest = ({ callee, argument }: Place) =>
  TAKES_NO_FILE.test(callee) || (callee.endsWith('.open') && argument === 1);

class LiteralReader {
  readonly #script: number;
  readonly #mark: ActionMark | undefined;
  readonly #mayLeave: boolean;
  readonly #leaves: boolean;

  constructor(
    private readonly source: Source,
    private readonly guesses: Guesses,
    private readonly code: Code,
  ) {
    const { kind, mark } = code;
    this.#script = kind === 'json' ? -1 : guesses.scripts.length - 1;
    const own = kind === 'json' ? undefined : markOfCode(source.text);
    // A question somewhere in a long script must not bar the page's plain links to the same address.
    this.#mark = mark ?? (own && kind !== 'handler' ? 'method' : own);
    // One that sends the reader to the site's proper address would do so for ever.
    this.#mayLeave = (kind === 'handler' || kind === 'inline') && !mindsItsAddress(source.text);
    this.#leaves = this.#mayLeave && LEAVES.test(source.text);
  }

  read(place: Place): void {
    const { token, part, callee, argument } = place;
    const text = token.value;
    if (part === 'key' || (COMPARES.test(lastName(callee)) && !goesToPage(callee))) {
      if (text.length < 500 && /[./]/.test(text)) this.guesses.keys.add(text);
    } else if (part === 'whole' && argument === 0 && /^(window\.)?setTimeout$/.test(callee) && this.#mayLeave) {
      this.guesses.during(() => guessCode(this.#valueOf(place), this.guesses, { kind: 'handler', mark: this.#mark }));
    } else if (isRequest(place) || place.isHidden || isForMachines(place.name)) return;
    else if (holdsMarkup(text) && !/^\s*[[{]/.test(text)) this.guesses.readInner('markup', this.#valueOf(place));
    else if (part === 'whole' && !(this.#mayLeave && this.#readPage(place))) this.#readFile(place);
  }

  #valueOf(place: Place): Source {
    return this.source.inner(place.token.start, place.token.end, this.code.syntaxOf?.(place) ?? STRING_LITERAL);
  }

  #holderOf({ name, callee, argument, target }: Place): string {
    if (SHOWS.test(target)) return '';
    return name ? holderOf(name, this.#script) : argument >= 0 ? parameterOf(lastName(callee), argument) : '';
  }

  /** Returns whether the literal is dealt with. */
  #readPage(place: Place): boolean {
    const { token, target, callee, argument } = place;
    const [text, holder] = [token.value, this.#holderOf(place)];
    const add = (mark?: ActionMark) => {
      const link = this.guesses.add(this.#valueOf(place), 'page', 'link');
      if (link && fileRoleOf(text)) link.isFile = true;
      this.guesses.mark(link ? [link] : [], this.#mark ?? mark);
      return link;
    };
    if (isLocation(target) || (argument === 0 && goesToPage(callee))) {
      if (isAddress(text.replaceAll(' ', '+')) && !text.startsWith('#')) add();
      return true;
    }
    if (fileRoleOf(text) || !looksLikePage(text)) return false;
    const isPlain = (argument >= 0 && isPopup(lastName(callee))) || (target.endsWith('.src') && /\.html?\b/.test(text));
    // A variable that is followed may be another of the same name, unless it is in the same script.
    const mayBeFollowed = argument >= 0 ? this.code.kind === 'handler' : !target.includes('.') && this.#leaves;
    if (isPlain || (holder && mayBeFollowed))
      this.guesses.later(({ followed }) => {
        if (isPlain || followed.has(holder)) this.guesses.hold(add(followed.get(holder) && 'method'), holder);
      });
    return true;
  }

  #readFile(place: Place): void {
    const { token, name, target } = place;
    if (!MAY_NAME_FILE.test(token.value) || isLabel(name, token.value)) return;
    // What a handler that asks or posts names is most likely what it acts on.
    if (this.#mark && this.code.kind === 'handler' && !SHOWS.test(target)) return;
    const holder = this.#holderOf(place);
    for (const link of this.guesses.during(() => guessValue(this.#valueOf(place), this.guesses)))
      this.guesses.hold(link, holder);
  }
}

const mayLeadOn = (text: string, { kind }: Code) =>
  kind === 'handler' ? /["'`]/.test(text) : kind === 'inline' && (LEAVES.test(text) || WRITES_LINK.test(text));

export function guessCode(source: Source, guesses: Guesses, code: Code): void {
  const { text } = source;
  // React's stream says how long each of its texts is.
  if (text.includes('self.__next_f')) return;
  if (code.kind !== 'json') guesses.scripts.push(text);
  if (!MAY_NAME_FILE.test(text) && !mayLeadOn(text, code)) return;
  const reader = new LiteralReader(source, guesses, code);
  const tokens = new Tokens(text);
  for (const place of placesIn(tokens, isForMachines)) reader.read(place);
}
