// Asks Mozilla's Readability which text is a page's own. It reads a stand-in for the page, since what it gives back has
// lost classes, ids and lists of links, which a manual cannot do without.
import { Readability } from '@mozilla/readability';
import type { AnyNode, Element, ParentNode } from 'domhandler';
import { escapeUTF8 } from 'entities/escape';
import { DOMParser } from 'linkedom';
import { findAll, holds, isElement, isText, textIn } from './dom';
import { isLink } from './site-frame';

/** Past this, a second tree of the page takes too much memory. */
const MAX_NODES = 5000;
const LEAST_CHARACTERS = 140;
const WEIGHED = ['class', 'id', 'role', 'href'];
const NO_TEXT = /^(svg|math|style|select|textarea|iframe|br|hr|img|input)$/;
const TEXT_BLOCK = /^(p|pre|h[1-6]|li|dt|dd)$/;

interface Article {
  querySelectorAll(selector: string): Iterable<{ getAttribute(name: string): string | null }>;
}

/** Undefined if the page is too large, or has too little text to tell. */
export function readableTextOf(container: ParentNode): AnyNode[] | undefined {
  const texts: AnyNode[] = [];
  const marked = (node: AnyNode, text: string) =>
    `<span data-text="${texts.push(node) - 1}">${escapeUTF8(text)}</span>`;
  // Within a block of text it weighs only the length, and how much of that is links.
  const summary = (block: Element) => {
    const [all, linked] = [textIn(block), findAll(block, isLink).map(textIn).join('')];
    return marked(block, all.slice(linked.length)) + (linked && `<a href="x">${escapeUTF8(linked)}</a>`);
  };
  let nodes = 0;
  const standIn = ({ children }: ParentNode): string =>
    children
      .map((node) => {
        if (++nodes > MAX_NODES) return '';
        if (isText(node)) return node.data.trim() ? marked(node, node.data) : ' ';
        if (!isElement(node) || NO_TEXT.test(node.name)) return '';
        const name = /^[a-z\d]+$/.test(node.name) && node.name !== 'form' ? node.name : 'div';
        const attributes = WEIGHED.map((key) =>
          node.attribs[key] ? ` ${key}="${escapeUTF8(node.attribs[key])}"` : '',
        );
        const isSimple = TEXT_BLOCK.test(name) && !holds(node, (each) => /^(div|table)$/.test(each.name));
        return `<${name}${attributes.join('')}>${isSimple ? summary(node) : standIn(node)}</${name}>`;
      })
      .join('');
  const markup = `<html><head></head><body>${standIn(container)}</body></html>`;
  if (nodes > MAX_NODES) return undefined;
  const options = {
    charThreshold: LEAST_CHARACTERS,
    disableJSONLD: true,
    serializer: (node: unknown) => node as Article,
  };
  const document = new DOMParser().parseFromString(markup, 'text/html') as unknown as Document;
  const { content, length } = new Readability(document, options).parse() ?? {};
  if (!content || (length ?? 0) < LEAST_CHARACTERS) return undefined;
  return [...content.querySelectorAll('[data-text]')].flatMap(
    (each) => texts[Number(each.getAttribute('data-text'))] ?? [],
  );
}
