import type { AnyNode, Element } from 'domhandler';
import { findAll, isElement, isText, textIn } from '../content/dom';
import { element, text, type PlainElement, type PlainNode } from './plain';

const TOKEN = /^(mi|mn|mo|ms|mtext)$/;
const LAYOUT = /^m(row|sqrt|space|phantom|table|tr|td|multiscripts|prescripts)$|^none$/;
const PARTS: Record<string, number> = {
  mfrac: 2,
  mroot: 2,
  msub: 2,
  msup: 2,
  munder: 2,
  mover: 2,
  msubsup: 3,
  munderover: 3,
};

function presented(node: AnyNode): PlainNode[] {
  if (!isElement(node)) return isText(node) && node.data.trim() ? [element('mtext', [text(node.data)])] : [];
  if (node.name.startsWith('annotation')) return [];
  if (TOKEN.test(node.name)) return [element(node.name, [text(textIn(node))])];
  const children = node.children.flatMap(presented);
  return [element(LAYOUT.test(node.name) || PARTS[node.name] === children.length ? node.name : 'mrow', children)];
}

/** Presentation MathML alone, with the TeX that it was made from as its `alttext`. */
export function formulaOf(math: Element): PlainElement {
  const [tex] = findAll(math, ({ name, attribs }) => name === 'annotation' && /tex/i.test(attribs.encoding ?? ''));
  return element('math', math.children.flatMap(presented), {
    xmlns: 'http://www.w3.org/1998/Math/MathML',
    display: math.attribs.display === 'block' ? 'block' : undefined,
    alttext: tex ? textIn(tex).trim() : math.attribs.alttext,
  });
}
