// The plain form of a page: a hast tree of a few elements, nested only as XHTML allows.
import type { Element, ElementContent, Properties } from 'hast';

export type { Element as PlainElement, ElementContent as PlainNode };

export const element = (tagName: string, children: ElementContent[] = [], properties: Properties = {}): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
});
export const text = (value: string): ElementContent => ({ type: 'text', value });

export const isTag = (node: ElementContent | undefined, pattern: RegExp): boolean =>
  node?.type === 'element' && pattern.test(node.tagName);

export const plainText = (node: ElementContent): string =>
  node.type === 'element' ? node.children.map(plainText).join('') : node.value;

export const isBlank = (node: ElementContent): boolean =>
  node.type === 'element' ? node.tagName === 'br' : node.value.trim() === '';

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeXml = (value: string): string =>
  value.replace(NOT_IN_XML, '').replace(/[&<>"]/g, (char) => ESCAPES[char] ?? '');

/** As markup that is both HTML and XML. */
export function markupOf(node: ElementContent): string {
  if (node.type !== 'element') return escapeXml(node.value);
  const attributes = Object.entries(node.properties).map(([name, value]) =>
    value === undefined ? '' : ` ${name === 'className' ? 'class' : name}="${escapeXml(String(value))}"`,
  );
  const opening = `<${node.tagName}${attributes.join('')}`;
  return /^(br|hr|img)$/.test(node.tagName)
    ? `${opening}/>`
    : `${opening}>${node.children.map(markupOf).join('')}</${node.tagName}>`;
}
