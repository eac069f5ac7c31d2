// Reads an HLS playlist (RFC 8216). A master keeps one rendition, and a live one ends with what it lists.
import { editOf, type Findings, type Link } from '../findings';
import type { Source } from '../source';
import { MAX_SEGMENTS, TOO_LONG, bestOf, type Rendition } from './renditions';
import { addMedia } from './stream-links';

interface Value {
  text: string;
  start: number;
  end: number;
}

interface Line extends Value {
  /** Without `#EXT-X-`. '' for a URI. */
  tag: string;
  attributes: Map<string, Value>;
  /** Where the next line starts. */
  next: number;
}

interface Variant extends Rendition {
  line: Line;
  uri: Line | undefined;
}

const LINE = /^[\ufeff \t]*([^\s\ufeff](?:[^\r\n]*\S)?)[ \t]*(?:\r?\n|\r)?/dgm;
const ATTRIBUTE = /[:,][ \t]*([A-Z\d-]+)=(?:"([^"]*)"|([^,]*))/dg;
/** These name what the copy does not take: previews, other servers, and the unfinished end of a live stream. */
const NEEDLESS =
  /^((I-FRAME|IMAGE)-STREAM-INF|CONTENT-STEERING|SERVER-CONTROL|PART(-INF)?|PRELOAD-HINT|RENDITION-REPORT)$/;
const NAMES_FILE = /^(MEDIA|MAP|KEY|SESSION-KEY|SESSION-DATA)$/;

function linesOf(all: string): Line[] {
  return Array.from(all.matchAll(LINE), (match) => {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    const text = all.slice(start, end);
    const tag = text.startsWith('#') ? (/^#EXT-X-([A-Z-]+)/.exec(text)?.[1] ?? '#') : '';
    const attributes = new Map<string, Value>();
    for (const { 1: name = '', indices } of tag.length > 1 ? text.matchAll(ATTRIBUTE) : []) {
      const [from, to] = indices?.[2] ?? indices?.[3] ?? [0, 0];
      attributes.set(name, { text: text.slice(from, to), start: start + from, end: start + to });
    }
    return { text, start, end, tag, attributes, next: match.index + match[0].length };
  });
}

const valueIn = (line: Line | undefined, name: string) => line?.attributes.get(name)?.text;

function variantsOf(lines: Line[]): Variant[] {
  const variants: Variant[] = [];
  for (const line of lines) {
    const last = variants.at(-1);
    if (line.tag === '' && last) last.uri ??= line;
    if (line.tag !== 'STREAM-INF') continue;
    const [width = 0, height = 0] = valueIn(line, 'RESOLUTION')?.match(/\d+/g)?.map(Number) ?? [];
    variants.push({ line, uri: undefined, width, height, bandwidth: Number(valueIn(line, 'BANDWIDTH')) || 0 });
  }
  return variants;
}

/** All that belongs to the other renditions. The chosen one keeps its groups, with every language in them. */
function othersIn(lines: Line[], variants: Variant[]): Line[] {
  const chosen = bestOf(variants.filter(({ uri }) => uri));
  const isOther = (line: Line) =>
    line.tag === 'MEDIA'
      ? valueIn(chosen?.line, valueIn(line, 'TYPE') ?? '') !== valueIn(line, 'GROUP-ID')
      : (line.tag === '' || line.tag === 'STREAM-INF') && line !== chosen?.line && line !== chosen?.uri;
  return lines.filter(isOther);
}

export function scanHls(source: Source, found: Findings): void {
  const { text } = source;
  // A plain M3U list mostly names broadcasts, which never end.
  if (!text.includes('#EXT-X-')) return;
  let lines = linesOf(text);
  const variants = variantsOf(lines);
  const [last, beyond] = variants.length > 0 ? [] : lines.filter(({ tag }) => tag === '').slice(MAX_SEGMENTS - 1);
  const end = last && beyond ? last.next : text.length;
  if (beyond) {
    found.warnings.push(TOO_LONG);
    lines = lines.filter(({ start }) => start < end);
  }
  const cut = new Set(variants.length > 0 ? othersIn(lines, variants) : []);
  const variables = new Map<string | undefined, string | undefined>();
  const entries: [Value, Link][] = [];
  for (const line of lines) {
    const uri = line.tag === '' ? line : NAMES_FILE.test(line.tag) ? line.attributes.get('URI') : undefined;
    if (cut.has(line) || NEEDLESS.test(line.tag)) found.repairs.push(editOf(source, line.start, line.next));
    else if (line.tag === 'DEFINE') variables.set(valueIn(line, 'NAME'), valueIn(line, 'VALUE'));
    else if (uri?.text) {
      const url = uri.text.replace(/\{\$([\w-]+)\}/g, (whole, name: string) => variables.get(name) ?? whole);
      entries.push([uri, addMedia(found, url)]);
    }
  }
  // Without this tag a player starts near the end, and waits for more.
  if (variants.length === 0 && !lines.some(({ tag }) => tag === 'ENDLIST'))
    found.repairs.push(editOf(source, end, text.length, `${text[end - 1] === '\n' ? '' : '\n'}#EXT-X-ENDLIST\n`));
  found.writeLinks = (locate) =>
    entries.flatMap(([uri, link]) => {
      const place = locate(link) ?? uri.text;
      return place === uri.text ? [] : editOf(source, uri.start, uri.end, Buffer.from(place).toString('latin1'));
    });
}
