// Writes a page's plain form as GitHub Flavored Markdown.
import { defaultHandlers, toMdast, type Handle, type State } from 'hast-util-to-mdast';
import type { Html, ListItem, Nodes, PhrasingContent, Root, TableCell } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { defaultHandlers as writers, toMarkdown, type Options } from 'mdast-util-to-markdown';
import { escapeXml, isTag, markupOf, plainText, type PlainElement, type PlainNode } from '../book/plain';

const MAX_COLUMNS = 100;
/** Without that name, it would end its paragraph. */
const html = (value: string): Html => ({ type: 'html', value, data: { hName: 'span' } });
const anchorOf = ({ properties }: PlainElement) => html(`<a id="${escapeXml(String(properties.id))}"></a>`);

const descendants = (node: PlainNode, pattern: RegExp): PlainElement[] =>
  node.type === 'element'
    ? node.children.flatMap((child) =>
        child.type === 'element' && pattern.test(child.tagName) ? child : descendants(child, pattern),
      )
    : [];
const anchorsIn = (node: PlainElement) =>
  descendants(node, /^a$/)
    .filter(({ properties }) => properties.id)
    .map(anchorOf);

/** A cell is one line, so its blocks are parted by `<br>`. */
function linesOf(nodes: Nodes[]): PhrasingContent[][] {
  return nodes.flatMap((node): PhrasingContent[][] => {
    if (node.type === 'code')
      return node.value.split('\n').map((value) => (value ? [{ type: 'inlineCode', value }] : []));
    if (node.type === 'paragraph' || node.type === 'heading') return [node.children.map(withoutBreaks)];
    if (node.type !== 'list') return 'children' in node ? linesOf(node.children) : [];
    return node.children.flatMap((item, at) => {
      const [first = [], ...rest] = linesOf(item.children);
      return [[{ type: 'text', value: node.ordered ? `${(node.start ?? 1) + at}. ` : '• ' }, ...first], ...rest];
    });
  });
}

function withoutBreaks(node: PhrasingContent): PhrasingContent {
  if (node.type === 'break') return html('<br>');
  return 'children' in node ? { ...node, children: node.children.map(withoutBreaks) } : node;
}

function cellOf(state: State, cell?: PlainElement): TableCell {
  const lines = cell ? linesOf(state.toFlow(state.all(cell))) : [];
  return { type: 'tableCell', children: lines.flatMap((line, at) => (at > 0 ? [html('<br>'), ...line] : line)) };
}

const table: Handle = (state, node) => {
  // Markdown has no table within a table. An empty line would end the HTML.
  if (descendants(node, /^table$/).length > 0)
    return { type: 'paragraph', children: [html(markupOf(node).replaceAll('\n', '&#10;'))] };
  const rows = descendants(node, /^tr$/).map((row) => descendants(row, /^t[dh]$/));
  const grid = rows.map((): (TableCell | undefined)[] => []);
  for (const [top, cells] of rows.entries()) {
    let left = 0;
    for (const cell of cells) {
      while (grid[top]?.[left]) left++;
      const width = Math.max(1, Math.min(Number(cell.properties.colspan ?? 1), MAX_COLUMNS - left));
      for (const row of grid.slice(top, top + Number(cell.properties.rowspan ?? 1)))
        for (let at = left; at < left + width; at++)
          row[at] = cellOf(state, row === grid[top] && at === left ? cell : undefined);
    }
  }
  // The first row is always shown as a head.
  if (!rows[0]?.some(({ tagName }) => tagName === 'th') || rows[0].slice(1).some(({ tagName }) => tagName === 'td'))
    grid.unshift([]);
  const length = grid.reduce((most, row) => Math.max(most, row.length), 0);
  const filled = grid.map((row) => Array.from({ length }, (_, at) => row[at] ?? cellOf(state)));
  return { type: 'table', children: filled.map((children) => ({ type: 'tableRow', children })) };
};

/** A list, with an item for each group of terms and their definitions. */
const dl: Handle = (state, node) => {
  const items: ListItem[] = [];
  for (const [at, part] of node.children.entries()) {
    if (isTag(part, /^dt$/) && !isTag(node.children[at - 1], /^dt$/))
      items.push({ type: 'listItem', spread: true, children: [] });
    if (part.type === 'element') items.at(-1)?.children.push(...state.toFlow(state.all(part)));
  }
  return { type: 'list', spread: true, children: items };
};

const asHtml: Handle = (state, node) => [html(`<${node.tagName}>`), ...state.all(node), html(`</${node.tagName}>`)];

const HANDLERS: Record<string, Handle> = {
  table,
  dl,
  sub: asHtml,
  sup: asHtml,
  a: (state, node) => (node.properties.id ? anchorOf(node) : defaultHandlers.a(state, node)),
  code: (_, node) => [...anchorsIn(node), { type: 'inlineCode', value: plainText(node).replace(/\s+/g, ' ') }],
  math(_, node) {
    const { alttext, display } = node.properties;
    const mark = display ? '$$' : '$';
    // A `<` before a letter would open a tag where TeX is not known.
    const tex = typeof alttext === 'string' && alttext.replace(/\s+/g, ' ').replace(/<(?=\S)/g, '< ');
    return html(tex ? mark + tex + mark : markupOf(node).replaceAll('\n', ' '));
  },
};

/** Cells are not padded to one width, which a single long one would make endless. */
const EXTENSIONS = [gfmToMarkdown({ stringLength: () => 3 })];

/** The library escapes each `&` of an address, which few people and not all programs read well. */
const WRITERS: Options['handlers'] = {
  root(node: Root, parent, state, info) {
    const inAddress = ['destinationRaw' as const, 'destinationLiteral' as const];
    state.unsafe = state.unsafe.map((each) => (each.character === '&' ? { ...each, notInConstruct: inAddress } : each));
    state.unsafe.push({ character: '&', after: '#?\\w+;', inConstruct: inAddress });
    return writers.root(node, parent, state, info);
  },
};

export const markdownOf = (children: PlainNode[]): string =>
  toMarkdown(toMdast({ type: 'root', children }, { handlers: HANDLERS }), {
    bullet: '-',
    rule: '-',
    extensions: EXTENSIONS,
    handlers: WRITERS,
  });
