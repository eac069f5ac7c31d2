// Scripts can nest elements in ways that the HTML parser would undo, such as a <div> in a <p>.

const CLOSES_PARAGRAPH =
  /^(address|article|aside|blockquote|center|details|dialog|dir|div|d[dlt]|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|li|main|menu|nav|[ou]l|p|pre|search|section|summary|table)$/;
/** The parser looks no further out than one of these. */
const BOUNDARY = /^(applet|caption|table|td|th|marquee|object|template|foreignObject)$/;
const NEVER_IN_ITSELF = /^(a|button|li|dd|dt|nobr)$/;
const TABLE_PARTS = /^(caption|col|colgroup|tbody|thead|tfoot|tr|td|th)$/;

/** An unknown element to every browser, which still makes the parser leave its content where it stands. */
export const SHIELD = ['<applet style="display:contents">', '</applet>'] as const;

/** The names of the open elements that the parser would still heed inside this one. */
export function openInside(name: string, open: string[]): string[] {
  if (BOUNDARY.test(name)) return [name];
  const isList = /^([oud]l|menu)$/.test(name);
  return [...(isList ? open.filter((other) => !/^(li|dd|dt)$/.test(other)) : open), name];
}

export function needsShield(name: string, open: string[]): boolean {
  if (NEVER_IN_ITSELF.test(name) && open.includes(name)) return true;
  if (/^h\d$/.test(name) && /^h\d$/.test(open.at(-1) ?? '')) return true;
  return CLOSES_PARAGRAPH.test(name) && open.includes('p');
}

/** The parser drops the tags of a row or a cell that is in no table, so it is written as a <div> that looks like one. */
export const isStrayTablePart = (name: string, parent: string | undefined): boolean =>
  TABLE_PARTS.test(name) && parent !== 'table' && !TABLE_PARTS.test(parent ?? '');

/** The name that the parser keeps in each part of a table. */
const HELD: Record<string, string | undefined> = { table: 'tbody', thead: 'tr', tbody: 'tr', tfoot: 'tr', tr: 'td' };

/**
 * The parser moves a framework's own element out of a table, so it is written as the part that it stands for. The name is
 * empty where it only wraps such parts, and undefined where the element needs no other.
 */
export function nameInTable({ localName, firstElementChild }: Element, parent = ''): string | undefined {
  const [held, child] = [HELD[parent], firstElementChild?.localName.replace(/^th$/, 'td') ?? ''];
  if (!held || TABLE_PARTS.test(localName) || /^(style|input|form)$/.test(localName)) return undefined;
  if (child === held) return '';
  return held === 'td' || TABLE_PARTS.test(child) ? held : undefined;
}

/** It is not drawn there, but the parser would end the drawing and show it. */
export const isHtmlInDrawing = ({ namespaceURI, parentElement }: Element): boolean =>
  namespaceURI?.endsWith('xhtml') === true &&
  parentElement?.namespaceURI?.endsWith('svg') === true &&
  parentElement.localName !== 'foreignObject';
