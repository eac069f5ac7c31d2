// Reads a small XML document into a tree that knows where each element stands. It forgives what is not well formed.
import { MARKUP, readTag, valueOf, type Tag } from './html-tag';
import type { Source } from './source';

export interface XmlElement {
  /** As written, without its prefix. */
  name: string;
  /** With its colon, or ''. */
  prefix: string;
  /** Decoded, by their names as written. */
  attributes: Map<string, string>;
  /** Elements and decoded text. */
  content: (XmlElement | string)[];
  parent: XmlElement | undefined;
  /** These three are places in the source's text. */
  start: number;
  openingEnd: number;
  end: number;
}

const MAX_DEPTH = 100;
const MAX_ELEMENTS = 300_000;
const NOT_A_TAG = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<[!?][^<>]*>?/dy;

function elementOf(source: Source, tag: Tag, parent: XmlElement | undefined): XmlElement {
  const written = (start: number, { length }: string) => source.text.slice(start, start + length);
  const full = written(tag.start + 1, tag.name);
  const prefix = full.slice(0, full.indexOf(':') + 1);
  const attributes = new Map(
    tag.attributes.map((each) => [written(each.start, each.name), valueOf(source, each).text]),
  );
  const { start, end } = tag;
  return { name: full.slice(prefix.length), prefix, attributes, content: [], parent, start, openingEnd: end, end };
}

/** The root element. Undefined if there is none, if it is never closed, or if the tree is too deep or too large. */
export function readXml(source: Source): XmlElement | undefined {
  const { text } = source;
  let open: XmlElement | undefined;
  for (let at = 0, depth = 0, count = 0, start; (start = text.indexOf('<', at)) >= 0;) {
    if (start > at) open?.content.push(source.inner(at, start, MARKUP).text);
    NOT_A_TAG.lastIndex = start;
    const other = NOT_A_TAG.exec(text);
    if (other) {
      at = NOT_A_TAG.lastIndex;
      if (other.indices?.[1]) open?.content.push(source.inner(...other.indices[1]).text);
      continue;
    }
    const isEndTag = text[start + 1] === '/';
    const tag = readTag(text, start, isEndTag);
    if (!tag || depth > MAX_DEPTH || count > MAX_ELEMENTS) return undefined;
    at = tag.end;
    if (!isEndTag) {
      const element = elementOf(source, tag, open);
      open?.content.push(element);
      open = element;
      depth++;
      count++;
    }
    if (!open || !(isEndTag || tag.selfClosing)) continue;
    open.end = at;
    if (!open.parent) return open;
    open = open.parent;
    depth--;
  }
  return undefined;
}

export const childrenOf = ({ content }: XmlElement, name?: string): XmlElement[] =>
  content.filter((each): each is XmlElement => typeof each !== 'string' && (name === undefined || each.name === name));

export const textOf = ({ content }: XmlElement): string => content.filter((each) => typeof each === 'string').join('');

/** As ASCII that can stand in text or between double quotes, in XML and in HTML. */
export const escapeXml = (text: string): string =>
  text.replace(/["&<>]|[^\t\n -~]/gu, (char) => (char === '&' ? '&amp;' : `&#${char.codePointAt(0) ?? 0};`));

/** `content` is markup. */
export function writeXml(name: string, attributes: Iterable<[string, string]>, content = ''): string {
  const written = Array.from(attributes, ([key, value]) => ` ${key}="${escapeXml(value)}"`).join('');
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}
