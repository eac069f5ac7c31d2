// Writes an SVG drawing anew as plain SVG 1.1: without scripts, an editor's own markup, or anything that it would load.
import type { AnyNode, Element } from 'domhandler';
import { isElement, isText, textIn, tidy } from '../content/dom';
import { escapeXml } from './plain';

const byLowerCase = (names: string) => new Map(names.split(/\s+/).map((name) => [name.toLowerCase(), name]));

const ELEMENTS = byLowerCase(`svg g defs symbol use switch path rect circle ellipse line polyline polygon text tspan
  textPath image title desc style linearGradient radialGradient stop pattern clipPath mask marker filter feBlend
  feColorMatrix feComposite feFlood feGaussianBlur feMerge feMergeNode feMorphology feOffset`);
const ATTRIBUTES = byLowerCase(`id class style transform viewBox preserveAspectRatio width height x y x1 y1 x2 y2 cx cy
  r rx ry fx fy dx dy d points rotate textLength lengthAdjust startOffset offset gradientUnits gradientTransform
  spreadMethod patternUnits patternContentUnits patternTransform clipPathUnits maskUnits maskContentUnits markerUnits
  markerWidth markerHeight refX refY orient filterUnits primitiveUnits in in2 result mode type values operator radius
  stdDeviation k1 k2 k3 k4 xml:space`);
const LOOKS =
  /^(fill(-opacity|-rule)?|stroke(-[a-z]+)?|font-(family|size|style|weight|variant)|text-(anchor|decoration)|(letter|word)-spacing|(dominant|alignment)-baseline|baseline-shift|(stop|flood)-(color|opacity)|clip-(path|rule)|marker-(start|mid|end)|opacity|color|display|visibility|overflow|mask|filter)$/;
const HOLDS_TEXT = /^(text|tspan|textPath|title|desc|style)$/;

/** Only what is in the drawing itself may be named. */
const withoutLoads = (css: string) => css.replace(/@import[^;]*;?|url\(\s*(?!["']?(#|data:))[^)]*\)/gi, '');

function attributesOf({ attribs }: Element, ids: Set<string>): string {
  const written = Object.entries(attribs).flatMap(([key, value]) => {
    if (/^(xlink:)?href$/.test(key))
      return /^(#|data:image\/)/.test(value) ? [['xlink:href', value.replace(/\s/g, '')]] : [];
    const name = ATTRIBUTES.get(key.toLowerCase()) ?? (LOOKS.test(key) ? key : undefined);
    if (name === 'id' && (!/^[a-z_][\w.-]*$/i.test(value) || ids.size === ids.add(value).size)) return [];
    return name && withoutLoads(value) ? [[name, withoutLoads(value)]] : [];
  });
  return [...new Map(written as [string, string][])].map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join('');
}

/** Diagram tools write their labels as HTML. */
function labelOf(node: Element): string {
  const size = (name: string) =>
    /^[\d.]+(px)?$/.test(node.attribs[name] ?? '') ? parseFloat(node.attribs[name] ?? '') : 0;
  const place = `x="${size('x') + size('width') / 2}" y="${size('y') + size('height') / 2}"`;
  const label = escapeXml(tidy(textIn(node)));
  return label && `<text ${place} text-anchor="middle" dominant-baseline="central">${label}</text>`;
}

/** `borrowed` are the elements of the page that the drawing uses, such as symbols. */
export function drawingOf(svg: Element, borrowed: Element[] = []): Buffer {
  const ids = new Set<string>();
  const write = (node: AnyNode, parent: string): string => {
    if (!isElement(node))
      return HOLDS_TEXT.test(parent) && (isText(node) || 'children' in node) ? escapeXml(textIn(node)) : '';
    const own = node.name.toLowerCase().replace(/^svg:/, '');
    // In a switch, plain text follows for readers that have no HTML.
    if (own === 'foreignobject') return parent === 'switch' ? '' : labelOf(node);
    const name = own === 'a' ? (HOLDS_TEXT.test(parent) ? 'tspan' : 'g') : ELEMENTS.get(own);
    if (!name) return '';
    if (name === 'style') return `<style type="text/css">${escapeXml(withoutLoads(textIn(node)))}</style>`;
    const attributes = attributesOf(node, ids);
    if (/^(use|image|textPath)$/.test(name) && !attributes.includes(' xlink:href=')) return '';
    const inside = node.children.map((child) => write(child, name)).join('');
    if (node !== svg) return `<${name}${attributes}>${inside}</${name}>`;
    const defs = borrowed.length > 0 ? `<defs>${borrowed.map((each) => write(each, 'defs')).join('')}</defs>` : '';
    return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"${attributes}>${defs}${inside}</svg>`;
  };
  return Buffer.from(`${write(svg, '')}\n`);
}
