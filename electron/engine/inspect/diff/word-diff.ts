// Compares two blocks word by word.
import type { Piece } from '../../../../shared/diff';
import { align } from './align';

/** Scripts that put no spaces between words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const LETTERS = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}_]){1,200}`;
const WORD = String.raw`${LETTERS}(?:(?:['’]|(?<=\d)[.,:](?=\d))${LETTERS}){0,20}`;
/** The segmenter slows down with the length of its text, so it gets short runs. */
const TOKEN = new RegExp(String.raw`([${UNSPACED}]{1,200})|${WORD}|\s+|.(?:\p{M}|\p{EMod}|\u200d.){0,20}`, 'gsu');

let segmenter: Intl.Segmenter | undefined;

/** Words, spaces and signs, which join to the text again. */
export function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  for (const [token, unspaced] of text.matchAll(TOKEN)) {
    if (!unspaced) tokens.push(token);
    else
      for (const { segment } of (segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })).segment(token))
        tokens.push(segment);
  }
  return tokens;
}

export const wordsOf = (text: string): string[] => tokensOf(text).filter((token) => /^[\p{L}\p{N}]/u.test(token));

/** The share of their words that two blocks have in common, from 0 to 1. */
export function likeness(one: Set<string>, other: Set<string>): number {
  let shared = 0;
  for (const word of one) if (other.has(word)) shared++;
  return (2 * shared) / (one.size + other.size || 1);
}

/** A space goes with the word after it. Spaces match anywhere, and would pull the words out of line. */
function spacedTokens(text: string): { keys: string[]; spaces: string[] } {
  const [keys, spaces]: [string[], string[]] = [[], []];
  let space = '';
  for (const token of tokensOf(text)) {
    if (token.trim()) {
      keys.push(token);
      spaces.push(space);
    }
    space = token.trim() ? '' : token;
  }
  return { keys, spaces };
}

export function diffWords(before: string, after: string): Piece[] {
  const [old, now] = [spacedTokens(before), spacedTokens(after)];
  const pieces: Piece[] = [];
  let [removed, added] = ['', ''];
  function keep(text: string): void {
    const last = pieces.at(-1);
    if (last && !last.mark) last.text += text;
    else if (text) pieces.push({ text });
  }
  function endChange(): void {
    // The spaces that both sides have at their edges are no part of the change.
    const lead = removed.startsWith(' ') && added.startsWith(' ') ? 1 : 0;
    keep(' '.repeat(lead));
    [removed, added] = [removed.slice(lead), added.slice(lead)];
    const tail = removed.endsWith(' ') && added.endsWith(' ') ? 1 : 0;
    if (removed.length > tail) pieces.push({ text: removed.slice(0, removed.length - tail), mark: 'removed' });
    if (added.length > tail) pieces.push({ text: added.slice(0, added.length - tail), mark: 'added' });
    keep(' '.repeat(tail));
    [removed, added] = ['', ''];
  }
  const textOf = ({ keys, spaces }: typeof old, [start, end]: [number, number]) =>
    keys.slice(start, end).reduce((text, key, at) => text + (spaces[start + at] ?? '') + key, '');

  for (const stretch of align(old.keys, now.keys)) {
    if (!stretch.isSame) {
      [removed, added] = [textOf(old, stretch.before), textOf(now, stretch.after)];
      continue;
    }
    for (let [at, atNow] = [stretch.before[0], stretch.after[0]]; at < stretch.before[1]; at++, atNow++) {
      const [space = '', spaceNow = ''] = [old.spaces[at], now.spaces[atNow]];
      if (space !== spaceNow) [removed, added] = [removed + space, added + spaceNow];
      if (removed || added) endChange();
      keep((space === spaceNow ? space : '') + (old.keys[at] ?? ''));
    }
  }
  endChange();
  return pieces;
}
