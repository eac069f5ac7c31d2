// Finds the links of an HTML, XHTML or SVG document, and what in it would break offline.
import { actionMarkOf } from './action-markup';
import { scanCss } from './css-links';
import type { DocumentSource } from './document-source';
import { editOf, type Findings, type Link } from './findings';
import type { AttributeReader } from './guesses/attributes';
import { revealMail } from './guesses/hidden-mail';
import { PageGuesser } from './guesses/page-guesser';
import { meaningOf } from './html-attributes';
import { scanApplet, scanBase, scanForm, scanMeta, scanUse } from './html-elements';
import { ForeignContent } from './html-foreign';
import { applyHints, isHint } from './html-hints';
import type { PlainLinks } from './html-shortcuts';
import { MARKUP, attributeOf, keywordOf, valueOf, type Attribute } from './html-tag';
import { forEachElement, type Element } from './html-tags';
import { scanImportMap } from './json-links';
import { scanScript } from './script-links';
import { PLAIN, type Source } from './source';

const MAX_NESTING = 8;
/** A template's placeholder, which a script will fill in. */
const PLACEHOLDER = /\{\{|\$\{|<%[=\s-]/;
const SRCSET_URL = /[\t\n\f\r ,]*([^\t\n\f\r ]*)/y;
const SRCSET_DESCRIPTORS = /(?:[^,(]+|\([^)]*\)?)*/y;

/** Where in a document the scan is. It has a `guesser` only if it is to find more. */
interface Within {
  found: Findings;
  guesser: PageGuesser | undefined;
  isXml: boolean;
  depth: number;
}

const topOf = (found: Findings, isXml: boolean): Within => ({
  found,
  guesser: found.findsMore ? new PageGuesser(found) : undefined,
  isXml,
  depth: 0,
});
const below = (within: Within): Within => ({ ...within, isXml: false, depth: within.depth + 1 });

/** A URL in a srcset ends at white space, not at a comma, unless the comma is its last character. */
export function scanSrcset(value: Source, found: Findings): void {
  const { text } = value;
  for (let at = 0; at < text.length;) {
    SRCSET_URL.lastIndex = at;
    const url = SRCSET_URL.exec(text)?.[1] ?? '';
    at = SRCSET_URL.lastIndex;
    const start = at - url.length;
    let end = at;
    while (end > start && text[end - 1] === ',') end--;
    found.add(value, 'image', 'link', start, end);
    if (end < at) continue;
    SRCSET_DESCRIPTORS.lastIndex = at;
    SRCSET_DESCRIPTORS.test(text);
    at = SRCSET_DESCRIPTORS.lastIndex;
  }
}

function scanAttribute(
  source: Source,
  element: Element,
  attribute: Attribute,
  found: Findings,
  reader?: AttributeReader,
): void {
  const raw = () => source.text.slice(attribute.valueStart, attribute.valueEnd);
  const meaning = meaningOf(source, element, attribute.name, raw);
  const hasValue = attribute.end > attribute.valueStart;
  if (hasValue && reader?.read(attribute, meaning)) return;
  if (!meaning || !hasValue || attributeOf(element, attribute.name) !== attribute) return;
  const value = valueOf(source, attribute);
  if (meaning === 'css') scanCss(value, found);
  else if (PLACEHOLDER.test(value.text)) return;
  else if (meaning === 'srcset') scanSrcset(value, found);
  else if (meaning === 'live') found.add(value, 'page', 'live');
  // A page on disk may not load subtitles from a file.
  else if (found.findsMore && element.name === 'track' && attribute.name === 'src')
    found.add(value, meaning, 'embedded');
  else found.add(value, meaning);
}

/** A local file has no origin that CORS could approve, and its bytes may no longer match their hash. */
function dropOriginChecks(source: Source, element: Element, links: Link[], found: Findings): void {
  const edits = element.attributes
    .filter(({ name }) => name === 'integrity' || name === 'crossorigin')
    .map(({ start, end }) => editOf(source, start, end));
  // A player's sources are its children, and are found later.
  if (element.name === 'video' || element.name === 'audio' || links.length === 0) found.repairs.push(...edits);
  else for (const link of links) link.whenLocal = edits;
}

function markAction(source: Source, element: Element, found: Findings, firstLink: number): void {
  const mark = actionMarkOf(source, element);
  if (!mark) return;
  found.hasMarks = true;
  for (const link of found.links.slice(firstLink)) link.mark = mark;
}

function scanText(source: Source, element: Element, within: Within): void {
  const { found, guesser } = within;
  const raw = source.text.slice(element.end, element.textEnd);
  const text = () =>
    source.inner(element.end, element.textEnd, element.foreign && !raw.includes('<![CDATA[') ? MARKUP : PLAIN);
  if (element.name === 'style') {
    scanCss(text(), found);
  } else if (element.name === 'script') {
    const type = keywordOf(source, element, 'type');
    if (type === 'importmap') scanImportMap(text(), found);
    else if (/^(module|(text|application)\/(x-)?(java|ecma)script|)$/.test(type)) scanScript(text(), found);
    guesser?.readScript(source, element, text);
  } else if (element.name === 'noscript' || element.name === 'noframes') {
    // Raw text to most browsers, and markup to those that show it.
    scanMarkup(source.inner(element.end, element.textEnd), below(within));
  } else if (element.name === 'title' && /^\s*(Index of |Directory listing)/i.test(raw)) {
    found.isListing = true;
  }
}

function scanSrcdoc(source: Source, element: Element, within: Within): void {
  const { found } = within;
  const srcdoc = attributeOf(element, 'srcdoc');
  if (!srcdoc) return;
  const outer = found.base;
  found.base = { outer, firstLink: found.links.length };
  scanMarkup(valueOf(source, srcdoc), below(within));
  found.base = outer;
}

function scanElement(source: Source, element: Element, within: Within): false {
  const { found, guesser, isXml } = within;
  if (isXml) element.name = element.name.slice(element.name.indexOf(':') + 1);
  if (guesser && (element.name === 'a' || element.name === 'span') && revealMail(source, element, found)) return false;
  const reader = element.name === 'use' ? undefined : guesser?.enter(source, element);
  const before = found.links.length;
  let checksOrigin = false;
  let hasHints = false;
  for (const attribute of element.attributes) {
    if (attribute.name === 'class' || attribute.name === 'title') continue;
    checksOrigin ||= attribute.name === 'integrity' || attribute.name === 'crossorigin';
    hasHints ||= isHint(attribute.name);
    scanAttribute(source, element, attribute, found, reader);
  }
  if (hasHints && found.links.length > before) applyHints(source, element, found.links.slice(before));
  if (checksOrigin) dropOriginChecks(source, element, found.links.slice(before), found);
  if (element.name === 'script') {
    found.hasScripts = true;
    found.hasModules ||= keywordOf(source, element, 'type') === 'module';
  }
  if (element.name === 'a' || element.name === 'area') markAction(source, element, found, before);
  else if (element.name === 'meta') scanMeta(source, element, found);
  else if (element.name === 'base' && (isXml || !element.foreign)) scanBase(source, element, found);
  else if (element.name === 'use') scanUse(source, element, found.links.slice(before), found);
  else if (element.name === 'form' && !guesser?.readForm(source, element)) scanForm(source, element, found);
  else if (element.name === 'applet' || element.name === 'object') scanApplet(source, element, found);
  else if (element.name === 'iframe') scanSrcdoc(source, element, within);
  else if (element.textEnd > element.end) scanText(source, element, within);
  return false;
}

/** `anyValue` stands for every plain attribute value of the document. */
const plainLinksOf = (source: Source, found: Findings, anyValue: Source): PlainLinks => ({
  visit: (url, start, hasFragment, meaning) =>
    found.addPlain(url, source.byteAt(start), source.byteAt(start + url.length), hasFragment, meaning, anyValue),
  wantsInward: () => found.base.href !== undefined,
});

function scanMarkup(source: Source, within: Within): void {
  const { found, isXml, depth } = within;
  if (depth > MAX_NESTING) return;
  const links = plainLinksOf(source, found, source.inner(0, 0, MARKUP));
  forEachElement(source.text, isXml, (element) => scanElement(source, element, within), { links });
}

export function scanHtml(source: Source, found: Findings, isXml: boolean): void {
  const within = topOf(found, isXml);
  scanMarkup(source, within);
  within.guesser?.finish();
}

/** As `scanHtml` for a whole page, but in pieces: V8 maps fresh memory for every string that is much longer. */
export function scanPage(page: DocumentSource, found: Findings, pieceBytes = 96 * 1024): void {
  const within = topOf(found, false);
  const foreignContent = new ForeignContent();
  const anyValue = page.piece(0, 0).inner(0, 0, MARKUP);
  for (let at = 0, length = page.isDivisible ? pieceBytes : Infinity; at < page.byteLength;) {
    const source = page.piece(at, at + length);
    const isPiece = at + length < page.byteLength;
    const reading = { links: plainLinksOf(source, found, anyValue), foreignContent, isPiece };
    const read = forEachElement(source.text, false, (element) => scanElement(source, element, within), reading);
    if (!isPiece) break;
    if (read === 0) length = Infinity;
    at += read;
  }
  within.guesser?.finish();
}
