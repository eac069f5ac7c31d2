// Finds the files that one value names: an attribute's, or a string of a script or of JSON.
import type { Role } from '../../base/role';
import { scanCss } from '../css-links';
import type { Link } from '../findings';
import type { Source } from '../source';
import type { Guesses } from './guesses';
import { fileRoleOf, isAddress } from './plausible';

export const WIDTH = /\{width\}|%7Bwidth%7D/i;
const WIDTHS = new RegExp(WIDTH, 'gi');
const USUAL_WIDTH = 1024;
const DESCRIPTOR = /^[\d.]{1,8}[wxh]$/;
/** As in a srcset, where an address may hold commas; and then as in any other list. */
const ITEMS = [/[^\s,](?:\S{0,2000}[^\s,])?/g, /[^\s,;|[\]]+/g];
const MOST_LIST_CHARS = 20_000;

export interface Reading {
  /** What to put in for `{width}`. */
  width?: number;
  /** Whether scripts and style sheets count too. */
  takesCode?: boolean;
}

export const holdsMarkup = (text: string): boolean => /<(?:[a-z][a-z\d-]{0,30})\s[^<>=]{0,200}=/i.test(text);

/** One width is fetched, and stands in for all that the page's script may choose. */
export function addSized(
  value: Source,
  guesses: Guesses,
  role: Role,
  width = USUAL_WIDTH,
  start = 0,
  end = value.text.length,
): Link | undefined {
  const link = guesses.add(value, role, 'if-saved', start, end);
  if (!link || !WIDTH.test(link.text)) return link;
  return Object.assign(link, { text: link.text.replace(WIDTHS, String(width)), isFilledIn: true });
}

export const withSomeWidth = (text: string): string => text.replace(WIDTHS, '1');

function roleOf(text: string, { takesCode }: Reading): Role | undefined {
  const role = fileRoleOf(withSomeWidth(text));
  return takesCode || (role !== 'script' && role !== 'style') ? role : undefined;
}

function addFile(value: Source, guesses: Guesses, reading: Reading, start: number, text: string): boolean {
  const role = roleOf(text, reading);
  const link = role && addSized(value, guesses, role, reading.width, start, start + text.length);
  if (link && role === 'page') link.isFile = true;
  return role !== undefined;
}

function guessList(value: Source, guesses: Guesses, reading: Reading): void {
  const { text } = value;
  if (text.length > MOST_LIST_CHARS) return;
  let items: RegExpExecArray[] = [];
  for (const pattern of ITEMS) {
    items = [...text.matchAll(pattern)].filter(([item]) => !DESCRIPTOR.test(item));
    if (items.some(([item]) => !roleOf(item, reading))) continue;
    for (const { 0: item, index } of items) addFile(value, guesses, reading, index, item);
    return;
  }
  // Settings in a syntax of their own, such as "[/a.jpg, small]" or "poster: /a.jpg, loop: true".
  if (!text.includes(' | ') && !(/^(\[|[\w-]{1,30}: )/.test(text) && /[,;]/.test(text))) return;
  for (const { 0: item, index } of items)
    if (item.includes('/') || text.includes(' | ')) addFile(value, guesses, reading, index, item);
}

export function guessCss(value: Source, guesses: Guesses): void {
  guesses.adopt(
    () => scanCss(value, guesses.found),
    ({ text }) => isAddress(text) && fileRoleOf(text) !== undefined,
  );
}

export function guessValue(value: Source, guesses: Guesses, reading: Reading = {}): void {
  const { text } = value;
  if (/^\s*(\{\s*["'\w]|\[\s*["'{[])/.test(text) && !WIDTH.test(text.slice(0, 7))) guesses.readInner('json', value);
  else if (holdsMarkup(text)) guesses.readInner('markup', value);
  else if (/\burl\(/i.test(text)) guessCss(value, guesses);
  else if (!addFile(value, guesses, reading, text.length - text.trimStart().length, text.trim()))
    guessList(value, guesses, reading);
}
