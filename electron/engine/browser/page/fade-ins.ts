// Sections that fade in as they scroll into view, and out again as they leave it, are kept as they were when in view.
const SHOWN = { opacity: '1', visibility: 'visible', transform: 'none', transition: 'none' };
const MOST_WATCHED = 2000;

const isClear = ({ opacity }: CSSStyleDeclaration) => Number(opacity) < 0.1;
const isFaded = (style: CSSStyleDeclaration) => isClear(style) || style.visibility === 'hidden';

export class FadeIns {
  readonly #faded = new Set<Element>();
  readonly #seen = new Set<Element>();

  /** Takes note of what is faded out further down. Slides, menus and tips lie over each other, and so are positioned. */
  findFaded(): void {
    const visit = (element: Element) => {
      if (this.#faded.size >= MOST_WATCHED) return;
      const style = getComputedStyle(element);
      if (style.display === 'none') return;
      const inherits = element.parentElement && getComputedStyle(element.parentElement).visibility === 'hidden';
      const isOwn = isClear(style) || (style.visibility === 'hidden' && !inherits);
      const hasContent = () => element.textContent.trim().length > 2 || element.matches('img, :has(img)');
      if (
        isOwn &&
        hasContent() &&
        !/absolute|fixed/.test(style.position) &&
        element.getBoundingClientRect().top > innerHeight / 2
      )
        this.#faded.add(element);
      for (const child of element.children) visit(child);
    };
    visit(document.documentElement);
  }

  /** Call it at each step of the way. */
  look(): void {
    for (const element of this.#faded) {
      if (isFaded(getComputedStyle(element)) && element.getAnimations().length === 0) continue;
      this.#faded.delete(element);
      this.#seen.add(element);
    }
  }

  /** One that is still faded is in view, and its script may only be slow to notice. */
  get isOneInView(): boolean {
    return [...this.#faded].some((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top < innerHeight && bottom > 0;
    });
  }

  keepShown(): void {
    for (const element of this.#seen) {
      for (const animation of element.getAnimations()) if ('transitionProperty' in animation) animation.finish();
      if (!isFaded(getComputedStyle(element))) continue;
      for (const [name, value] of Object.entries(SHOWN))
        (element as HTMLElement).style.setProperty(name, value, 'important');
    }
  }
}
