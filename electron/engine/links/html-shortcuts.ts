// Most of a page is text, tags that hold no link, and links that need no decoding. These patterns take such stretches
// at native speed. A tag that they don't match is read in full, which must come to the same result.
import type { Role } from '../base/role';
import { mayBeMarked } from './action-markup';
import { linkRelationMeaning } from './html-attributes';

export interface PlainLinks {
  visit(url: string, start: number, hasFragment: boolean, meaning: Role | 'live'): void;
  /** Whether links to a place in the same document matter from here on. */
  wantsInward(): boolean;
}

const either = (words: string) => `(?:${words.trim().split(/\s+/).join('|')})`;

const GAP = '[ \\n]+';
const END = '[ \\n]*/?>';
/** A style with no function, escape or at-rule names no file. */
const IDLE_STYLE = /style="[^"(\\&@]*"/.source;
const attributes = (names: string, others = IDLE_STYLE) => `(?:${GAP}(?:${either(names)}="[^"]*"|${others}))*`;
const IDLE_NAMES = `class id title v?align width height name role accesskey target alt colspan rowspan summary border
  value lang xmlns for placeholder aria-[a-z]+`;
const IDLE = attributes(`${IDLE_NAMES} rel type`);
/** An anchor's `type`, `nofollow` and `noreferrer` say how it is to be followed. */
const IDLE_IN_ANCHOR = attributes(IDLE_NAMES, `${IDLE_STYLE}|rel="(?![a-z -]*no[fr])[a-z -]*"`);

const DULL_NAME = either(`span div p code li em t[dhr] d[dlt] [uo]l pre strong h[\\dr] b i br tt a acronym abbr var kbd
  su[bp] section nav t(?:able|body|head) col colgroup input label html head body blockquote cite small button`);
const DULL_TAG = `/[a-z][a-z\\d]*>|${DULL_NAME}${IDLE}${END}`;
/** These say nothing about links, though other readers of a page may want them. */
const DULL_HEAD = [
  /title>(?![^<]*(?:[Ii][Nn][Dd][Ee][Xx] [Oo]|[Yy] [Ll][Ii][Ss][Tt]))[^<]*<\/title>/.source,
  `meta (?:charset|(?:http-equiv="Content-Type"|name="(?!robots|sitesip|referrer)[a-z:.-]*") content)="[^"]*"${END}`,
].join('|');

const URL_TEXT = /[\w./:~%+,=?@-]*/.source;
const FRAGMENT = /#[\w./:~%+,=?@()*!-]*/.source;
const INWARD = `a${IDLE}${GAP}href="${FRAGMENT}"${IDLE}${END}`;

const runOf = (...tags: string[]) => new RegExp(`[^<]*(?:<(?:${tags.join('|')})[^<]*){0,400}`, 'y');
const DULL = runOf(DULL_TAG);
const LINKLESS = runOf(DULL_TAG, DULL_HEAD);
const LINKLESS_OR_INWARD = runOf(DULL_TAG, INWARD, DULL_HEAD);

/** Its groups are all that comes before the URL, and the URL. */
const linkTag = (name: string, attribute: string, idle: string, end: string) =>
  new RegExp(`(<${name}${idle}${GAP}${attribute}=")(${URL_TEXT})(?:${FRAGMENT})?"${idle}${end}`, 'y');

const ANCHOR = linkTag('a', 'href', IDLE_IN_ANCHOR, END);
const IMAGE = linkTag('img', 'src', IDLE, END);
const SCRIPT = linkTag('script', 'src', `(?: id="[^"]*"| type="text/javascript"| defer| async)*`, '></script>');
// No value may hold an "=", so that `keywordIn` can't be misled.
const LINK = linkTag('link', 'href', '(?: (?:rel|type)="[ a-z/+-]*"| (?:rev|title|media|sizes)="[^"=]*")*', END);

const HIDES_TARGET = /^javascript:|\/email-protection$/i;

function keywordIn(tag: string, opening: string): string {
  const at = tag.indexOf(opening);
  return at < 0 ? '' : tag.slice(at + opening.length, tag.indexOf('"', at + opening.length)).trim();
}

/** Returns where the plain link at `at` ends, or `at` if there is none. */
function takeLink(text: string, at: number, links: PlainLinks): number {
  const letter = text[at + 1];
  const pattern = letter === 'a' ? ANCHOR : letter === 'l' ? LINK : letter === 'i' ? IMAGE : SCRIPT;
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  if (!match) return at;
  const url = match[2] ?? '';
  // Only an anchor's reference to its own page is plain, and only an anchor may lead to this computer's files.
  if (pattern !== ANCHOR && (url === '' || /^file:/i.test(url))) return at;
  const start = at + (match[1]?.length ?? 0);
  const hasFragment = text.charCodeAt(start + url.length) === 0x23;
  const tag = match[0];
  if (pattern === ANCHOR && (mayBeMarked(tag) || HIDES_TARGET.test(url))) return at;
  if (pattern === ANCHOR) links.visit(url, start, hasFragment, 'page');
  else if (pattern !== LINK) links.visit(url, start, hasFragment, pattern === IMAGE ? 'image' : 'script');
  else
    links.visit(url, start, hasFragment, linkRelationMeaning(keywordIn(tag, ' rel="'), keywordIn(tag, ' type="'), ''));
  return at + tag.length;
}

/** Returns the next place in HTML that has to be read in full. Without `links`, it stops at each link too. */
export function skipPlain(text: string, from: number, links: PlainLinks | undefined): number {
  const dull = !links ? DULL : links.wantsInward() ? LINKLESS : LINKLESS_OR_INWARD;
  for (let at = from; ;) {
    dull.lastIndex = at;
    dull.test(text);
    const stop = dull.lastIndex;
    at = links ? takeLink(text, stop, links) : stop;
    if (at === stop) return at;
  }
}
