// Finds the start tags of a document as the WHATWG tokenizer does, without building a tree.
import { STAND_IN_CHARS } from './guesses/hidden-mail';
import { ForeignContent } from './html-foreign';
import { skipPlain, type PlainLinks } from './html-shortcuts';
import { attributeOf, readTag, type Tag } from './html-tag';

export interface Element extends Tag {
  /** Inside SVG or MathML, or in an XML document. */
  foreign: boolean;
  /** For an element that holds raw text, where that text ends; otherwise the tag's own end. */
  textEnd: number;
}

const RAW_TEXT = ['script', 'style', 'textarea', 'title', 'xmp', 'iframe', 'noembed', 'noframes', 'noscript'];
const CLOSERS = new Map(RAW_TEXT.map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')]));
const UP_TO_TAG = /(?:[^<]+|<!\[CDATA\[[^]*?\]\]>|<!--(?:-?>|[^]*?--!?>)|<(?![a-z/!?]))*/iy;
const COMMENT_END = /--!?>/g;
const SCRIPT_MARK = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

const after = (text: string, mark: string, from: number): number => {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
};

/** Inside `<!--`, a `<script>` makes the next `</script>` part of the text. */
function scriptEnd(text: string, from: number): number {
  let state: 'plain' | 'escaped' | 'nested' = 'plain';
  for (let mark = search(SCRIPT_MARK, text, from); mark; mark = SCRIPT_MARK.exec(text)) {
    if (mark[0] === '-->') state = 'plain';
    else if (mark[0] === '<!') state = state === 'plain' ? 'escaped' : state;
    else if (mark[0][1] !== '/') state = state === 'escaped' ? 'nested' : state;
    else if (state === 'nested') state = 'escaped';
    else return mark.index;
  }
  return text.length;
}

const holdsCode = (name: string) => name === 'style' || name === 'script';

function rawTextEnd(text: string, tag: Tag, foreign: boolean): number {
  // In SVG and XML no text is raw: a style or script runs to the next tag.
  if (foreign) {
    const holdsText = !tag.selfClosing && holdsCode(tag.name);
    return holdsText && search(UP_TO_TAG, text, tag.end) ? UP_TO_TAG.lastIndex : tag.end;
  }
  if (tag.name === 'plaintext') return text.length;
  if (tag.name === 'script') return scriptEnd(text, tag.end);
  const closer = CLOSERS.get(tag.name);
  return closer ? (search(closer, text, tag.end)?.index ?? text.length) : tag.end;
}

function declarationEnd(text: string, at: number, allowsCdata: boolean): number {
  if (allowsCdata && text.startsWith('<![CDATA[', at)) return after(text, ']]>', at);
  if (!text.startsWith('<!--', at)) return after(text, '>', at);
  if (text.startsWith('>', at + 4) || text.startsWith('->', at + 4)) return after(text, '>', at);
  return search(COMMENT_END, text, at + 4) ? COMMENT_END.lastIndex : text.length;
}

const isLetter = (code: number) => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;

export interface Reading {
  /** Plain links go here, and not to `visit`. */
  links?: PlainLinks;
  /** As the piece before this one left it. */
  foreignContent?: ForeignContent;
  /** More of the document follows, so whatever reaches the end of this text is left unread. */
  isPiece?: boolean;
}

/** Calls `visit` for each start tag that could hold a link, until it returns true. Returns how far it has read. */
export function forEachElement(
  text: string,
  isXml: boolean,
  visit: (element: Element) => boolean | undefined,
  { links, foreignContent = new ForeignContent(), isPiece = false }: Reading = {},
): number {
  const limit = isPiece ? text.length : Infinity;
  let at = 0;
  while (at < text.length) {
    if (!isXml && !foreignContent.isOpen) at = skipPlain(text, at, links);
    const start = text.indexOf('<', at);
    if (start < 0) return text.length;
    const next = text[start + 1];
    const isEndTag = next === '/';
    if (!isLetter(text.charCodeAt(start + (isEndTag ? 2 : 1)))) {
      const isMarkup = isEndTag || next === '!' || next === '?';
      at = isMarkup ? declarationEnd(text, start, isXml || foreignContent.isCurrent) : start + 1;
      if (at >= limit) return start;
      continue;
    }
    const tag = readTag(text, start, isEndTag);
    if (!tag || tag.end >= limit) return start;
    if (tag.end + STAND_IN_CHARS >= limit && attributeOf(tag, 'data-cfemail')) return start;
    const { name, end, selfClosing, attributes } = tag;
    at = end;
    if (isEndTag) {
      foreignContent.close(name);
      continue;
    }
    // There is no telling whether such a text is whole, and its element can't be opened twice.
    if (isPiece && foreignContent.isOpen && holdsCode(name)) return start;
    const foreign = isXml || foreignContent.open(tag, text);
    at = rawTextEnd(text, tag, foreign);
    if (at >= limit) return start;
    if (visit({ name, start, end, selfClosing, attributes, foreign, textEnd: at })) break;
  }
  return at;
}
