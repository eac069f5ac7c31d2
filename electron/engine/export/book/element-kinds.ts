// What becomes of each element in a page's plain form.
import type { Element } from 'domhandler';
import { anyOf, closest, findAll, holds, isElement, isHeading, namesOf, textIn } from '../content/dom';
import { candidatesOf } from '../content/picture-sources';
import { CODE_MARGIN } from './code-blocks';

const BLOCK = anyOf(`address article aside blockquote caption center dd details dialog dir div dl dt fieldset figcaption
  figure footer form frame frameset h[1-6] header hgroup hr iframe legend li listing main menu nav ol p pre section summary
  table tbody td tfoot th thead tr ul xmp`);
const NO_CONTENT = anyOf(
  'head style select textarea input datalist map canvas dialog source track param colgroup col rp',
);
/** A second form of a formula. */
const DOUBLES = anyOf('katex-html mwe-math-fallback-image-\\w+ MathJax_Preview');
const LEAST_FOLDED_CHARACTERS = 40;

/** The inline elements that are kept, each under its plain name. */
export const INLINE = new Map([
  ...'em strong code kbd sub sup del ins mark small q'.split(' ').map((name) => [name, name] as const),
  ...Object.entries({
    i: 'em',
    cite: 'em',
    dfn: 'em',
    var: 'em',
    b: 'strong',
    tt: 'code',
    samp: 'code',
    s: 'del',
    strike: 'del',
  }),
]);

export const isBlock = ({ name }: Element): boolean => BLOCK.test(name);

export function isNoContent(node: Element): boolean {
  const { name, attribs } = node;
  const names = namesOf(node);
  if (NO_CONTENT.test(name) || DOUBLES.test(names)) return true;
  if (name === 'button') return !closest(node, isHeading) && !holds(node, (each) => each.name === 'img');
  if (CODE_MARGIN.test(names) && /^[\d\s]*$/.test(textIn(node))) return true;
  if (attribs.class === 'lang' && isElement(node.next) && node.next.name === 'pre') return true;
  if (!('hidden' in attribs) && !/display\s*:\s*none/i.test(attribs.style ?? '')) return false;
  // A script would unfold it, and a book has none.
  const isFolded = attribs.role === 'tabpanel' || textIn(node).trim().length >= LEAST_FOLDED_CHARACTERS;
  return !isFolded && !holds(node, (each) => each.name === 'math');
}

export function isIcon(svg: Element): boolean {
  const { width, viewBox, viewbox, style = '' } = svg.attribs;
  if (holds(svg, ({ name }) => /^(text|foreignobject)$/i.test(name))) return false;
  const size = parseFloat(width ?? (viewBox ?? viewbox)?.trim().split(/[\s,]+/)[2] ?? '0');
  const isDecoration = svg.attribs['aria-hidden'] === 'true' || /icon|(^|\s)fa-/i.test(namesOf(svg));
  return (
    isDecoration ||
    (size <= 32 && !width?.endsWith('%')) ||
    /display\s*:\s*none/.test(style) ||
    'data-sitesip' in svg.attribs
  );
}

export const cellsOf = (row: Element): Element[] =>
  row.children.filter(isElement).filter((cell) => /^t[dh]$/.test(cell.name) && !isNoContent(cell));

export const rowsOf = (table: Element): Element[] =>
  findAll(table, ({ name }) => name === 'tr' || name === 'table').filter(
    (row) => row.name === 'tr' && cellsOf(row).length > 0,
  );

/** Whether a table only places things on the page. */
export function isLayout(table: Element, rows: Element[]): boolean {
  const cells = rows.map(cellsOf);
  if (/^(presentation|none)$/.test(table.attribs.role ?? '') || cells.length === 0) return true;
  if (cells.some((row) => row.some(({ name }) => name === 'th'))) return false;
  const holdsPage = holds(table, (each) => isHeading(each) || each.name === 'table');
  return (
    holdsPage ||
    cells.every(({ length }) => length < 2) ||
    (cells.length === 1 && cells.flat().some((cell) => holds(cell, isBlock)))
  );
}

/** Its own address first, and then those of its sets that best suit a page of a book. */
export function sourcesOf(image: Element): string[] {
  const others =
    isElement(image.parent) && image.parent.name === 'picture' ? image.parent.children.filter(isElement) : [];
  const listed = [image, ...others].flatMap(({ attribs }) => candidatesOf(attribs.srcset ?? '')).map(({ url }) => url);
  const own = [image.attribs.src ?? image.attribs.data ?? ''];
  // Beside a set, an address that holds the picture itself is a placeholder.
  return (own[0]?.startsWith('data:') ? [...listed, ...own] : [...own, ...listed]).filter(Boolean);
}
