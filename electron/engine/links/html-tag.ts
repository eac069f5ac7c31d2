// Reads one tag and its attributes.
import { DecodingMode, EntityDecoder, htmlDecodeTree } from 'entities/decode';
import type { Source, Syntax } from './source';

export interface Attribute {
  name: string;
  start: number;
  end: number;
  valueStart: number;
  valueEnd: number;
}

export interface Tag {
  name: string;
  start: number;
  end: number;
  selfClosing: boolean;
  /** In the order written. Of two with one name, a browser uses the first. */
  attributes: Attribute[];
}

const [SLASH, EQUALS, CLOSE, DOUBLE_QUOTE, SINGLE_QUOTE] = [0x2f, 0x3d, 0x3e, 0x22, 0x27];
const MAX_ATTRIBUTES = 1000;
const isSpace = (code: number) => code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c;

function skipSpace(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The end of a word, at white space, `>` or one of two more characters. */
function wordEnd(text: string, at: number, stop: number, otherStop: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= CLOSE && (code === CLOSE || code === stop || code === otherStop || isSpace(code))) break;
  }
  return at;
}

function readAttribute(text: string, start: number): Attribute {
  const nameEnd = wordEnd(text, start + 1, SLASH, EQUALS);
  const name = text.slice(start, nameEnd).toLowerCase();
  const equals = skipSpace(text, nameEnd);
  if (text.charCodeAt(equals) !== EQUALS) return { name, start, end: nameEnd, valueStart: nameEnd, valueEnd: nameEnd };
  const at = skipSpace(text, equals + 1);
  const quote = text.charCodeAt(at);
  if (quote !== DOUBLE_QUOTE && quote !== SINGLE_QUOTE) {
    const end = wordEnd(text, at, CLOSE, CLOSE);
    return { name, start, end, valueStart: at, valueEnd: end };
  }
  const end = text.indexOf(quote === DOUBLE_QUOTE ? '"' : "'", at + 1) + 1 || text.length;
  return { name, start, end, valueStart: at + 1, valueEnd: end - 1 };
}

/** Reads the tag whose `<` is at `start`. A tag that the document ends in counts for nothing. */
export function readTag(text: string, start: number, isEndTag: boolean): Tag | undefined {
  const nameStart = start + (isEndTag ? 2 : 1);
  let at = wordEnd(text, nameStart, SLASH, SLASH);
  const name = text.slice(nameStart, at).toLowerCase();
  const attributes: Attribute[] = [];
  for (let selfClosing = false; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) return { name, start, end: at + 1, selfClosing, attributes };
    selfClosing = code === SLASH;
    if (selfClosing || isSpace(code)) {
      at++;
      continue;
    }
    const attribute = readAttribute(text, at);
    if (attributes.length < MAX_ATTRIBUTES) attributes.push(attribute);
    at = attribute.end;
  }
  return undefined;
}

let decoded = '';
const entityDecoder = new EntityDecoder(htmlDecodeTree, (codePoint) => (decoded += String.fromCodePoint(codePoint)));

export const MARKUP: Syntax = {
  special: /&|[^\0-\x7f]+/g,
  unescape(text, at) {
    decoded = '';
    entityDecoder.startEntity(DecodingMode.Attribute);
    let length = entityDecoder.write(text, at + 1);
    if (length < 0) length = entityDecoder.end();
    return length > 0 ? [decoded, length] : ['&', 1];
  },
  escape: (text) => text.replace(/[&"'<>\s]/g, (char) => (char === '&' ? '&amp;' : `&#${char.charCodeAt(0)};`)),
};

export const attributeOf = (tag: Tag, name: string): Attribute | undefined =>
  tag.attributes.find((attribute) => attribute.name === name);

export const valueOf = (source: Source, attribute: Attribute): Source =>
  source.inner(attribute.valueStart, attribute.valueEnd, MARKUP);

/** An attribute that holds a keyword: trimmed, in lower case, and '' if missing. */
export function keywordOf(source: Source, tag: Tag, name: string): string {
  const attribute = attributeOf(tag, name);
  return attribute ? valueOf(source, attribute).text.trim().toLowerCase() : '';
}
