// What a page says of the site's order: its menus, its Next and Up, and its other links.
import type { Element } from 'domhandler';
import { closest, findAll, isElement, namesOf } from '../content/dom';
import type { ParsedPage } from '../content/parse-page';
import { isLink, isMenu, stepOf, type Step } from '../content/site-frame';

export interface MenuEntry {
  page: number;
  /** The page whose entry this one is listed under. */
  under: number | undefined;
}

export interface PageLinks extends Partial<Record<Step, number>> {
  menus: MenuEntry[][];
  others: MenuEntry[];
}

const isItem = ({ name }: Element) => name === 'li' || name === 'dd';
const isAside = (element: Element) =>
  element.name === 'footer' ||
  /breadcrumb|pagination|pager/i.test(namesOf(element) + (element.attribs['aria-label'] ?? ''));

function firstLinkIn(parent: Element): Element | undefined {
  for (const child of parent.children) {
    const link =
      isElement(child) && !/^[uod]l$/.test(child.name) ? (isLink(child) ? child : firstLinkIn(child)) : undefined;
    if (link) return link;
  }
  return undefined;
}

/** The link of the list item around this one's own. In a `dl`, that is in the term before. */
function upperLinkOf(link: Element): Element | undefined {
  const list = closest(link, ({ name }) => /^[uod]l$/.test(name));
  const item = list && closest(list, isItem);
  let holder = item?.name === 'dd' ? item.prev : (item ?? null);
  while (holder && !isElement(holder)) holder = holder.prev;
  return holder ? firstLinkIn(holder) : undefined;
}

/** Call it before the content is taken out. `pageAt` gives the page of the export that a link leads to. */
export function linksOf({ body, relations }: ParsedPage, pageAt: (href: string) => number | undefined): PageLinks {
  const links: PageLinks = { menus: [], others: [] };
  const pageOf = (link: Element | undefined) =>
    link?.attribs.href === undefined ? undefined : pageAt(link.attribs.href);
  const all = findAll(body, isLink);
  // The wrapper of a whole page may be named for its sidebar.
  const isWrapper = (element: Element) =>
    findAll(element, ({ name }) => name === 'main' || name === 'article').length > 0;
  const menuOf = new Map<Element, MenuEntry[]>();
  for (const menu of findAll(body, (each) => isMenu(each) && !isWrapper(each))) {
    const entries: MenuEntry[] = [];
    links.menus.push(entries);
    for (const link of findAll(menu, isLink)) if (!closest(link, isAside)) menuOf.set(link, entries);
  }
  for (const link of [...relations, ...all]) {
    const page = pageOf(link);
    if (page === undefined) continue;
    const step = stepOf(link);
    if (step) links[step] ??= page;
    if (link.name === 'a')
      ((!step && menuOf.get(link)) || links.others).push({ page, under: pageOf(upperLinkOf(link)) });
  }
  return links;
}
