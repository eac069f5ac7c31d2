// Compares two versions of one URL.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { tidy } from '../../../../shared/text';
import type { DiffLine, FileDiff, Piece, Reference } from '../../../../shared/diff';
import type { Difference } from '../../../../shared/history';
import { decodeDocument } from '../../links/encoding';
import { diffBlocks } from './block-diff';
import { fold } from './folding';
import { linesOf, readPage, type Reading, type Target } from './page-blocks';
import { wordsOf } from './word-diff';

export interface Content {
  bytes: Buffer;
  type: string;
  charset?: string | null;
}

/** Larger files get their sizes alone. */
const LARGEST_TEXT_BYTES = 16 * 1024 * 1024;
/** A title is looked for no further into a page, where its text is not wanted. */
const HEAD_BYTES = 64 * 1024;
const NOTHING: Reading = { title: '', blocks: [], targets: [], menus: [] };

export const isPageType = (type: string): boolean => type === 'text/html' || type === 'application/xhtml+xml';
const isTextType = (type: string) => /^text\/(plain|(x-)?markdown|csv|tab-separated-values|x-rst)$/.test(type);

export const isReadable = (type: string, bytes: number): boolean =>
  bytes <= LARGEST_TEXT_BYTES && (isPageType(type) || isTextType(type));

function decode({ bytes, type, charset }: Content, end = bytes.length): string {
  // Text that names no encoding is guessed at as a script is: UTF-8 if it can be.
  const syntax = type === 'text/html' ? 'html' : isPageType(type) ? 'xml' : 'script';
  const { encoding } = decodeDocument(bytes, syntax, charset ?? undefined).source;
  return new TextDecoder(encoding).decode(bytes.subarray(0, end));
}

/** Undefined for what is no text. */
function read(content: Content | undefined, url: string): Reading | undefined {
  if (!content) return NOTHING;
  const { type } = content;
  if (isPageType(type)) return readPage(decode(content), url, type !== 'text/html');
  const text = isTextType(type) ? decode(content) : undefined;
  return text === undefined || text.includes('\0') ? undefined : { ...NOTHING, blocks: linesOf(text) };
}

export function titleOf(content: Content | undefined, url: string): string {
  if (!content || !isPageType(content.type)) return '';
  const head = decode(content, HEAD_BYTES);
  const end = head.search(/<\/title/i);
  return readPage(end < 0 ? head : head.slice(0, end), url).title;
}

function onlyIn(targets: Target[], others: Target[], change: Reference['change']): Reference[] {
  const keyOf = ({ kind, url }: Target) => `${kind} ${url}`;
  const seen = new Set(others.map(keyOf));
  return targets
    .filter((target) => !seen.has(keyOf(target)) && seen.add(keyOf(target)))
    .map(({ kind, url, text }) => ({ kind, change, url: url.replace(/^(data:.{40}).+/s, '$1…'), text: tidy(text) }));
}

function countWords(lines: DiffLine[], mark: Piece['mark']): number {
  let count = 0;
  for (const { pieces } of lines)
    for (const piece of pieces) if (piece.mark === mark) count += wordsOf(piece.text).length;
  return count;
}

/** `isBrief` leaves out the text of a page that is new or removed as a whole. */
export function diffFile(
  difference: Difference & Pick<FileDiff, 'bytesBefore' | 'bytesAfter'>,
  before: Content | undefined,
  after: Content | undefined,
  isBrief = false,
): FileDiff {
  const { url, change, type, bytesBefore, bytesAfter } = difference;
  const facts = { ...difference, isPage: isPageType(type) };
  const without = (extent: FileDiff['extent']): FileDiff => ({
    ...facts,
    ...{ title: titleOf(after ?? before, url), extent, wordsAdded: 0, wordsRemoved: 0, lines: [], references: [] },
  });
  if (!isReadable(type, Math.max(bytesBefore ?? 0, bytesAfter ?? 0))) return without('bytes');
  if (isBrief && change !== 'changed') return without('text');
  if ((!before && change !== 'new') || (!after && change !== 'removed')) return without('unknown');
  const [old, now] = [read(before, url), read(after, url)];
  if (!old || !now) return without('bytes');

  const text = fold(diffBlocks(old.blocks, now.blocks));
  const references =
    change === 'changed'
      ? [...onlyIn(old.targets, now.targets, 'removed'), ...onlyIn(now.targets, old.targets, 'added')]
      : [];
  const isText = text.length > 0 || change !== 'changed';
  // A new entry in a menu would otherwise be reported in the midst of every page's own changes.
  const menus = isText || references.length > 0 ? [] : fold(diffBlocks(old.menus, now.menus));
  return {
    ...facts,
    title: now.title || old.title,
    extent: isText ? 'text' : references.length > 0 ? 'references' : menus.length > 0 ? 'menus' : 'markup',
    wordsAdded: countWords(text, 'added'),
    wordsRemoved: countWords(text, 'removed'),
    lines: isText ? text : menus,
    references,
  };
}
