// Small questions about a parsed page. Asked in one walk, they cost far less than a search for each selector.
import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler';

export const isElement = (node: AnyNode | null): node is Element => node !== null && 'attribs' in node;
export const isText = (node: AnyNode): node is Text => node.nodeType === 3;
export const isHeading = ({ name }: Element): boolean => /^h[1-6]$/.test(name);

export const tidy = (text: string): string => text.replace(/[\s\p{Cc}\u200b]+/gu, ' ').trim();

export const textIn = (node: AnyNode): string =>
  isText(node) ? node.data : 'children' in node ? node.children.map(textIn).join('') : '';

/** Its classes and its id. */
export const namesOf = ({ attribs }: Element): string => `${attribs.class ?? ''} ${attribs.id ?? ''}`;

/** A pattern for any of these words, in a list with spaces between. */
export const anyOf = (words: string): RegExp => new RegExp(`(^|\\s)(${words.trim().split(/\s+/).join('|')})(\\s|$)`);

/** In the page's order. Nothing within a match is taken, unless `isDeep`. */
export function findAll(parent: ParentNode, test: (element: Element) => boolean, isDeep = false): Element[] {
  const found: Element[] = [];
  const walk = ({ children }: ParentNode) => {
    for (const child of children) {
      if (!isElement(child)) continue;
      const isMatch = test(child);
      if (isMatch) found.push(child);
      if (!isMatch || isDeep) walk(child);
    }
  };
  walk(parent);
  return found;
}

export const holds = ({ children }: ParentNode, test: (element: Element) => boolean): boolean =>
  children.some((child) => isElement(child) && (test(child) || holds(child, test)));

export function closest(node: AnyNode, test: (element: Element) => boolean): Element | undefined {
  for (let at: AnyNode | null = node; at; at = at.parent) if (isElement(at) && test(at)) return at;
  return undefined;
}

export function setChildren(parent: ParentNode, children: ChildNode[]): void {
  parent.children = children;
  children.forEach((child, at) =>
    Object.assign(child, { parent, prev: children[at - 1] ?? null, next: children[at + 1] ?? null }),
  );
}

export function removeAll(nodes: AnyNode[]): void {
  const gone = new Set(nodes);
  const stays = (child: ChildNode) => !gone.has(child);
  for (const parent of new Set(nodes.flatMap(({ parent }) => parent ?? [])))
    setChildren(parent, parent.children.filter(stays));
}
