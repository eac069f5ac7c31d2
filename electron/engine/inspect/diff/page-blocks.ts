// A page as a reader takes it in: blocks of text, links and pictures, with its menus apart.
import { Parser } from 'htmlparser2';
import { tidy } from '../../../../shared/text';
import type { BlockKind, Reference } from '../../../../shared/diff';
import { INLINE, UNREAD, isMenu } from '../reading-elements';

export interface Block {
  kind: BlockKind;
  text: string;
}

export type Target = Omit<Reference, 'change'>;

export interface Reading {
  title: string;
  blocks: Block[];
  targets: Target[];
  menus: Block[];
}

const KINDS = new Map<string, BlockKind>([
  ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((name) => [name, 'heading'] as const),
  ['li', 'item'],
  ['tr', 'row'],
  ['pre', 'code'],
]);
/** These stand within a line, though they end a word for search. */
const IN_LINE = new Set('img picture source time label button input data ruby rb rt rp big strike nobr'.split(' '));
/** A longer row is a page's layout, and its paragraphs are blocks of their own. */
const LONGEST_ROW = 300;

/** What holds within an element. */
interface Place {
  kind: BlockKind;
  isMenu: boolean;
  isUnread: boolean;
  link?: Target;
}

export const linesOf = (text: string): Block[] =>
  text
    .split(/\r\n?|\n/)
    .map((line) => ({ kind: 'code' as const, text: line.trimEnd() }))
    .filter((line) => line.text);

class PageReader {
  readonly reading: Reading = { title: '', blocks: [], targets: [], menus: [] };
  readonly #outer: Place[] = [];
  #place: Place = { kind: 'text', isMenu: false, isUnread: false };
  #text = '';
  #inTitle = false;

  constructor(private base: string) {}

  onopentag(name: string, attributes: Record<string, string>): void {
    const outer = this.#place;
    this.#inTitle = name === 'title' && !outer.isUnread && !this.reading.title;
    const place: Place = {
      kind: KINDS.get(name) ?? outer.kind,
      isMenu: outer.isMenu || isMenu(name, attributes),
      isUnread: outer.isUnread || UNREAD.has(name) || attributes.hidden === '' || attributes.hidden === 'hidden',
      link: outer.link,
    };
    if (!place.isUnread) this.#edge(name, place.isMenu !== outer.isMenu, true);
    this.#outer.push(outer);
    this.#place = place;
    if (place.isUnread || place.isMenu) return;
    const { href, src, srcset, alt = '' } = attributes;
    if (name === 'base' && href) this.base = URL.parse(href, this.base)?.href ?? this.base;
    // A link within the page says nothing that its text does not.
    if (name === 'a' && !href?.startsWith('#')) place.link = this.#target('link', href, '');
    if (name === 'img') this.#target('picture', attributes['data-src'] ?? src ?? srcset?.trim().split(/\s/)[0], alt);
  }

  onclosetag(name: string): void {
    const outer = this.#outer.pop() ?? this.#place;
    if (!this.#place.isUnread) this.#edge(name, this.#place.isMenu !== outer.isMenu, false);
    this.#place = outer;
    this.#inTitle = false;
  }

  ontext(text: string): void {
    if (this.#inTitle) this.reading.title += text;
    if (this.#place.isUnread) return;
    this.#text += text;
    if (this.#place.link) this.#place.link.text += text;
  }

  onend(): void {
    this.#endBlock();
  }

  #target(kind: Target['kind'], address: string | undefined, text: string): Target | undefined {
    if (!address) return undefined;
    const target = { kind, url: URL.parse(address, this.base)?.href ?? address, text };
    this.reading.targets.push(target);
    return target;
  }

  #edge(name: string, isMenuEdge: boolean, isStart: boolean): void {
    const { kind } = this.#place;
    if (isMenuEdge || KINDS.has(name)) this.#endBlock();
    else if (INLINE.has(name) || IN_LINE.has(name)) return;
    else if (kind !== 'row' || this.#text.length > LONGEST_ROW) this.#endBlock();
    else this.#text += isStart && /^t[dh]$/.test(name) && this.#text.trim() ? ' | ' : ' ';
  }

  #endBlock(): void {
    const { kind, isMenu } = this.#place;
    const blocks = kind === 'code' ? linesOf(this.#text) : [{ kind, text: tidy(this.#text) }];
    for (const block of blocks) if (block.text) this.reading[isMenu ? 'menus' : 'blocks'].push(block);
    this.#text = '';
  }
}

export function readPage(html: string, url: string, isXml = false): Reading {
  const reader = new PageReader(url);
  new Parser(reader, { recognizeSelfClosing: isXml }).end(html);
  const { blocks, targets, menus } = reader.reading;
  const title = tidy(reader.reading.title);
  return {
    title: title || (blocks.find(({ kind }) => kind === 'heading')?.text ?? ''),
    blocks: title ? [{ kind: 'title', text: title }, ...blocks] : blocks,
    targets,
    menus,
  };
}
