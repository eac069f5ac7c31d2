// What a template sees. Every URL in it is relative to the page that is being written.
import fs from 'node:fs';
import path from 'node:path';
import { Drop } from 'liquidjs';
import { hrefOf } from '../../base/url-facts';
import type { SiteFile } from '../../mirror/catalog/site-files';
import { Markup } from './markup';
import { placeContent, type PageContent } from './page-content';
import { ancestorsOf, type PageNode } from './page-tree';

export interface Source {
  root: string;
  /** The files that are not HTML, by name. */
  downloads: Map<string, SiteFile>;
  contentOf(page: PageNode): PageContent;
}

const relativeUrl = (from: string, file: string) =>
  hrefOf(path.posix.relative(`/${path.posix.dirname(from)}`, `/${file}`));

/** Getters, so that a template pays only for the pages that it looks into. */
class PageData extends Drop {
  readonly #node: PageNode;
  readonly #shown: PageNode;
  readonly #source: Source;
  #placed: (PageContent & ReturnType<typeof placeContent>) | undefined;

  constructor(node: PageNode, shown: PageNode, source: Source) {
    super();
    [this.#node, this.#shown, this.#source] = [node, shown, source];
  }

  get title() {
    return this.#node.title;
  }
  get heading() {
    return this.#node.heading || null;
  }
  get name() {
    return this.#node.heading || this.#node.title;
  }
  get path() {
    return this.#node.file;
  }
  get url() {
    return relativeUrl(this.#shown.file, this.#node.file);
  }
  get root() {
    return '../'.repeat(this.#shown.file.split('/').length - 1);
  }
  get source() {
    return this.#node.url;
  }
  get current() {
    return this.#node === this.#shown;
  }
  get updated() {
    return this.#stat(this.#node.file).mtime;
  }
  get parent(): PageData | null {
    return this.#node.parent ? this.#other(this.#node.parent) : null;
  }
  get children() {
    return this.#node.children.map((child) => this.#other(child));
  }
  get ancestors() {
    return ancestorsOf(this.#node).map((ancestor) => this.#other(ancestor));
  }
  get content() {
    return new Markup(this.#content().html);
  }
  get text() {
    return this.#content().text();
  }
  get language() {
    return this.#content().language;
  }

  get attachments() {
    return this.#content().linked.flatMap((file) => {
      const download = this.#source.downloads.get(file);
      if (!download) return [];
      const { size, mtime } = this.#stat(file);
      return {
        name: path.posix.basename(file),
        path: file,
        url: relativeUrl(this.#shown.file, file),
        type: download.type,
        size,
        updated: mtime,
      };
    });
  }

  /** So that `{% if child == page %}` compares pages. */
  override valueOf(): string {
    return this.#node.file;
  }

  #other(node: PageNode): PageData {
    return new PageData(node, this.#shown, this.#source);
  }

  #stat(file: string): fs.Stats {
    return fs.statSync(path.join(this.#source.root, file));
  }

  #content(): PageContent & ReturnType<typeof placeContent> {
    if (this.#placed) return this.#placed;
    const content = this.#source.contentOf(this.#node);
    return (this.#placed = { ...content, ...placeContent(content, this.#shown.file) });
  }
}

export function templateData(node: PageNode, pages: PageNode[], source: Source): object {
  const dataOf = (other: PageNode) => new PageData(other, node, source);
  const page = dataOf(node);
  const home = dataOf(ancestorsOf(node)[0] ?? node);
  const site = {
    title: home.title,
    home,
    root: page.root,
    source: home.source,
    get children() {
      return home.children;
    },
    get pages() {
      return pages.map(dataOf);
    },
  };
  return { page, site };
}
