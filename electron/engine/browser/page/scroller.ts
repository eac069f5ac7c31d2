// Scrolls the page and its panes to their ends, for what appears only once it is in view.
import { hook } from '../../base/page/hook';
import { FadeIns } from './fade-ins';

const STEPS_AT_A_TIME = 8;
const LEAST_PANE_PX = 100;
const MOST_PANES = 20;
const MOST_FRAMES = 4;

/** Scripts often heed scrolling only so often. */
const THROTTLE_MS = 120;

const later = setTimeout.bind(window);
const inNextFrame = requestAnimationFrame.bind(window);
const nextFrame = () => new Promise((resolve) => inNextFrame(resolve));

function isPane(element: Element): boolean {
  const { scrollHeight, clientHeight, scrollWidth, clientWidth } = element;
  const hasMore = scrollHeight > clientHeight + 1 || scrollWidth > clientWidth + 1;
  return (
    hasMore &&
    Math.max(clientHeight, clientWidth) >= LEAST_PANE_PX &&
    /auto|scroll/.test(getComputedStyle(element).overflow)
  );
}

/**
 * Observers are told after a frame has been drawn. A feed's end that new items push out of view must be seen to leave,
 * or nobody is told when the next step brings it back.
 */
async function untilObserved(panes: Element[]): Promise<void> {
  const sizes = () => panes.map((pane) => pane.scrollHeight + pane.scrollWidth).join();
  await nextFrame();
  for (let frames = 0; frames < MOST_FRAMES; frames++) {
    const before = sizes();
    await nextFrame();
    if (sizes() === before) return;
  }
}

export class Scroller {
  readonly roots: (Document | ShadowRoot)[] = [document];
  readonly fadeIns = new FadeIns();
  /** Where each pane stood at first. */
  readonly #moved = new Map<Element, ScrollToOptions>();
  #isHeeded = false;

  /** A page whose scripts take no notice of scrolling is spared it. */
  constructor() {
    hook(IntersectionObserver.prototype, 'observe', (_, args, original) => ((this.#isHeeded = true), original(args)));
    hook(EventTarget.prototype, 'addEventListener', (_, args, original) => {
      this.#isHeeded ||= args[0] === 'scroll' || args[0] === 'scrollend';
      return original(args);
    });
    hook(window, 'setInterval', (_, args, original) => ((this.#isHeeded = true), original(args)));
  }

  async on(): Promise<boolean> {
    const panes = this.#panes();
    if (
      !this.#isHeeded &&
      !window.onscroll &&
      !document.onscroll &&
      !panes.some((pane) => (pane as HTMLElement).onscroll)
    )
      return false;
    if (this.#moved.size === 0) this.fadeIns.findFaded();
    let steps = 0;
    await untilObserved(panes);
    for (; steps < STEPS_AT_A_TIME && panes.some((pane) => this.#step(pane)); steps++) {
      await untilObserved(panes);
      this.fadeIns.look();
      if (!this.fadeIns.isOneInView) continue;
      await new Promise((resolve) => later(resolve, THROTTLE_MS));
      await untilObserved(panes);
      this.fadeIns.look();
    }
    return steps > 0;
  }

  back(): boolean {
    this.fadeIns.look();
    for (const [pane, place] of this.#moved) pane.scrollTo({ ...place, behavior: 'instant' });
    return this.#moved.size > 0;
  }

  #panes(): Element[] {
    const inner = this.roots.flatMap((root) => [...root.querySelectorAll('*')].filter(isPane)).slice(0, MOST_PANES);
    return [document.scrollingElement ?? document.documentElement, ...inner];
  }

  #step(pane: Element): boolean {
    const { scrollTop: top, scrollLeft: left } = pane;
    const hasMoved = () => pane.scrollTop > top || pane.scrollLeft > left;
    pane.scrollBy({ top: Math.min(pane.clientHeight, innerHeight), behavior: 'instant' });
    if (!hasMoved()) pane.scrollBy({ left: Math.min(pane.clientWidth, innerWidth), behavior: 'instant' });
    if (!hasMoved()) return false;
    if (!this.#moved.has(pane)) this.#moved.set(pane, { top, left });
    // What a pane holds comes into view only while the pane itself is.
    if (pane !== document.scrollingElement) pane.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    return true;
  }
}
