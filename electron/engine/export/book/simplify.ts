// Turns a page's content into its plain form, from which both Markdown and a book's XHTML are written.
import type { AnyNode, Element } from 'domhandler';
import { closest, findAll, holds, isElement, isHeading, isText, textIn, tidy } from '../content/dom';
import { codeOf, isCodeBlock, languageOf } from './code-blocks';
import { drawingOf } from './drawings';
import { INLINE, cellsOf, isBlock, isIcon, isLayout, isNoContent, rowsOf, sourcesOf } from './element-kinds';
import { formulaOf } from './formulas';
import { element, isBlank, isTag, text, type PlainElement, type PlainNode } from './plain';

/** Each gives what to write, or undefined to do without. */
export interface Hooks {
  link(href: string): string | undefined;
  anchor(id: string): string | undefined;
  /** The first of its sources that can be shown, or its bytes. */
  picture(sources: string[] | Buffer): string | undefined;
  frame(src: string): PlainNode[] | undefined;
}

interface Within {
  /** No block may stand here. */
  isInline: boolean;
  isInLink?: boolean;
  /** That of a link around blocks, which goes to each run of text in them. */
  href?: string;
}

const spanOf = (value: string | undefined) =>
  Number(value) >= 2 ? Math.min(Math.floor(Number(value)), 1000) : undefined;
const hasAny = (nodes: PlainNode[]) => !nodes.every(isBlank);

export class Simplifier {
  /** Ids wait for the next place where an anchor may stand. */
  readonly #anchors: PlainNode[] = [];

  constructor(
    private readonly hooks: Hooks,
    private readonly heading: Element | undefined,
  ) {}

  simplify(nodes: AnyNode[]): PlainNode[] {
    return [...this.#all(nodes, { isInline: false }), ...this.#anchors.splice(0)];
  }

  #all(nodes: AnyNode[], within: Within): PlainNode[] {
    return nodes.flatMap((node) => this.#node(node, within));
  }

  #note({ name, attribs }: Element): void {
    for (const own of [attribs.id, name === 'a' ? attribs.name : undefined]) {
      const id = own && this.hooks.anchor(own);
      if (id) this.#anchors.push(element('a', [], { id }));
    }
  }

  #shown(nodes: PlainNode[], { isInLink, href }: Within): PlainNode[] {
    if (isInLink) return nodes;
    return [...this.#anchors.splice(0), ...(href === undefined ? nodes : [element('a', nodes, { href })])];
  }

  #node(node: AnyNode, within: Within): PlainNode[] {
    if (isText(node)) return node.data.trim() ? this.#shown([text(node.data)], within) : [text(node.data)];
    if (!isElement(node)) return [];
    const { name, attribs } = node;
    if (name === 'input' && attribs.type === 'checkbox' && 'disabled' in attribs)
      return [text('checked' in attribs ? '☑' : '☐')];
    if (isNoContent(node)) return [];
    this.#note(node);
    if (isCodeBlock(node)) return this.#code(node, within);
    if (name === 'br') return [element('br')];
    if (name === 'math') return this.#shown([formulaOf(node)], within);
    if (name === 'rt') return [text(`(${textIn(node)})`)];
    if (name === 'a' && attribs.href !== undefined && !within.isInLink) return this.#link(node, within);
    if (/^(img|svg|object|embed|video|audio|i?frame)$/.test(name)) return this.#embedded(node, within);
    if (isBlock(node)) return within.isInline ? this.#line(node, within) : this.#block(node, within);
    // Styles set these apart, as the tabs over a panel.
    if (name === 'label' || attribs.role === 'tab') return [...this.#all(node.children, within), text(' ')];
    const plain = INLINE.get(name);
    if (!plain || (!within.isInline && holds(node, isBlock))) return this.#all(node.children, within);
    if (plain === 'code' && !within.isInLink && holds(node, (each) => each.name === 'a' && 'href' in each.attribs))
      return this.#all(node.children, within);
    return this.#wrapped(plain, node, within);
  }

  #wrapped(name: string, node: Element, within: Within, href?: string): PlainNode[] {
    const before = within.isInLink ? [] : this.#anchors.splice(0);
    const inner = href === undefined ? within : { isInLink: true };
    const children = this.#all(node.children, { ...inner, isInline: true });
    return [...before, ...(hasAny(children) ? [element(name, children, { href })] : children)];
  }

  #link(node: Element, within: Within): PlainNode[] {
    const href = this.hooks.link(node.attribs.href ?? '');
    if (href === undefined) return this.#all(node.children, within);
    return !within.isInline && holds(node, isBlock)
      ? this.#all(node.children, { ...within, href })
      : this.#wrapped('a', node, within, href);
  }

  #line(node: Element, within: Within): PlainNode[] {
    const children = this.#all(node.children, within);
    return hasAny(children) ? [text(' '), ...children, text(' ')] : [];
  }

  #code(node: Element, within: Within): PlainNode[] {
    for (const each of findAll(node, () => true, true)) this.#note(each);
    const [code, language] = [codeOf(node), languageOf(node)];
    if (!code) return [];
    if (within.isInline) return this.#shown([element('code', [text(code)])], within);
    const block = element('pre', [
      element('code', [text(code)], language ? { className: [`language-${language}`] } : {}),
    ]);
    return [...this.#anchors.splice(0), block];
  }

  #embedded(node: Element, within: Within): PlainNode[] {
    const { name, attribs } = node;
    const label = tidy(attribs.alt ?? attribs['aria-label'] ?? attribs.title ?? '');
    if (name === 'svg' ? isIcon(node) : /^[01]$/.test(attribs.width ?? '') && /^[01]$/.test(attribs.height ?? ''))
      return [];
    const sources = [...sourcesOf(node), ...findAll(node, (each) => each.name === 'source').flatMap(sourcesOf)];
    const framed = /frame/.test(name) && !within.isInline && sources[0] ? this.hooks.frame(sources[0]) : undefined;
    if (framed) return [...this.#anchors.splice(0), element('div', framed)];
    const src = this.hooks.picture(name === 'svg' ? drawingOf(node, usedBy(node)) : sources);
    if (src !== undefined) return this.#shown([element('img', [], { src, alt: label })], within);
    // What cannot be shown here is named, and linked to.
    const href = within.isInLink || !sources[0] ? undefined : this.hooks.link(sources[0]);
    const words =
      label || (name === 'img' && 'alt' in attribs ? '' : (href && sources[0]?.replace(/[?#].*|.*\/(?=.)/g, '')) || '');
    if (!words) return name === 'object' ? this.#all(node.children, within) : [];
    return this.#shown([text(words)], { ...within, href: within.href ?? href });
  }

  #block(node: Element, within: Within): PlainNode[] {
    const { name } = node;
    if (name === 'hr') return [element('hr')];
    const before = this.#anchors.splice(0);
    const made = this.#structure(node, within);
    if (!hasAny(made.children)) return before;
    return [...before, made];
  }

  #structure(node: Element, within: Within): PlainElement {
    const { name, attribs, children } = node;
    const inline = () => this.#all(children, { ...within, isInline: true });
    if (isHeading(node)) return element(node === this.heading ? 'h1' : name, inline());
    if (/^(ul|ol|dir|menu)$/.test(name)) {
      const start = name === 'ol' && /^\d{1,9}$/.test(attribs.start ?? '') ? Number(attribs.start) : undefined;
      return element(name === 'ol' ? name : 'ul', this.#items(node, within), { start });
    }
    if (name === 'dl') return this.#definitions(node, within);
    const rows = name === 'table' ? rowsOf(node) : [];
    if (name === 'table' && !isLayout(node, rows)) return this.#table(node, rows, within);
    if (/^(summary|legend)$/.test(name) && !holds(node, isBlock))
      return element(
        'p',
        [element('strong', inline())].filter((each) => hasAny(each.children)),
      );
    if (name === 'p' && !holds(node, isBlock)) return element('p', inline());
    return element(name === 'blockquote' ? name : 'div', this.#all(children, within));
  }

  /** What stands between the items goes into the one before. */
  #items(list: Element, within: Within): PlainElement[] {
    const items: PlainElement[] = [];
    for (const child of list.children) {
      const isItem = isElement(child) && child.name === 'li' && !isNoContent(child);
      if (isItem) this.#note(child);
      const nodes = this.#all(isItem ? child.children : [child], within);
      const last = isItem ? undefined : items.at(-1);
      if (last) last.children = last.children.concat(nodes);
      else if (hasAny(nodes)) items.push(element('li', nodes));
    }
    return items;
  }

  /** Each group must have a term and a definition. */
  #definitions(list: Element, within: Within): PlainElement {
    const parts: PlainElement[] = [];
    const isGroup = (node: AnyNode): node is Element =>
      isElement(node) && node.name === 'div' && holds(node, ({ name }) => name === 'dt');
    for (const child of list.children.flatMap((each) => (isGroup(each) ? (this.#note(each), each.children) : each))) {
      const own = isElement(child) && /^d[td]$/.test(child.name) && !isNoContent(child) ? child : undefined;
      if (own) this.#note(own);
      const nodes = this.#all(own?.children ?? [child], { ...within, isInline: own?.name === 'dt' });
      if (hasAny(nodes)) parts.push(element(own?.name ?? 'dd', nodes));
    }
    const isWhole = isTag(parts[0], /^dt$/) && isTag(parts.at(-1), /^dd$/);
    return isWhole
      ? element('dl', parts)
      : element(
          'div',
          parts.map(({ children }) => element('div', children)),
        );
  }

  #table(table: Element, rows: Element[], within: Within): PlainElement {
    const caption = table.children.filter((child) => isElement(child) && child.name === 'caption');
    const above = this.#all(caption, within);
    const made = rows.map((row) => {
      this.#note(row);
      const cells = cellsOf(row).map((cell) => {
        this.#note(cell);
        const spans = { colspan: spanOf(cell.attribs.colspan), rowspan: spanOf(cell.attribs.rowspan) };
        const isHead = cell.name === 'th' || (isElement(row.parent) && row.parent.name === 'thead');
        return element(isHead && !holds(cell, isHeading) ? 'th' : 'td', this.#all(cell.children, within), spans);
      });
      return element('tr', cells);
    });
    return element('div', [...above, element('table', [element('tbody', made)])]);
  }
}

/** The symbols that a drawing takes from elsewhere in its page. */
function usedBy(svg: Element): Element[] {
  const hrefs = new Set(
    findAll(svg, ({ name }) => name === 'use').map(({ attribs }) => attribs.href ?? attribs['xlink:href']),
  );
  const body = hrefs.size > 0 ? closest(svg, ({ name }) => name === 'body') : undefined;
  const isUsed = (each: Element) => each === svg || hrefs.has(`#${each.attribs.id ?? ''}`);
  return body ? findAll(body, isUsed).filter((each) => each !== svg) : [];
}
