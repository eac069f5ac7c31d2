// The styles that apply to a page, wherever they live, as text.
import type { StyleNotes } from '../page-contract';
import { FIRST_RULES, fingerprint, rulesText } from './rules';

/** With no scripts no custom element is ever defined, so this attribute stands in for `:defined`. */
export const DEFINED = 'data-sitesip-defined';

const withDefined = (css: string) => css.replace(/:defined\b/g, `:is(:defined,[${DEFINED}])`);

const absolute = (css: string, base: string) =>
  css.replace(
    /url\(\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\s"')]+))\s*\)/g,
    (whole, ...forms: (string | undefined)[]) => {
      const url = forms[0] ?? forms[1] ?? forms[2] ?? '';
      return /^(#|data:|$)/.test(url) || !URL.canParse(url, base) ? whole : `url("${new URL(url, base).href}")`;
    },
  );

function rulesOf(sheet: CSSStyleSheet | null): CSSRuleList | undefined {
  try {
    return sheet?.cssRules;
  } catch {
    // It is from another origin, so no script can have changed it either.
    return undefined;
  }
}

export class Styles {
  readonly #sources: Map<string, string>;
  readonly #written = new Map<CSSStyleSheet, string>();

  constructor(private readonly notes: StyleNotes) {
    // A whole sheet goes before one of its rules.
    this.#sources = new Map(notes.sources.toSorted(([one], [other]) => other.length - one.length));
  }

  /** The text for a `<style>`, and for a `<link>` whose file would not do. Its author's text is kept where it holds. */
  of(owner: HTMLStyleElement | HTMLLinkElement, hasCustomElements: boolean): string | undefined {
    const isLink = owner.localName === 'link';
    const first = owner.getAttribute(FIRST_RULES);
    const rules = first !== null || (isLink && hasCustomElements) ? rulesOf(owner.sheet) : undefined;
    const text = rules ? rulesText(rules) : '';
    const hasChanged = first !== null && first !== fingerprint(text);
    if (!owner.sheet || !rules || !(hasChanged || text.includes(':defined')))
      return isLink ? undefined : withDefined(owner.textContent);
    const css = this.#write(owner.sheet);
    return owner.sheet.href ? absolute(css, owner.sheet.href) : css;
  }

  /** What applies to a document or a shadow root with no element to stand for it. */
  adoptedBy(root: Document | ShadowRoot): string {
    const sheets = root.adoptedStyleSheets.filter(({ disabled }) => !disabled);
    const texts = sheets.map((sheet) =>
      sheet.media.length > 0 ? `@media ${sheet.media.mediaText} { ${this.#write(sheet)} }` : this.#write(sheet),
    );
    return [...(root === document ? this.notes.fonts : []), ...texts].join('\n');
  }

  #write(sheet: CSSStyleSheet): string {
    let css = this.#written.get(sheet);
    if (css !== undefined) return css;
    css = rulesText(sheet.cssRules);
    for (const [written, source] of this.#sources) css = css.replaceAll(written, () => source);
    css = withDefined(css);
    this.#written.set(sheet, css);
    return css;
  }
}
