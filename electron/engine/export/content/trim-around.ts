// Where a page does not say which part is its own, goes down the wrappers that hold its readable text, and takes out the
// menus and edges that stand beside them.
import type { AnyNode, Element, ParentNode } from 'domhandler';
import { closest, findAll, holds, isElement, isHeading, removeAll, textIn, tidy } from './dom';
import { readableTextOf } from './readable-text';
import { isEdge, isLink, isMenu, linkShareOf } from './site-frame';

const WRAPPER = /^(div|section|article|main|form|center|font|table|tbody|tr|td)$|-/;
/** Shares of the readable text: a wrapper with more is the content's, and a part with less may be the frame's. */
const [NEARLY_ALL, LITTLE] = [0.9, 0.1];
const TITLE_BLOCK_CHARACTERS = 300;

const isNamedFrame = (element: Element) => isMenu(element) || isEdge(element);
const isLinks = (element: Element) => linkShareOf(element) > 0.5;

/** Readability is slow, and is asked only once an answer is needed. */
function readableShares(container: ParentNode): (node: AnyNode) => number {
  let lengths: Map<AnyNode, number> | undefined;
  return (node) => {
    if (!lengths) {
      lengths = new Map();
      for (const piece of readableTextOf(container) ?? []) {
        const { length } = textIn(piece);
        for (let at: AnyNode | null = piece; at; at = at.parent) lengths.set(at, (lengths.get(at) ?? 0) + length);
      }
    }
    return (lengths.get(node) ?? 0) / (lengths.get(container) ?? 1);
  };
}

export function trimAround(container: ParentNode, title: string): void {
  const shareOf = readableShares(container);
  const namesPage = (element: Element) => {
    const text = isHeading(element) ? tidy(textIn(element)) : '';
    // A site's name, over each of its pages, is a link home.
    return text !== '' && title.includes(text) && !holds(element, isLink) && !closest(element, isLink);
  };
  const holdsName = (element: Element) => namesPage(element) || holds(element, namesPage);
  const isTitleBlock = (element: Element) =>
    !isNamedFrame(element) && holdsName(element) && tidy(textIn(element)).length < TITLE_BLOCK_CHARACTERS;
  // Readability takes every list of links for a menu, but one under the page's own heading is its contents.
  const isFrameInside = (element: Element) =>
    element.name === 'td'
      ? findAll(element, isLink).length > 2 && isLinks(element) && !closest(element, isDataTable)
      : isNamedFrame(element) &&
        !/toc/i.test(element.attribs.class ?? '') &&
        (element.parent === container ? isEdge(element) || isLinks(element) : isLinks(element));

  for (let level: ParentNode | undefined = container, isInside = false; level;) {
    const children: Element[] = level.children.filter(isElement);
    const wrappers = children.filter(({ name }) => WRAPPER.test(name));
    isInside ||= children.length > 1 && children.some(isTitleBlock);
    if (isInside && !holds(level, isFrameInside)) return;
    const inner = children.length === 1 ? wrappers[0] : wrappers.find((child) => shareOf(child) >= NEARLY_ALL);
    const isOwn = (child: Element) => child === inner || (holdsName(child) && !(inner && holdsName(inner)));
    const isFrame = (child: Element) =>
      isInside || !inner ? isFrameInside(child) : isNamedFrame(child) || isLinks(child);
    removeAll(children.filter((child) => isFrame(child) && !isOwn(child) && shareOf(child) < LITTLE));
    level = inner;
  }
}

const isDataTable = (element: Element) => element.name === 'table' && holds(element, ({ name }) => name === 'th');
