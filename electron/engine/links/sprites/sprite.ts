// A sprite file, read once for all the pages that use it.
import type { Embeddable } from '../embedding';
import { decodeDocument } from '../encoding';
import { childrenOf, readXml, textOf, type XmlElement } from '../xml-tree';

export interface Sprite {
  root: XmlElement;
  /** The root also has the id ''. */
  byId: Map<string, XmlElement>;
  css: string;
}

const REMEMBERED = 4;
const recent = new Map<number, Sprite | undefined>();

function readSprite({ bytes, charset }: Embeddable): Sprite | undefined {
  const root = readXml(decodeDocument(bytes, 'xml', charset ?? undefined).source);
  if (root?.name !== 'svg') return undefined;
  const sprite = { root, byId: new Map([['', root]]), css: '' };
  const visit = (element: XmlElement) => {
    const id = element.attributes.get('id');
    if (id && !sprite.byId.has(id)) sprite.byId.set(id, element);
    if (element.name === 'style') sprite.css += `${textOf(element)}\n`;
    childrenOf(element).forEach(visit);
  };
  visit(root);
  return sprite;
}

export function spriteOf(content: Embeddable): Sprite | undefined {
  const sprite = recent.has(content.checksum) ? recent.get(content.checksum) : readSprite(content);
  recent.delete(content.checksum);
  recent.set(content.checksum, sprite);
  for (const key of [...recent.keys()].slice(0, -REMEMBERED)) recent.delete(key);
  return sprite;
}
