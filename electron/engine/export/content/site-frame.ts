// The parts of a page that its markup shows to be the site's, and not the page's own.
import type { Element, ParentNode } from 'domhandler';
import { anyOf, findAll, holds, isElement, isHeading, namesOf, textIn, tidy } from './dom';

/** What well-known software puts within the content, and hides or sets aside by its styles. */
const FURNITURE = anyOf(`
  breadcrumbs? wy-breadcrumbs skip-link skip-to-content navheader navfooter rst-footer-buttons sphinxsidebar
  headerlink hash-link header-anchor anchorjs-link sl-anchor-link heading-anchor copiable-link
  mw-editsection mw-jump-link mw-indicators printfooter siteSub jump-to-nav secedit dw__toc
  md-sidebar md-content__button md-top md-source-file VPDocFooter VPDocAside
  theme-doc-footer theme-doc-toc-mobile theme-doc-toc-desktop comment-respond comment-reply-link sharedaddy
  cookie-(banner|notice|consent)`);
const MENU_NAME = /(^|[\s_-])(nav|navbar|navigation|navbox|menu|sidebar|sidenav|topnav|toc|toctree)([\s_-]|$)/i;
const EDGE_NAME = /(^|[\s_-])(header|masthead|banner|footer|logo|branding)([\s_-]|$)/i;

const STEPS = { next: /^next\b/i, prev: /^prev(ious)?\b/i, up: /^up$/i } as const;
const STEP_KEYS: Partial<Record<string, Step>> = { n: 'next', p: 'prev', u: 'up' };
const PAGER_LETTERS = 300;

export type Step = keyof typeof STEPS;

export const isNavigation = ({ name, attribs }: Element): boolean => name === 'nav' || attribs.role === 'navigation';
export const isMenu = (element: Element): boolean => isNavigation(element) || MENU_NAME.test(namesOf(element));
export const isEdge = (element: Element): boolean =>
  /^(header|footer|aside)$/.test(element.name) ||
  /^(banner|contentinfo|complementary)$/.test(element.attribs.role ?? '') ||
  EDGE_NAME.test(namesOf(element));

export const isLink = ({ name, attribs }: Element): boolean => name === 'a' && attribs.href !== undefined;
const lettersIn = (node: ParentNode) => textIn(node).replace(/[^\p{L}\p{N}]/gu, '').length;
export const linkShareOf = (element: Element): number =>
  isLink(element)
    ? 1
    : findAll(element, isLink).reduce((sum, link) => sum + lettersIn(link), 0) / (lettersIn(element) || 1);

/** What the markup of a link says, in any language. */
function declaredStepOf({ attribs: { rel = '', accesskey = '', class: classes = '' } }: Element): Step | undefined {
  const word =
    /(?:^|\s)(next|prev|up)(?:ious)?(?:\s|$)/i.exec(rel) ?? /(?:^|\s|--)(next|prev)(?:ious)?(?:\s|$)/.exec(classes);
  return (word?.[1]?.toLowerCase() as Step | undefined) ?? STEP_KEYS[accesskey.toLowerCase()];
}

/** Whether a link leads to the next page, the previous one, or the one above. */
export function stepOf(link: Element): Step | undefined {
  const alt = findAll(link, ({ name }) => name === 'img')[0]?.attribs.alt ?? '';
  const label = (textIn(link) || alt).replace(/^[^\p{L}]+|[^\p{L}]+$/gu, '');
  const isLabel = (step: Step) => STEPS[step].test(label) && /^\w+(\s+(page|chapter|section|topic))?(:|$)/i.test(label);
  // A manual may have a function of that name.
  const isTerm =
    /#/.test(link.attribs.href ?? '') || /\(\)/.test(textIn(link)) || holds(link, ({ name }) => name === 'code');
  return declaredStepOf(link) ?? (isTerm ? undefined : (['next', 'prev', 'up'] as const).find(isLabel));
}

/** The bar of Previous and Next that a link stands in. */
function pagerOf(link: Element, container: ParentNode): Element | undefined {
  const isProse = (each: Element) =>
    isHeading(each) || each.name === 'pre' || (each.name === 'p' && lettersIn(each) > 0 && linkShareOf(each) < 0.3);
  let pager: Element | undefined;
  for (let at = link.parent; isElement(at) && at !== container; at = at.parent) {
    if (at.children.length > 40 || lettersIn(at) > PAGER_LETTERS || isProse(at) || holds(at, isProse)) break;
    const links = findAll(at, isLink);
    const steps = links.flatMap((each) => stepOf(each) ?? []);
    if (links.length > 2 * steps.length + 3 || new Set(steps).size * 2 < steps.length) break;
    if (new Set(steps).size > 1 || declaredStepOf(link)) pager = at;
  }
  return pager;
}

/** The mark beside a heading, which links to it. */
const isPermalink = (element: Element) =>
  isLink(element) && /#/.test(element.attribs.href ?? '') && /^[#¶§🔗]$/u.test(tidy(textIn(element)));

export function frameWithin(container: ParentNode): Element[] {
  const isFrame = (element: Element) =>
    FURNITURE.test(namesOf(element)) ||
    isPermalink(element) ||
    /^(search|banner|contentinfo)$/.test(element.attribs.role ?? '') ||
    isNavigation(element) ||
    (/^(header|footer|aside)$/.test(element.name) && isElement(element.parent) && element.parent.name === 'body');
  const pagers = findAll(container, isLink).flatMap((link) => (stepOf(link) && pagerOf(link, container)) ?? []);
  return [...findAll(container, isFrame), ...pagers];
}
