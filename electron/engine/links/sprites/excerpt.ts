// What one page needs of a sprite, written anew from the parts that only draw, under names that clash with no others.
import { percentDecode } from '../../base/url-facts';
import { MAX_EMBEDDED_BYTES } from '../embedding';
import { escapeXml, writeXml, type XmlElement } from '../xml-tree';
import { ATTRIBUTES, ELEMENTS, INLINE_PICTURE } from './inert-svg';
import type { Sprite } from './sprite';
import { animationsIn, inertDeclarations, inertValue, scopedSheet, shield, type Renaming } from './sprite-styles';

const HOLDS_TEXT = /^(text|tspan|textPath|title)$/;
const SHOWS_PICTURE = /^(image|feImage)$/;
/** In `begin` and `end`, another animation's id. */
const TIMED_BY = /[a-z_][\w-]*(?=\.(begin|end|repeat))/gi;
const MOST_ROUNDS = 8;

const hrefOf = ({ attributes }: XmlElement) =>
  attributes.get('href') ?? [...attributes].find(([name]) => name.endsWith(':href'))?.[1];

export class Excerpt implements Renaming {
  /** Those that go in whole. */
  readonly #wanted = new Set<XmlElement>();
  /** The ids and classes that have been written, each with its sign. */
  readonly #names = new Set<string>();
  readonly #animations: Set<string>;

  /** `pictureOf` gives the path from the page to a saved picture that the sprite names. */
  constructor(
    private readonly sprite: Sprite,
    readonly scope: string,
    private readonly pictureOf: (href: string) => string | undefined,
  ) {
    this.#animations = animationsIn(sprite.css);
  }

  /** Returns the id that the element will have in the page, unless it is missing or too large. */
  take(id: string): string | undefined {
    const element = this.sprite.byId.get(id);
    return element && element.end - element.start <= MAX_EMBEDDED_BYTES ? this.refer(id) : undefined;
  }

  nameOf(name: string): string {
    return `${this.scope}-${name.replace(/[^\w-]/gu, (char) => `_${char.codePointAt(0) ?? 0}_`)}`;
  }

  refer(id: string): string {
    const element = this.sprite.byId.get(id);
    if (element) this.#wanted.add(element);
    return this.nameOf(element?.attributes.get('id') ?? id);
  }

  markup(): string {
    if (this.#wanted.size === 0) return '';
    const written = new Map<XmlElement, string>();
    const around = new Set<XmlElement>();
    let sheet = '';
    // What is written may refer to more, and so may the rules that match it.
    for (let round = 0; round < MOST_ROUNDS && written.size < this.#wanted.size; round++) {
      for (const element of this.#wanted) {
        if (written.has(element)) continue;
        written.set(element, this.#whole(element));
        for (let outer = element.parent; outer && !around.has(outer); outer = outer.parent) {
          around.add(outer);
          this.#noteNames(outer);
        }
      }
      sheet = scopedSheet(this.sprite.css, this, (name) => this.#names.has(name));
    }
    const write = (element: XmlElement | string): string => {
      if (typeof element === 'string') return '';
      return (
        written.get(element) ?? (around.has(element) ? this.#shell(element, element.content.map(write).join('')) : '')
      );
    };
    return `<style>${escapeXml(shield(this) + sheet)}</style><defs>${write(this.sprite.root)}</defs>`;
  }

  /** Rules may match by what is around an icon. It must not be hidden, or no gradient within it would paint. */
  #shell(element: XmlElement, content: string): string {
    const attributes = this.#attributesOf(element);
    attributes.set('style', `${attributes.get('style') ?? ''};display:inline!important`);
    return writeXml(/^(svg|defs)$/.test(element.name) ? element.name : 'g', attributes, content);
  }

  #whole(element: XmlElement): string {
    const name = element.name === 'a' ? 'g' : element.name;
    const animated = element.attributes.get('attributeName');
    if (!ELEMENTS.has(name) || (animated !== undefined && !ATTRIBUTES.has(animated))) return '';
    // To an HTML parser, what is inside a <title> is HTML again.
    const write = (each: XmlElement | string) =>
      typeof each === 'string'
        ? HOLDS_TEXT.test(name)
          ? escapeXml(each)
          : ''
        : name === 'title'
          ? ''
          : this.#whole(each);
    this.#noteNames(element);
    return writeXml(name, this.#attributesOf(element), element.content.map(write).join(''));
  }

  #noteNames({ attributes }: XmlElement): void {
    this.#names.add(`#${attributes.get('id') ?? ''}`);
    for (const name of attributes.get('class')?.match(/\S+/g) ?? []) this.#names.add(`.${name}`);
  }

  #attributesOf(element: XmlElement): Map<string, string> {
    const { attributes, parent } = element;
    const kept = new Map<string, string>();
    const keep = (name: string, value: string | undefined) => value !== undefined && kept.set(name, value);
    const id = attributes.get('id') ?? (parent ? undefined : '');
    const classes =
      attributes
        .get('class')
        ?.match(/\S+/g)
        ?.map((name) => this.nameOf(name)) ?? [];
    keep('id', id === undefined ? id : this.nameOf(id));
    keep('class', [this.scope, ...(parent ? [] : [`${this.scope}_root`]), ...classes].join(' '));
    keep('href', this.#target(element));
    for (const [name, value] of attributes) {
      if (name === 'style') keep(name, inertDeclarations(value, this, this.#animations));
      else if (name === 'begin' || name === 'end')
        keep(
          name,
          value.replace(TIMED_BY, (other) => this.refer(other)),
        );
      else if (ATTRIBUTES.has(name)) keep(name, inertValue(value, this));
    }
    return kept;
  }

  #target(element: XmlElement): string | undefined {
    const href = hrefOf(element)?.trim();
    if (!href || element.name === 'a') return undefined;
    // An <image> would take a bare fragment for the address of the page.
    if (href.startsWith('#'))
      return element.name === 'image' ? undefined : `#${this.refer(percentDecode(href.slice(1)))}`;
    if (!SHOWS_PICTURE.test(element.name)) return undefined;
    return INLINE_PICTURE.test(href) ? href : this.pictureOf(href);
  }
}
