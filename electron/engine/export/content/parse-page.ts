// Parses a page as a browser does, and takes out what only scripts and the site's own styles have a use for.
import type { ChildNode, Document, Element, ParentNode } from 'domhandler';
import { parseDocument } from 'htmlparser2';
import { parse } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { forwardIn } from '../source/forwards';
import { closest, findAll, holds, isElement, isText, setChildren, textIn, tidy } from './dom';
import { lazyAttributes } from './picture-sources';

/** Tags that are never closed nest without end, and every walk of the tree recurses. */
const MAX_DEPTH = 150;
const PRESSED = /^(script|title|meta|link|base|noframes|noembed)$/;

export interface ParsedPage {
  document: Document;
  body: Element | Document;
  title: string;
  language: string;
  /** What its links are relative to. */
  base: string;
  /** Its `<link>` elements, which are no longer in the document. */
  relations: Element[];
  hasFrameset: boolean;
  /** Where it sends the reader at once. */
  forward: string | undefined;
}

/** All that is below, side by side. */
function flattened(parent: ParentNode): ChildNode[] {
  const flat: ChildNode[] = [];
  for (let pending = parent.children.toReversed(), node; (node = pending.pop());) {
    flat.push(node);
    if (!('children' in node) || node.children.every(isText)) continue;
    for (const child of node.children.toReversed()) pending.push(child);
    node.children = [];
  }
  return flat;
}

const isPicture = (node: ChildNode | undefined) => node && isElement(node) && /^(img|picture)$/.test(node.name);

/** What stands for the node in the tree. `taken` gets the elements that say something of the page as a whole. */
function pressed(node: ChildNode, before: ChildNode | undefined, taken: Element[]): ChildNode[] {
  if (!isElement(node)) return 'children' in node ? node.children : isText(node) || node.nodeType === 8 ? [node] : [];
  const { name, attribs } = node;
  if (PRESSED.test(name) && (name !== 'title' || !closest(node, (each) => each.name === 'svg'))) {
    taken.push(node);
    return [];
  }
  if (name === 'noscript') return !isPicture(before) && holds(node, (each) => each.name === 'img') ? node.children : [];
  if (name === 'template') return 'shadowrootmode' in attribs ? node.children : [];
  for (const [own, lazy] of lazyAttributes(name, (each) => attribs[each])) attribs[own] = attribs[lazy] ?? '';
  return [node];
}

function clean(parent: ParentNode, depth: number, taken: Element[]): void {
  const kept: ChildNode[] = [];
  let before: ChildNode | undefined;
  const pending = depth === MAX_DEPTH ? flattened(parent).reverse() : parent.children.toReversed();
  for (let node; (node = pending.pop());) {
    const nodes = pressed(node, before, taken);
    if (nodes[0] !== node) for (const each of nodes.toReversed()) pending.push(each);
    else kept.push(node);
    if (nodes[0] === node && isElement(node)) before = node;
  }
  setChildren(parent, kept);
  for (const node of kept) if (isElement(node)) clean(node, depth + 1, taken);
}

export const parseMarkup = (text: string, isXml: boolean): Document =>
  isXml
    ? parseDocument(text, { recognizeSelfClosing: true, recognizeCDATA: true })
    : parse(text, { treeAdapter: adapter, scriptingEnabled: false });

export function parsePage(text: string, isXml: boolean, address: string): ParsedPage {
  const document = parseMarkup(text, isXml);
  const taken: Element[] = [];
  clean(document, 0, taken);
  const named = (name: string) => taken.filter((each) => each.name === name);
  const html = document.children.find(isElement);
  const body = findAll(document, ({ name }) => name === 'body' || name === 'frameset')[0];
  const refresh = named('meta').find(({ attribs }) => attribs['http-equiv']?.toLowerCase() === 'refresh');
  return {
    document,
    body: body ?? document,
    title: tidy(named('title').slice(0, 1).map(textIn).join('')),
    language: html?.attribs.lang ?? html?.attribs['xml:lang'] ?? '',
    base: URL.parse(named('base').find(({ attribs }) => attribs.href)?.attribs.href ?? '', address)?.href ?? address,
    relations: named('link'),
    hasFrameset: body?.name === 'frameset',
    forward: forwardIn(refresh?.attribs.content ?? ''),
  };
}
