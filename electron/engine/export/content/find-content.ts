// Takes a page's own content out of the site's frame around it. In doubt, a part is kept.
import { load } from 'cheerio/slim';
import type { ChildNode, Element, ParentNode } from 'domhandler';
import { EXIT, UserError, messageOf } from '../../../../shared/errors';
import { anyOf, findAll, holds, isElement, isHeading, removeAll, setChildren, textIn, tidy } from './dom';
import type { ParsedPage } from './parse-page';
import { frameWithin } from './site-frame';
import { trimAround } from './trim-around';

export interface Selectors {
  content?: string;
  remove?: string;
}

export interface Content {
  nodes: ChildNode[];
  /** The one that names the page. */
  heading: Element | undefined;
  /** The selector that was asked for found nothing. */
  isGuessed: boolean;
}

type Test = (element: Element) => boolean;

const hasId = (id: string) => (element: Element) => element.attribs.id === id;
const CONTENT_CLASS = anyOf('content');
/** By these a page says itself where its content is. */
const DECLARED: Test[] = [({ name }) => name === 'main', ({ attribs }) => attribs.role === 'main'];
const USUAL: Test[] = [
  ...['content', 'main', 'main-content'].map(hasId),
  ({ name }) => name === 'article',
  ({ attribs }) => CONTENT_CLASS.test(attribs.class ?? ''),
];

export function checkSelector(selector: string | undefined): void {
  try {
    if (selector) load('<p>')('p').is(selector);
  } catch (error) {
    throw new UserError(`"${selector ?? ''}" is not a CSS selector: ${messageOf(error)}.`, EXIT.usage);
  }
}

const hasContent = (node: ParentNode) =>
  /\S/.test(textIn(node)) || holds(node, ({ name }) => /^(img|svg|iframe|video)$/.test(name));

/** The first kind that the page has exactly one of. */
function theOne(body: ParentNode, tests: Test[]): Element | undefined {
  const candidates = findAll(body, (element) => tests.some((test) => test(element)), true);
  return tests.map((test) => candidates.filter(test)).find(([one, other]) => one && !other && hasContent(one))?.[0];
}

function headingIn(holders: ParentNode[], title: string): Element | undefined {
  const headings = holders.flatMap((holder) => findAll(holder, isHeading)).filter((each) => tidy(textIn(each)));
  const isTitle = (heading: Element) => {
    const text = tidy(textIn(heading));
    return title !== '' && (title.includes(text) || text.includes(title));
  };
  return headings.find(({ name }) => name === 'h1') ?? headings.slice(0, 1).find(isTitle);
}

function usualContent({ body, title }: ParsedPage): ParentNode {
  const declared = theOne(body, DECLARED);
  const container = declared ?? theOne(body, USUAL) ?? body;
  const isName = (element: Element) => element.name === 'h1' && tidy(textIn(element)) === title;
  const frame = frameWithin(container).filter((part) => !holds(part, isName));
  const before = frame.map((part) => [part.parent, part.parent?.children ?? []] as const);
  removeAll(frame);
  // A page of contents may be nothing but its menu.
  if (!hasContent(container)) for (const [parent, children] of before) if (parent) setChildren(parent, children);
  if (!declared) trimAround(container, title);
  return container;
}

/** Changes the page's document. */
export function findContent(page: ParsedPage, selectors: Selectors): Content {
  const select = (selector: string) => load(page.document)(selector).toArray().filter(isElement);
  if (selectors.remove) removeAll(select(selectors.remove));
  const chosen = selectors.content ? new Set(select(selectors.content)) : undefined;
  const holders = chosen?.size ? findAll(page.document, (each) => chosen.has(each)) : [usualContent(page)];
  if (chosen?.size)
    removeAll(holders.flatMap((holder) => findAll(holder, ({ attribs }) => attribs.class === 'headerlink')));
  const nodes = holders.flatMap(({ children }) => children);
  return { nodes, heading: headingIn(holders, page.title), isGuessed: chosen?.size === 0 };
}
