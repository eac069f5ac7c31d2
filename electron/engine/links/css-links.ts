// Finds the URLs of a style sheet or a style attribute, by the token rules of CSS Syntax.
import type { Role } from '../base/role';
import type { Findings, LinkUse } from './findings';
import type { Source, Syntax } from './source';

const TOKEN = /\/\*|["'(){};]|[@#]?(?:[\w\u0080-\uffff-]+|\\(?:[\da-f]{1,6}\s?|[^\n]))+\(?/gi;
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|([\0-\x7f]))?/iy;
const STRING_BODY = {
  '"': /(?:[^"\\\n\r\f]+|\\(?:[\da-f]{1,6}(?:\r\n|\s)?|\r\n|[^])?)*/iy,
  "'": /(?:[^'\\\n\r\f]+|\\(?:[\da-f]{1,6}(?:\r\n|\s)?|\r\n|[^])?)*/iy,
};
const SPACE = /[ \t\n\r\f]*/y;
const BARE_URL = /(?:[^"'()\\ \t\n\r\f]+|\\(?:[\da-f]{1,6}(?:\r\n|\s)?|[^\n]))*/iy;
const REST_OF_BAD_URL = /(?:[^)\\]+|\\[^]?)*\)?/y;
const MAX_NESTING = 256;
const TAKES_STRING_URL = /^(url|src|(-webkit-)?image-set)$/;

const CSS: Syntax = {
  special: /\\|[^\0-\x7f]+/g,
  unescape(text, at) {
    ESCAPE.lastIndex = at;
    const [whole = '\\', hex, , literal = ''] = ESCAPE.exec(text) ?? [];
    const code = hex ? parseInt(hex, 16) : undefined;
    if (code === undefined) return [literal, whole.length];
    return [code === 0 || code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code), whole.length];
  },
  escape: (text) => text.replace(/["'()\\\s]/g, (char) => `\\${char.charCodeAt(0).toString(16).padStart(6, '0')} `),
};

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  pattern.test(text);
  return pattern.lastIndex;
}

/** A custom property's URL is resolved against whichever sheet uses it, so no relative path is sure to be right. */
function useIn(property: string, url: string): LinkUse {
  if (property.startsWith('--')) return /^\s*(\/|https?:)/i.test(url) ? 'embedded' : 'fixed';
  return /^(-webkit-)?(mask|shape-outside)/i.test(property) ? 'embedded' : 'link';
}

export function scanCss(source: Source, found: Findings): void {
  const { text } = source;
  if (!/[(@]/.test(text)) return;
  const functions: string[] = [];
  /** The at-rule whose prelude is being read. URLs in @namespace or @supports are names, and are never loaded. */
  let prelude = '';
  let inFontFace = false;
  /** The first word since the last brace or semicolon. */
  let property = '';

  const add = (start: number, end: number) => {
    if (prelude !== '' && prelude !== '@import') return;
    const url = source.inner(start, end, CSS);
    const role: Role = prelude ? 'style' : inFontFace || /\.htc\b/i.test(url.text) ? 'asset' : 'image';
    found.add(url, role, useIn(property, url.text));
    if (prelude) prelude = '@import conditions';
  };
  const readString = (quote: '"' | "'", start: number) => {
    const end = skip(STRING_BODY[quote], text, start);
    const inside = functions.at(-1);
    const isUrl = inside === undefined ? prelude === '@import' : TAKES_STRING_URL.test(inside);
    if (isUrl && (text[end] === quote || end === text.length)) add(start, end);
    return end + 1;
  };
  const readBareUrl = (start: number) => {
    const end = skip(BARE_URL, text, start);
    const close = skip(SPACE, text, end);
    if (text[close] === ')' || close === text.length) add(start, end);
    return skip(REST_OF_BAD_URL, text, close);
  };
  const nameOf = (start: number, end: number) => source.inner(start, end, CSS).text.toLowerCase();

  for (let at = 0, match; (TOKEN.lastIndex = at), (match = TOKEN.exec(text));) {
    const [token] = match;
    at = TOKEN.lastIndex;
    if (token === '/*') at = (text.indexOf('*/', at) + 1 || text.length) + 1;
    else if (token === '"' || token === "'") at = readString(token, at);
    else if (token === ')') functions.pop();
    else if (token === '{' || token === '}' || token === ';') {
      if (token !== ';') inFontFace = token === '{' && prelude === '@font-face';
      prelude = '';
      property = '';
      functions.length = 0;
    } else if (token.startsWith('@')) prelude = nameOf(match.index, at);
    else if (token.endsWith('(')) {
      const name = nameOf(match.index, at - 1);
      const start = skip(SPACE, text, at);
      if (name === 'url' && text[start] !== '"' && text[start] !== "'") at = readBareUrl(start);
      else if (functions.length < MAX_NESTING) functions.push(name);
    } else property ||= token;
  }
}
