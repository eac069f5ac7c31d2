// Lists that stand in a document: a browser's bookmarks, or notes in Markdown. What is no link in them is passed over.
import { decodeHTMLAttribute } from 'entities';
import { addressesInProse } from '../addresses-in-text';
import { isAddress, type Entry } from './entries';

/** Bookmarklets, a browser's own pages, and places within the document or beside it. */
const NOT_WEB =
  /^(javascript|place|about|chrome(-extension)?|moz-extension|edge|brave|opera|vivaldi|data|file|ftp|mailto|tel|view-source):|^[#./]|^[^:]*\.md(#|$)|^$/i;
const BOOKMARK = /<a\s[^>]{0,200}?\bhref\s*=\s*(?:"([^"]*)"|'([^']*)')|"ur[il]"\s*:\s*("(?:[^"\\]|\\.)*")/gi;
const LINK = /(!?)\[(?:[^[\]]|\[[^[\]]*\])*\]\(\s*(?:<([^<>]*)>|((?:[^\s()]|\([^\s()]*\))*))[^()]*\)/g;
const BULLET = /^\s*([-*+]|\d+[.)])\s+(\[[ x]\]\s+)?/i;

/** The HTML that browsers export, and the JSON that they keep. Undefined for any other text. */
export function bookmarkEntries(text: string): Entry[] | undefined {
  if (!/^\s*(<(!doctype|!--|html|meta|dl|dt|a\s)|\[?\s*\{)/i.test(text)) return undefined;
  let [line, end] = [1, 0];
  return Array.from(text.matchAll(BOOKMARK)).flatMap(({ 1: double, 2: single, 3: json, index }) => {
    line += text.slice(end, index).split('\n').length - 1;
    end = index;
    const address = json
      ? json
          .slice(1, -1)
          .replace(/\\u([\da-f]{4})|\\(.)/gi, (_, code?: string, char = '') =>
            code ? String.fromCharCode(parseInt(code, 16)) : String(char),
          )
      : decodeHTMLAttribute(double ?? single ?? '');
    return NOT_WEB.test(address) ? [] : { text: address, line };
  });
}

/** A plain list stays one, whatever its name and its comments. */
export function isMarkdown(text: string, name: string): boolean {
  const lines = text.split('\n').filter((line) => !/^\s*([#;]|$)/.test(line));
  if (/\.(md|markdown)$/i.test(name))
    return lines.length === 0 || !lines.every((line) => !/\S\s+\S/.test(line) && isAddress(line));
  return !/\.[ct]sv$/i.test(name) && lines.some((line) => /\]\(<?https?:|^ *([-*+]|\d+[.)]) +\S|^\|.*\| *$/.test(line));
}

export const markdownEntries = (text: string): Entry[] =>
  text.split('\n').flatMap((escaped, at) => {
    const written = escaped.replace(/\\([_*~&#])/g, '$1');
    if (/^\s*(;|#[^\s#])/.test(written)) return [];
    const linked = Array.from(written.matchAll(LINK), ([, isPicture, angled, plain]) =>
      isPicture ? '' : (angled ?? plain ?? ''),
    );
    const rest = written
      .replace(LINK, ' ')
      .replace(BULLET, '')
      .replace(/[`|]|\*\*/g, ' ')
      .trim();
    // A word with a scheme is meant as an address, even where it is mistyped.
    const mistyped = rest.match(/\bh(?!ttps?:\/\/)t{1,3}p{1,2}s{0,2}(:\/|\/\/)\S+/gi) ?? [];
    const bare =
      /^\S+$/.test(rest) && !rest.includes('://') && /^[a-z]|[:/]/i.test(rest) && !rest.endsWith('.') && isAddress(rest)
        ? [rest]
        : [];
    const unlinked = rest.startsWith('#') ? [] : [...addressesInProse(rest), ...mistyped, ...bare];
    return [...linked.filter((each) => !NOT_WEB.test(each)), ...unlinked].map((each) => ({ text: each, line: at + 1 }));
  });
