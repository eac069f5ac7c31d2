// Sections that fade in as they scroll into view, and out again as they leave it, are kept as they were when in view.
const SHOWN = { opacity: '1', visibility: 'visible', transform: 'none', transition: 'none' };
const MOST_WATCHED = 2000;

const isFaded = ({ opacity, visibility }: CSSStyleDeclaration) => opacity === '0' || visibility === 'hidden';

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
      const isOwn = style.opacity === '0' || (style.visibility === 'hidden' && !inherits);
      if (isOwn && !/absolute|fixed/.test(style.position) && element.getBoundingClientRect().top > innerHeight / 2)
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

  keepShown(): void {
    for (const element of this.#seen) {
      for (const animation of element.getAnimations()) if ('transitionProperty' in animation) animation.finish();
      if (!isFaded(getComputedStyle(element))) continue;
      for (const [name, value] of Object.entries(SHOWN))
        (element as HTMLElement).style.setProperty(name, value, 'important');
    }
  }
}
