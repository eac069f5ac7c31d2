// The changes to a page beyond its links: sections cut out, a header put in, and its scripts turned off.
import type { DocumentSource } from '../../links/document-source';
import { headStart } from '../../links/encoding';
import type { Edit } from '../../links/findings';
import { readTag } from '../../links/html-tag';
import type { ResolvedLink } from '../../links/resolve-links';

// Comments and raw text are matched whole, so that what looks like a tag or a mark inside them is passed over.
const LANDMARKS =
  /<!--[^]*?(?:-->|$)|<(script|style|textarea|title)[\s>][^]*?(?:<\/\1|$)|<(body|frameset|\/head)(?=[\s/>])/gi;
const NO_MIRROR = /^<!--\s*NO\s+MIRROR\s*-->$/i;
/** Text before the doctype would put the browser into quirks mode. */
const OPENING =
  /^(?:\xef\xbb\xbf|\ufeff)?(?:\s*(?:<!--(?:(?!-->)[^])*-->|<(?:[?!](?!--)|(?:html|head|meta)\b)[^>]*>))*/i;

/** Each pair of marks with what lies between. A last mark that has no partner cuts nothing. */
export function noMirrorCuts(source: DocumentSource): Edit[] {
  const cuts: Edit[] = [];
  let start: number | undefined;
  for (const { 0: mark, index } of source.text.matchAll(LANDMARKS)) {
    if (!NO_MIRROR.test(mark)) continue;
    if (start !== undefined) cuts.push({ start, end: source.byteAt(index + mark.length), text: '' });
    start = start === undefined ? source.byteAt(index) : undefined;
  }
  return cuts;
}

const cutAround = (cuts: Edit[], at: number) => cuts.find(({ start, end }) => start <= at && at < end);

export function linksOutside(links: ResolvedLink[], cuts: Edit[]): ResolvedLink[] {
  const isCut = ({ link }: ResolvedLink) =>
    link.source !== undefined && [link.start, ...(link.repeats ?? [])].every((at) => cutAround(cuts, at));
  // Once a <base> is cut, the remaining links start from the page again.
  const lostBases = new Set(links.flatMap((each) => (each.link.use === 'folder' && isCut(each) ? each.url : [])));
  return links
    .filter((each) => !isCut(each))
    .map((each) => (lostBases.has(each.baseUrl ?? '') ? { ...each, baseUrl: undefined } : each));
}

/** Undefined for a frameset, which has no body and which any text would break. */
function bodyStart(text: string): number | undefined {
  let headEnd: number | undefined;
  for (const { 2: name, index } of text.matchAll(LANDMARKS)) {
    if (name === undefined) continue;
    if (/^frameset$/i.test(name)) return undefined;
    const end = readTag(text, index, name.startsWith('/'))?.end;
    if (/^body$/i.test(name) && end !== undefined) return end;
    headEnd ??= end;
  }
  return headEnd ?? OPENING.exec(text.slice(0, 16_384))?.[0].length;
}

export function headerInsertion(source: DocumentSource, header: string, cuts: Edit[]): Edit[] {
  const index = bodyStart(source.text);
  if (index === undefined) return [];
  const at = cutAround(cuts, source.byteAt(index))?.start ?? source.byteAt(index);
  // Character references read the same in every encoding.
  return [{ start: at, end: at, text: header.replace(/[^\0-\x7f]/gu, (char) => `&#${char.codePointAt(0) ?? 0};`) }];
}

const NO_SCRIPTS = `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">`;
const PICTURE_OR_STYLE = /^<noscript[^>]*>(?=\s*<(img|picture|style|link)\b)/i;

/** Under such a policy a browser still hides <noscript>, so the pictures and styles in one are let out. */
export function stillEdits(source: DocumentSource): Edit[] {
  const { text } = source;
  const replace = (from: number, to: number, by = '') => ({
    start: source.byteAt(from),
    end: source.byteAt(to),
    text: by,
  });
  // After the encoding's tag where that comes first, as it has to stand early.
  const start = headStart(text);
  const at = start + (/^\s*<meta charset[^<>]*>/i.exec(text.slice(start, start + 100))?.[0].length ?? 0);
  const edits = [replace(at, at, NO_SCRIPTS)];
  for (const { 0: whole, index } of text.matchAll(/<!--[^]*?(?:-->|$)|<(script|noscript)[\s>][^]*?(?:<\/\1\s*>|$)/gi)) {
    const [opening, closing] = [PICTURE_OR_STYLE.exec(whole)?.[0], /<\/noscript\s*>$/i.exec(whole.slice(-20))?.[0]];
    const end = index + whole.length;
    if (opening && closing) edits.push(replace(index, index + opening.length), replace(end - closing.length, end));
  }
  return edits;
}
