// The pages of an export as text. All are read once for their order, titles and anchors, and again as each is written.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import { percentDecode } from '../../base/url-facts';
import { textIn, tidy } from '../content/dom';
import { checkSelector, findContent } from '../content/find-content';
import { parsePage, type ParsedPage } from '../content/parse-page';
import { baseOf, publicName, type LinkTarget, type SavedFile } from '../source/copy-reader';
import { readText } from '../source/read-text';
import { isDocument, type Job } from '../source/selection';
import { Tally } from '../tally';
import { Marks } from './marks';
import { linksOf } from './page-links';
import { pictureIn, type Picture } from './pictures';
import { element, text, type PlainNode } from './plain';
import { ReadingOrder, type Chapter } from './reading-order';
import { Simplifier, type Hooks } from './simplify';

/** A page's trees take some fifty times its size in memory. */
const MAX_PAGE_MIB = 4;
const MAX_FRAME_DEPTH = 2;
const MAX_TITLE_LENGTH = 200;

/** How a format names things. */
export interface Naming {
  /** `id` is given only if the page has that anchor. */
  page(page: SavedFile, id: string | undefined): string;
  anchor(id: string): string;
  picture(picture: Picture): string | undefined;
  /** For any other file of the copy. Without a name, the link leads to the site. */
  download?(file: SavedFile): string | undefined;
}

export interface Text {
  /** Its `<title>`, or else `name`. */
  title: string;
  /** Its heading, or else its title. */
  name: string;
  language: string;
  /** They hold the name as an `h1`. */
  nodes: PlainNode[];
}

const stemOf = (file: string) => file.replace(/(\/(index|default))?\.\w+$/i, '');

export class Book {
  chapters: Chapter[] = [];
  /** The pages that were read, each with its name. */
  readonly names = new Map<number, string>();
  readonly #pages: Set<number>;
  readonly #forwards = new Map<number, LinkTarget>();
  readonly #wanted = new Marks();
  readonly #present = new Marks();
  readonly #outsize = new Tally('page', (cases) => `Left out, as larger than ${MAX_PAGE_MIB} MiB: ${cases}.`);
  readonly #guessed = new Tally(
    'page',
    (cases) => `The selector found nothing in ${cases}, so the usual content was taken.`,
  );

  constructor(private readonly job: Job) {
    checkSelector(job.selector);
    this.#pages = new Set(job.selection.pages);
  }

  get warnings(): string[] {
    return [...this.#outsize.warnings, ...this.#guessed.warnings];
  }

  async survey(): Promise<void> {
    const { copy, selection, pace } = this.job;
    const stems = (...pages: number[]) => pages.map((page) => stemOf(copy.get(page)?.file ?? ''));
    const order = new ReadingOrder(selection.starts, (page, upper) => {
      const [inner = '', outer = ''] = stems(page, upper);
      return inner.startsWith(`${outer}/`);
    });
    pace.begin('reading', selection.pages.length);
    for (const id of order.toRead(selection.pages)) {
      const saved = copy.get(id);
      if (saved) this.#survey(saved, order);
      await pace.advance();
    }
    this.chapters = order.chapters((page) => this.names.has(page));
    const [reason = ''] = [...this.warnings, ...copy.shortfall().warnings];
    if (this.chapters.length === 0)
      throw new UserError(`The copy in ${copy.root} has no pages to export. ${reason}`.trim());
  }

  /** In their order. */
  async *pages(): AsyncGenerator<SavedFile> {
    const { copy, pace } = this.job;
    pace.begin('writing', this.chapters.length);
    for (const { page } of this.chapters) {
      yield copy.get(page) ?? changed('A page');
      await pace.advance();
    }
  }

  read(saved: SavedFile, naming: Naming): Text {
    const page = this.#parse(saved) ?? changed(saved.file);
    const written = new Set<string>();
    return this.#textOf(saved, page, ({ base }) => ({
      link: (href) => this.#hrefOf(href, base, naming),
      anchor: (id) => {
        const name = this.#wanted.has(saved.id, id) ? naming.anchor(id) : undefined;
        return name !== undefined && written.size < written.add(name).size ? name : undefined;
      },
      picture: (sources) => {
        for (const source of Buffer.isBuffer(sources) ? [sources] : sources) {
          const picture = pictureIn(this.job.copy, source, base);
          const name = picture && naming.picture(picture);
          if (name !== undefined) return name;
        }
        return undefined;
      },
    }));
  }

  #survey(saved: SavedFile, order: ReadingOrder): void {
    const page = this.#parse(saved);
    if (!page) return;
    const forward = page.forward === undefined ? undefined : this.#follow(page.forward, page.base);
    const pageAt = (href: string, base = page.base) => this.#admit(this.#follow(href, base)?.saved);
    if (forward?.saved && forward.saved.id !== saved.id && this.#pages.size > 1) {
      this.#forwards.set(saved.id, forward);
      order.add(saved.id, { menus: [], others: [], next: this.#admit(forward.saved) });
      return;
    }
    const { name } = this.#textOf(saved, page, (part) => {
      // The menu of a site made of frames is in one of them.
      order.add(
        saved.id,
        linksOf(part, (href) => pageAt(href, part.base)),
      );
      return {
        link: (href) => {
          const { saved: to, fragment } = this.#follow(href, part.base) ?? {};
          if (to && fragment) this.#wanted.add(to.id, idOf(fragment));
          return '';
        },
        anchor: (id) => {
          this.#present.add(saved.id, id);
          return undefined;
        },
        picture: () => '',
      };
    });
    // A copy, since a slice would keep its whole page.
    this.names.set(saved.id, structuredClone(name.slice(0, MAX_TITLE_LENGTH)));
  }

  #admit(saved: SavedFile | undefined): number | undefined {
    return saved && (this.#pages.has(saved.id) || this.job.selection.frames.has(saved.id)) ? saved.id : undefined;
  }

  #parse(saved: SavedFile): ParsedPage | undefined {
    const full = this.job.copy.pathOf(saved);
    if (full && fs.statSync(full).size > MAX_PAGE_MIB * 1024 * 1024) {
      this.#outsize.add(saved.file);
      return undefined;
    }
    const markup = full && readText(this.job.copy, saved);
    return markup === undefined ? undefined : parsePage(markup, saved.kind === 'xhtml', baseOf(saved));
  }

  #textOf(saved: SavedFile, page: ParsedPage, hooksFor: (part: ParsedPage) => Omit<Hooks, 'frame'>, depth = 0): Text {
    const frame = (src: string) => {
      const inner = depth < MAX_FRAME_DEPTH ? this.#follow(src, page.base)?.saved : undefined;
      const parsed = inner && inner.id !== saved.id && isDocument(inner) ? this.#parse(inner) : undefined;
      return inner && parsed && this.#textOf(inner, parsed, hooksFor, depth + 1).nodes;
    };
    const hooks = { ...hooksFor(page), frame };
    const { nodes, heading, isGuessed } = findContent(page, depth === 0 ? { content: this.job.selector } : {});
    if (isGuessed && !this.names.has(saved.id)) this.#guessed.add(saved.file);
    const plain = new Simplifier(hooks, depth === 0 ? heading : undefined).simplify(nodes);
    const name = (heading && tidy(textIn(heading))) || page.title || path.posix.basename(publicName(saved));
    const isNamed = (node: PlainNode): boolean =>
      node.type === 'element' && (node.tagName === 'h1' || node.children.some(isNamed));
    if (depth === 0 && !(heading && plain.some(isNamed))) plain.unshift(element('h1', [text(name)]));
    return { title: page.title || name, name, language: page.language, nodes: plain };
  }

  #follow(href: string, base: string): LinkTarget | undefined {
    const url = URL.parse(href, base);
    return url && /^https?:$/.test(url.protocol) ? this.job.copy.follow(url.href) : undefined;
  }

  #hrefOf(href: string, base: string, naming: Naming): string | undefined {
    let target = this.#follow(href, base);
    if (!target)
      return /^(mailto|tel|ftp):\S/i.test(href.trim())
        ? URL.parse(href)?.href.replace(/^(ftp:..)[^/]*@/, '$1')
        : undefined;
    for (let hops = 0, next; hops < 5 && (next = this.#forwards.get(target.saved?.id ?? 0)); hops++)
      target = { ...next, fragment: target.fragment || next.fragment };
    const { saved, url, fragment } = target;
    if (saved && this.names.has(saved.id)) {
      const id = idOf(fragment);
      return naming.page(
        saved,
        id && this.#wanted.has(saved.id, id) && this.#present.has(saved.id, id) ? id : undefined,
      );
    }
    const download = saved && !isDocument(saved) ? naming.download?.(saved) : undefined;
    return download === undefined ? url && (url.includes('#') ? url : url + fragment) : download + fragment;
  }
}

const idOf = (fragment: string) => percentDecode(fragment.slice(1));

function changed(what: string): never {
  throw new UserError(`${what} changed during the export; export again.`);
}
