// What a reader sees of a page, in a form that two loads of it can be compared by.
import type { Outline } from '../page-contract';

const MOST_WORDS = 5000;
const AROUND_CONTENT =
  'nav, header, footer, aside, dialog, select, button, [role=navigation], [role=menu], [role=dialog]';
const SEARCH_BOX = `input[type=search], [role=searchbox], [role=search] input, input[name=q], input[name=query],
  input[class*=search i], input[id*=search i], input[placeholder*=search i]`;

function isVisible(element: Element): boolean {
  const boxed = getComputedStyle(element).display === 'contents' ? element.parentElement : element;
  return boxed?.checkVisibility({ opacityProperty: true, visibilityProperty: true }) ?? true;
}

export function outlineOf(roots: (Document | ShadowRoot)[]): Outline {
  const [words, content] = [new Set<string>(), new Set<string>()];
  let characters = 0;
  for (const root of roots) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node; words.size < MOST_WORDS && (node = walker.nextNode());) {
      const found = node.nodeValue?.match(/[\p{L}\p{N}]{1,20}/gu)?.filter((word) => !content.has(word)) ?? [];
      const parent = node.parentElement;
      if (!parent?.matches('script, style, noscript')) characters += node.nodeValue?.trim().length ?? 0;
      if (found.length === 0 || (parent && !isVisible(parent))) continue;
      const isContent = !parent?.closest(AROUND_CONTENT);
      for (const word of found) for (const set of isContent ? [words, content] : [words]) set.add(word);
    }
  }
  // A picture that waits to be scrolled to has not failed.
  const pictures = [...document.images].filter(
    (image) => isVisible(image) && image.src !== '' && (!image.complete || image.naturalWidth > 1),
  );
  const hrefs = [...document.querySelectorAll('a[href]')].map((link) => link.getAttribute('href')?.replace(/#.*/s, ''));
  const links = new Set(hrefs.filter(Boolean));
  const elements = document.querySelectorAll('body :not(script, style, link, iframe)').length;
  return {
    words: [...words],
    contentWords: [...content],
    pictures: pictures.length,
    elements,
    characters,
    links: links.size,
  };
}

/** Many sites load their search index only then. Nothing is typed, and nothing clicked. */
export function focusSearchBox(hasListeners: boolean): boolean {
  const boxes = [...document.querySelectorAll<HTMLElement>(SEARCH_BOX)];
  const box = boxes.find(isVisible);
  if (box) box.focus({ preventScroll: true });
  // A tab in the background, or a box that a button would show, gets no event by itself.
  if (!box || !document.hasFocus())
    for (const type of ['focus', 'focusin'])
      (box ?? boxes[0])?.dispatchEvent(new FocusEvent(type, { bubbles: type === 'focusin' }));
  return boxes.some((each) => hasListeners || each.onfocus !== null || each.closest('[onfocusin]') !== null);
}

/** Where the page's search form would lead, if it names a place. */
export function searchAddress(): string | undefined {
  const boxes = [...document.querySelectorAll<HTMLInputElement>(`${SEARCH_BOX}, input[name=s]`)];
  const box = boxes.find(({ name, form }) => name && /^[^#]/.test(form?.getAttribute('action') ?? ''));
  const url = box && URL.parse(box.form?.getAttribute('action') ?? '', document.baseURI);
  url?.searchParams.set(box?.name ?? '', 'words');
  return url?.href;
}
