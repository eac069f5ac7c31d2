// Puts the icons that a page takes from sprite files into the page, where a browser will draw them from disk.
import { createHash } from 'node:crypto';
import type { Embeddable } from '../embedding';
import { editOf, type Edit, type Link, type SpriteUse } from '../findings';
import type { Source } from '../source';
import { Excerpt } from './excerpt';
import { spriteOf } from './sprite';

/** It takes no room, but is not hidden: a gradient, mask or filter inside a hidden element does not paint. */
const HOLDER =
  '<svg xmlns="http://www.w3.org/2000/svg" data-sitesip="icons" aria-hidden="true" width="0" height="0" ' +
  'style="all:initial;position:absolute;top:0;left:0;width:0;height:0;overflow:hidden">';
const ENDINGS = [/<\/(\w+:)?body\s*>/gi, /<\/(\w+:)?(html|svg)\s*>/gi];
const NOTHING_MORE = /^(\s|<\/(\w+:)?html\s*>|<!--([^-]|-(?!->))*-->)*$/i;
const LONGEST_TAIL = 100_000;

/** The page, or a part of it whose ids are its own. */
interface Tree {
  number: number;
  excerpts: Map<string, Excerpt | undefined>;
  insertion: (markup: string) => Edit;
}

function endOf({ text }: Source): number {
  const from = Math.max(0, text.length - LONGEST_TAIL);
  const tail = text.slice(from);
  const lasts = ENDINGS.flatMap((ending) => [...tail.matchAll(ending)].slice(-1));
  const last = lasts.find(({ 0: tag, index }) => NOTHING_MORE.test(tail.slice(index + tag.length)));
  return last ? from + last.index : text.length;
}

/** The byte ranges of a page's templates, the inner ones first. Each may become a shadow tree. */
function templatesOf(page: Source): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  const open: number[] = [];
  for (const { 1: slash, index } of page.text.matchAll(/<(\/?)template[\s>]/gi)) {
    const start = slash ? open.pop() : void open.push(page.byteAt(index));
    if (start !== undefined) ranges.push([start, page.byteAt(index)]);
  }
  return ranges;
}

export class PageIcons {
  readonly #trees = new Map<object, Tree>();
  readonly #templates: [number, number][];

  constructor(
    private readonly page: Source,
    private readonly contentOf: (url: string) => Embeddable | undefined,
  ) {
    this.#templates = templatesOf(page);
  }

  /** The edit that gives the link its new fragment, if the icon can be had. */
  take(link: Link, use: SpriteUse, url: string, pictureOf: (href: string) => string | undefined): Edit | undefined {
    const { excerpts, number } = this.#treeOf(link, use);
    if (!excerpts.has(url)) {
      const content = this.contentOf(url);
      const sprite = content && spriteOf(content);
      const scope = `s${createHash('sha256').update(`${number} ${url}`).digest('hex').slice(0, 6)}`;
      excerpts.set(url, sprite && new Excerpt(sprite, scope, pictureOf));
    }
    const id = excerpts.get(url)?.take(use.id);
    return id === undefined ? undefined : use.renaming(id);
  }

  insertions(): Edit[] {
    return [...this.#trees.values()].flatMap(({ excerpts, insertion }) => {
      const markup = [...excerpts.values()].map((excerpt) => excerpt?.markup() ?? '').join('');
      return markup ? insertion(`${HOLDER}${markup}</svg>`) : [];
    });
  }

  /** The page's icons go at its end, since the place of their first use may be hidden, or removed by a script. */
  #treeOf(link: Link, use: SpriteUse): Tree {
    let frame: Link['base'] | undefined = link.base;
    while (frame && frame.firstLink === undefined) frame = frame.outer;
    const own = frame ?? this.#templates.find(([start, end]) => start < link.start && link.start < end);
    const atEnd = (markup: string) => editOf(this.page, endOf(this.page), endOf(this.page), markup);
    const tree = this.#trees.get(own ?? this) ?? {
      number: this.#trees.size,
      excerpts: new Map(),
      insertion: own ? use.insertion : atEnd,
    };
    this.#trees.set(own ?? this, tree);
    return tree;
  }
}
