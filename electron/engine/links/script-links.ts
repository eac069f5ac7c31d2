// Finds the URLs that a script names beyond doubt: its imports, and `new URL('…', import.meta.url)`.
import { initSync, parse, type ImportSpecifier } from 'es-module-lexer';
import { extensionOf } from '../base/url-facts';
import type { Findings } from './findings';
import type { Source, Syntax } from './source';

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(\r\n?|\n)|([\0-\x7f]))?/iy;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v' };

/** A string literal of JavaScript or JSON. */
export const STRING_LITERAL: Syntax = {
  special: /\\|[^\0-\x7f]+/g,
  unescape(text, at) {
    ESCAPE.lastIndex = at;
    const [whole = '\\', byte, unit, point, , literal = ''] = ESCAPE.exec(text) ?? [];
    const hex = byte ?? unit ?? point;
    return [hex ? String.fromCodePoint(parseInt(hex, 16)) : (CONTROLS[literal] ?? literal), whole.length];
  },
  escape: (text) => text.replace(/["'`\\$<]/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`),
};

const LITERAL = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`\\$]*`/.source;
const ONLY_LITERAL = new RegExp(`(${LITERAL})\\s*[,)]`, 'y');
const NEW_URL_BEFORE = new RegExp(`\\bnew\\s+URL\\s*\\(\\s*(${LITERAL})\\s*,\\s*$`, 'd');
const RESOLVE_AFTER = new RegExp(`\\s*\\.\\s*resolve\\s*\\(\\s*(${LITERAL})\\s*\\)`, 'dy');
// Together these spare the lexer most scripts, such as a search index that merely holds the word "import".
const MODULE_KEYWORD = /(?<![\w$."'])(import\s*[\s("'{*./]|export\s*[{*/])/;
const BEFORE_SPECIFIER = /import\s*(?:\(\s*["'`/]|\.\s*(?:meta|\/))|(?:import|from)\s*(?:\/[*/]|["'][^,:\]])/;
const IMPORT_META = -2;
const LOOK_BACK = 1000;

export const isUrlSpecifier = (specifier: string): boolean => /^(\.{0,2}\/|https?:)/i.test(specifier);

function addSpecifier(specifier: Source, found: Findings): void {
  if (!isUrlSpecifier(specifier.text)) found.bareImports.push(specifier.text);
  else found.add(specifier, /\.(json|css)$/.test(specifier.text) ? 'asset' : 'script', 'module');
}

const inQuotes = (source: Source, start: number, end: number) => source.inner(start + 1, end - 1, STRING_LITERAL);

function scanImportMeta(source: Source, { s, e }: ImportSpecifier, found: Findings): void {
  RESOLVE_AFTER.lastIndex = e;
  const resolved = RESOLVE_AFTER.exec(source.text)?.indices?.[1];
  if (resolved && !source.text.endsWith('/', resolved[1] - 1)) addSpecifier(inQuotes(source, ...resolved), found);
  if (!/^\s*\.\s*url\s*,?\s*\)/.test(source.text.slice(e, e + 40))) return;
  const from = Math.max(0, s - LOOK_BACK);
  const range = NEW_URL_BEFORE.exec(source.text.slice(from, s))?.indices?.[1];
  if (!range) return;
  const url = inQuotes(source, from + range[0], from + range[1]);
  // A folder is a base for names that the script builds later.
  if (/(^|\/)\.{0,2}$/.test(url.text)) return;
  const extension = extensionOf(url.text.replace(/[?#].*/s, ''));
  const isImage = /^(png|jpe?g|gif|svg|webp|avif)$/.test(extension);
  found.add(url, /^m?js$/.test(extension) ? 'script' : isImage ? 'image' : 'asset');
}

export function scanScript(source: Source, found: Findings): void {
  if (!BEFORE_SPECIFIER.test(source.text) || !MODULE_KEYWORD.test(source.text)) return;
  let imports: readonly ImportSpecifier[];
  try {
    initSync();
    [imports] = parse(source.text);
  } catch {
    found.warnings.push('a script in it cannot be parsed, so its imports were left as they came');
    return;
  }
  for (const entry of imports) {
    if (entry.d === IMPORT_META) scanImportMeta(source, entry, found);
    else if (entry.d < 0) addSpecifier(source.inner(entry.s, entry.e, STRING_LITERAL), found);
    else {
      ONLY_LITERAL.lastIndex = entry.s;
      const literal = ONLY_LITERAL.exec(source.text)?.[1];
      if (literal) addSpecifier(inQuotes(source, entry.s, entry.s + literal.length), found);
    }
  }
}
