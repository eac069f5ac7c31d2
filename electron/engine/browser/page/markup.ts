// Writes a live document as HTML that looks the same with no scripts.
import { attributesOf, type Attributes } from './attributes';
import { SHIELD, isHtmlInDrawing, isStrayTablePart, nameInTable, needsShield, openInside } from './nesting';
import type { Styles } from './styles';

const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const NEVER_SHOWN = /^(script|noscript|noembed|noframes|template)$/;
const FOR_SCRIPTS = /\b(modulepreload|preload|prefetch|preconnect|dns-prefetch|prerender)\b/i;

/** What an element takes along when it is written under another name. */
const OWN_LOOKS = 'display padding margin border background-color font-weight text-align vertical-align'.split(' ');

export interface Context {
  styles: Styles;
  /** The document's URL in the copy. */
  url: string;
  /** Set if the file's URL is not the one that the document's links are relative to. */
  base: string | undefined;
  /** Goes first in the head. */
  opening: string;
  /** The URL under which a frame's present content is saved. */
  saveFrame: ((content: Document) => string) | undefined;
}

const escapeText = (text: string) =>
  text.replace(/[&<>\r]/g, (char) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[char] ?? '&#13;');
export const quoted = (value: string): string => `"${escapeText(value).replaceAll('"', '&quot;')}"`;
const startTag = (name: string, attributes: Attributes) =>
  `<${name}${[...attributes].map(([key, value]) => ` ${key}=${quoted(value)}`).join('')}>`;
const styleTag = (css: string, attributes: Attributes = new Map()) =>
  `${startTag('style', attributes)}${css.replace(/<(?=\/style)/gi, '\\3c ')}</style>`;
// A form's fields hide the form's own properties of the same name.
const childrenOf = (node: Node) => [...(Reflect.get(Node.prototype, 'childNodes', node) as NodeListOf<Node>)];

function isDropped(name: string, attributes: Attributes): boolean {
  if (name === 'link')
    return FOR_SCRIPTS.test(attributes.get('rel') ?? '') && !/stylesheet/i.test(attributes.get('rel') ?? '');
  if (name === 'meta') return attributes.has('charset') || /^content-type$/i.test(attributes.get('http-equiv') ?? '');
  return NEVER_SHOWN.test(name);
}

/** Undefined for a frame of another origin, one that shows no HTML, and one that is empty or still to be loaded. */
function contentOf(frame: HTMLIFrameElement): Document | undefined {
  const content = frame.contentDocument;
  if (!content?.contentType.includes('html') || !content.firstElementChild) return undefined;
  return content.URL === 'about:blank' &&
    content.querySelectorAll('*').length <= 3 &&
    !content.documentElement.textContent
    ? undefined
    : content;
}

class Writer {
  readonly #hasCustomElements: boolean;
  readonly #adopted: string;
  /** The adopted styles follow this, as they come last in the cascade. */
  readonly #lastSheet: Element | undefined;

  constructor(
    root: Document,
    private readonly context: Context,
  ) {
    this.#hasCustomElements = [...root.querySelectorAll('*')].some(({ localName }) => localName.includes('-'));
    const css = context.styles.adoptedBy(root);
    this.#adopted = css && styleTag(css);
    this.#lastSheet = [...root.querySelectorAll('body style, body link[rel~=stylesheet]')].at(-1);
  }

  children(parent: Node, open: string[]): string {
    let followsText = false;
    const parts = childrenOf(parent).map((node) => {
      // Text that stood in two nodes is laid out in two pieces.
      const seam = followsText && node.nodeType === Node.TEXT_NODE ? '<!---->' : '';
      followsText = node.nodeType === Node.TEXT_NODE;
      return seam + this.#node(node, open);
    });
    return parts.join('');
  }

  #node(node: Node, open: string[]): string {
    if (node.nodeType === Node.ELEMENT_NODE)
      return this.#element(node as Element, open) + (node === this.#lastSheet ? this.#adopted : '');
    if (node.nodeType === Node.COMMENT_NODE)
      return `<!--${(node as Comment).data.replace(/(^-?|--!?)>/g, '$1&gt;')}-->`;
    if (node.nodeType !== Node.DOCUMENT_TYPE_NODE)
      return node.nodeType === Node.PROCESSING_INSTRUCTION_NODE ? '' : escapeText(node.nodeValue ?? '');
    const { name, publicId, systemId } = node as DocumentType;
    const system = systemId && ` "${systemId}"`;
    return `<!DOCTYPE ${name}${publicId ? ` PUBLIC "${publicId}"${system}` : system && ` SYSTEM${system}`}>`;
  }

  #element(element: Element, open: string[]): string {
    const { url, base, styles, saveFrame } = this.context;
    let name = element.localName;
    const attributes = attributesOf(element, base === undefined ? undefined : url);
    // Something takes its place, since selectors count an element's siblings.
    if (isDropped(name, attributes)) return open.includes('head') ? '' : '<template></template>';
    if (name === 'base' && base !== undefined) attributes.delete('href');
    const css =
      name === 'style' || name === 'link' ? styles.of(element as HTMLStyleElement, this.#hasCustomElements) : undefined;
    if (css !== undefined && !open.includes('svg'))
      return styleTag(css, new Map([...attributes].filter(([key]) => /^(id|media|type|title)$/.test(key))));
    const content = name === 'iframe' || name === 'frame' ? contentOf(element as HTMLIFrameElement) : undefined;
    if (content && saveFrame) attributes.set('src', saveFrame(content)).delete('srcdoc');
    if (name !== 'style' && isHtmlInDrawing(element)) return '';
    const isStray = isStrayTablePart(name, open.at(-1)) || (name === 'form' && open.includes('form'));
    const otherName = isStray ? 'div' : nameInTable(element, open.at(-1));
    if (otherName === '') return this.children(element, open);
    if (otherName) {
      const computed = getComputedStyle(element);
      const looks = OWN_LOOKS.map((property) => `${property}:${computed.getPropertyValue(property)};`);
      attributes.set('style', looks.join('') + (attributes.get('style') ?? ''));
      name = otherName;
    }
    const isShielded = needsShield(name, open);
    const inside = () =>
      css === undefined ? this.#inside(element, openInside(name, isShielded ? [] : open)) : escapeText(css);
    const markup = startTag(name, attributes) + (VOID.test(name) ? '' : `${inside()}</${name}>`);
    return isShielded ? SHIELD[0] + markup + SHIELD[1] : markup;
  }

  #inside(element: Element, open: string[]): string {
    switch (element.localName) {
      case 'head':
        return this.context.opening + this.children(element, open) + (this.#lastSheet ? '' : this.#adopted);
      case 'title':
        return escapeText(element.textContent);
      case 'iframe':
        return '';
      case 'xmp':
        return element.textContent.replace(/<(?=\/xmp)/gi, '&lt;');
      // The parser drops a line feed that opens these.
      case 'textarea':
        return `\n${escapeText((element as HTMLTextAreaElement).value)}`;
      case 'pre':
      case 'listing':
        return `\n${this.children(element, open)}`;
      default:
        return this.#shadow(element.shadowRoot) + this.children(element, open);
    }
  }

  #shadow(root: ShadowRoot | null): string {
    if (root?.nodeType !== Node.DOCUMENT_FRAGMENT_NODE) return '';
    const css = this.context.styles.adoptedBy(root);
    const parts = [this.children(root, []), css && styleTag(css)];
    // The added element goes where it upsets no selector.
    if (/:last-child/.test(css) && !/:(first|nth)-child/.test(css) && !root.querySelector('style')) parts.reverse();
    return `<template shadowrootmode="open">${parts.join('')}</template>`;
  }
}

export function markupOf(root: Document, context: Context): string {
  if (!root.querySelector('head')) root.documentElement.prepend(root.createElement('head'));
  return new Writer(root, context).children(root, []);
}
