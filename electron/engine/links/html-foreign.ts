import { attributeOf, type Tag } from './html-tag';

/** HTML elements that end any SVG or MathML they turn up in. */
const BREAKS_OUT = new Set(
  `b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta nobr
   ol p pre ruby s small span strong strike sub sup table tt u ul var`.split(/\s+/),
);
const HOLDS_HTML = {
  svg: new Set(['foreignobject', 'desc', 'title']),
  math: new Set(['mi', 'mo', 'mn', 'ms', 'mtext']),
};
const MAX_DEPTH = 48;

interface OpenElement {
  name: string;
  space: 'svg' | 'math';
  holdsHtml: boolean;
}

/** Follows where a page is inside SVG or MathML, since `<title>`, `<style>` and CDATA are read differently there. */
export class ForeignContent {
  readonly #stack: OpenElement[] = [];

  get isOpen(): boolean {
    return this.#stack.length > 0;
  }

  get isCurrent(): boolean {
    return this.#stack.at(-1)?.holdsHtml === false;
  }

  /** Takes a start tag, and says whether it makes a foreign element. */
  open(tag: Tag, text: string): boolean {
    const { name } = tag;
    if (!this.isOpen && name !== 'svg' && name !== 'math') return false;
    const isStyledFont = name === 'font' && tag.attributes.some((each) => /^(color|face|size)$/.test(each.name));
    if (BREAKS_OUT.has(name) || isStyledFont) this.#breakOut();
    const space = this.isCurrent ? this.#stack.at(-1)?.space : name;
    if (space !== 'svg' && space !== 'math') return false;
    const encoding = name === 'annotation-xml' ? attributeOf(tag, 'encoding') : undefined;
    const holdsHtml = encoding
      ? /^(text\/html|application\/xhtml\+xml)$/i.test(text.slice(encoding.valueStart, encoding.valueEnd))
      : HOLDS_HTML[space].has(name);
    if (!tag.selfClosing && this.#stack.length < MAX_DEPTH) this.#stack.push({ name, space, holdsHtml });
    return true;
  }

  close(name: string): void {
    const at = this.#stack.findLastIndex((element) => element.name === name);
    if (at >= 0) this.#stack.length = at;
    // Such an end tag closes an HTML element around an <svg> that was left open.
    else if (BREAKS_OUT.has(name)) this.#breakOut();
  }

  #breakOut(): void {
    while (this.isCurrent) this.#stack.pop();
  }
}
