// Arranges a copy's pages by their paths.
import path from 'node:path';
import type { SiteFile } from '../../mirror/catalog/site-files';

export interface PageNode extends SiteFile {
  title: string;
  heading: string;
  parent?: PageNode;
  children: PageNode[];
}

const INDEX = /(^|\/)(index|default)\.html?$/i;

/** What a page stands for: `a/b/index.html` and `a/b.html` are both `a/b`. */
const placeOf = (file: string) => (INDEX.test(file) ? path.posix.dirname(file) : file.replace(/\.html?$/i, ''));
const serverOf = ({ url }: PageNode) => new URL(url).host;

export const ancestorsOf = ({ parent }: PageNode): PageNode[] => (parent ? [...ancestorsOf(parent), parent] : []);

/** A page's parent is the page of the nearest folder above it that has one, or else its server's start page. */
export function plantTree(pages: PageNode[], starts: string[]): void {
  const byPlace = new Map(pages.toReversed().map((page) => [placeOf(page.file), page]));
  for (const page of pages) {
    for (let place = placeOf(page.file); !page.parent && place !== '.';)
      page.parent = byPlace.get((place = path.posix.dirname(place)));
  }
  const homes = new Map<string, PageNode>();
  for (const start of pages.filter(({ file }) => starts.includes(file)).reverse())
    homes.set(serverOf(start), ancestorsOf(start)[0] ?? start);
  for (const page of pages) {
    const home = homes.get(serverOf(page));
    if (home !== page) page.parent ??= home;
    page.parent?.children.push(page);
  }
}
