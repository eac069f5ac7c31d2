// Picks a document's encoding in the order that a browser does, and keeps it when the header is gone.
import { isAscii, isUtf8 } from 'node:buffer';
import { getBOMEncoding, normalizeEncoding } from '@exodus/bytes/encoding.js';
import { DocumentSource, isUtf16 } from './document-source';
import type { Edit } from './findings';
import { attributeOf } from './html-tag';
import { forEachElement } from './html-tags';

export type TextSyntax = 'html' | 'xml' | 'css' | 'script';

/** An encoding that the document itself names, and where its label stands. */
interface Declaration {
  encoding: string;
  start: number;
  end: number;
}

export interface Decoding {
  source: DocumentSource;
  /** What makes a browser pick the same encoding from disk. */
  repairs: Edit[];
  /** The bytes of a byte-order mark to put first, one to a character, or ''. */
  mark: string;
}

const MARKS: Record<string, string> = { 'utf-8': '\xef\xbb\xbf', 'utf-16le': '\xff\xfe', 'utf-16be': '\xfe\xff' };
const PRESCAN_BYTES = 1024;
const IN_CONTENT = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*))/di;
const IN_XML = /^<\?xml[^>]{0,200}?encoding\s*=\s*(?:"([^"]*)"|'([^']*)')/d;
const IN_CSS = /^@charset "([^";]{0,100})";/d;
/** The places after which a `<meta>` can go without changing the page's mode or losing attributes. */
const OPENING =
  /^(?:\xef\xbb\xbf|\ufeff)?(?:\s*(?:<\?[^>]*>|<!--[^]*?-->))*(?:\s*<!doctype[^>]*>)?(?:\s*<html(?:\s[^<>]*)?>)?(?:\s*<head(?:\s[^<>]*)?>)?/i;

/** Where something can be put before all else in a page's head. */
export const headStart = (text: string): number => OPENING.exec(text.slice(0, 16 * PRESCAN_BYTES))?.[0].length ?? 0;

export function known(label: string | undefined): string | undefined {
  const encoding = label ? normalizeEncoding(label) : null;
  return encoding && encoding !== 'replacement' ? encoding : undefined;
}

function labelAt(text: string, start: number, end: number): Declaration | undefined {
  const encoding = known(text.slice(start, end));
  if (!encoding) return undefined;
  // A label that could be read as ASCII can't truly be UTF-16.
  return { encoding: isUtf16(encoding) ? 'utf-8' : encoding.replace('x-user-defined', 'windows-1252'), start, end };
}

function labelIn(text: string, pattern: RegExp, start = 0, end = text.length): Declaration | undefined {
  const indices = pattern.exec(text.slice(start, end))?.indices;
  const range = indices?.[1] ?? indices?.[2] ?? indices?.[3];
  return range && labelAt(text, start + range[0], start + range[1]);
}

function metaDeclaration(text: string): (Declaration & { tagEnd: number }) | undefined {
  if (!/charset/i.test(text)) return undefined;
  let declaration: Declaration | undefined;
  let tagEnd = 0;
  forEachElement(text, false, (tag) => {
    if (tag.name !== 'meta') return false;
    const [charset, header, content] = ['charset', 'http-equiv', 'content'].map((name) => attributeOf(tag, name));
    const isContentType = header && text.slice(header.valueStart, header.valueEnd).toLowerCase() === 'content-type';
    if (charset) declaration = labelAt(text, charset.valueStart, charset.valueEnd);
    else if (isContentType && content) declaration = labelIn(text, IN_CONTENT, content.valueStart, content.valueEnd);
    tagEnd = tag.end;
    return declaration !== undefined;
  });
  return declaration && { ...declaration, tagEnd };
}

/** A site's pages mostly begin alike, up to the end of the tag that names their encoding. */
let lastOpening: { text: string; declaration: Declaration } | undefined;

function openingDeclaration(opening: string): Declaration | undefined {
  if (lastOpening && opening.startsWith(lastOpening.text)) return lastOpening.declaration;
  const declaration = metaDeclaration(opening);
  if (declaration) lastOpening = { text: opening.slice(0, declaration.tagEnd), declaration };
  return declaration;
}

export function declarationIn(bytes: Buffer, syntax: TextSyntax): Declaration | undefined {
  const opening = bytes.toString('latin1', 0, PRESCAN_BYTES);
  if (syntax === 'html')
    return (
      openingDeclaration(opening) ??
      (bytes.length > opening.length ? metaDeclaration(bytes.toString('latin1')) : undefined) ??
      labelIn(opening, IN_XML)
    );
  return syntax === 'script' ? undefined : labelIn(opening, syntax === 'css' ? IN_CSS : IN_XML);
}

function guessEncoding(bytes: Buffer, syntax: TextSyntax, inherited = 'windows-1252'): string {
  if (syntax !== 'html') return isUtf8(bytes) || isUtf16(inherited) ? 'utf-8' : inherited;
  // The standard's prescan knows nothing of raw text, and so heeds a <meta> that a script writes.
  const prescanned = metaDeclaration(
    bytes.toString('latin1', 0, PRESCAN_BYTES).replace(/<(?=script|style|title)/gi, ' '),
  );
  return prescanned?.encoding ?? (!isAscii(bytes) && isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

function declare(source: DocumentSource, syntax: TextSyntax, old: Declaration | undefined): Edit[] {
  const { encoding, text } = source;
  const insert = (at: number, addition: string) => ({ start: at, end: at, text: addition });
  const relabel = old && old.encoding !== encoding ? [{ start: old.start, end: old.end, text: encoding }] : [];
  if (old && old.end <= PRESCAN_BYTES) return relabel;
  if (syntax === 'css') return [insert(0, `@charset "${encoding}";`)];
  if (syntax === 'html') return [insert(headStart(text), `<meta charset="${encoding}">`), ...relabel];
  const version = /^<\?xml\s+version\s*=\s*["'][\d.]+["']/.exec(text)?.[0];
  return [
    version
      ? insert(version.length, ` encoding="${encoding}"`)
      : insert(0, `<?xml version="1.0" encoding="${encoding}"?>`),
  ];
}

/** A script can't name its encoding, so it is given a form that reads the same in all: `\u` escapes. */
const escapeNonAscii = (source: DocumentSource): Edit[] =>
  [...source.text.matchAll(/[^\0-\x7f]+/g)].map(({ 0: run, index }) => ({
    start: index,
    end: index + run.length,
    text: source
      .inner(index, index + run.length)
      .text.replace(/[^]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
  }));

export function decodeDocument(bytes: Buffer, syntax: TextSyntax, headerLabel?: string, inherited?: string): Decoding {
  const marked = getBOMEncoding(bytes);
  if (marked) return { source: new DocumentSource(bytes, marked), repairs: [], mark: '' };
  const header = known(headerLabel);
  const declared = declarationIn(bytes, syntax);
  const encoding = header ?? declared?.encoding ?? guessEncoding(bytes, syntax, known(inherited));
  const source = new DocumentSource(bytes, encoding);
  const same = { source, repairs: [], mark: '' };
  const isDeclared = declared?.encoding === encoding && declared.end <= PRESCAN_BYTES;
  if (!header || isDeclared || (syntax === 'xml' && !declared && encoding === 'utf-8')) return same;
  if (isUtf16(encoding)) return { ...same, mark: MARKS[encoding] ?? '' };
  // ASCII reads the same in any encoding, but a page also hands its own on to its scripts, styles and forms.
  const isPlain = isAscii(bytes) && encoding !== 'iso-2022-jp';
  if (isPlain && (syntax !== 'html' || !/<(script|link|style|form|iframe)\b/i.test(source.text))) return same;
  if (syntax !== 'script') return { ...same, repairs: declare(source, syntax, declared) };
  return encoding === 'utf-8' ? { ...same, mark: MARKS[encoding] ?? '' } : { ...same, repairs: escapeNonAscii(source) };
}
