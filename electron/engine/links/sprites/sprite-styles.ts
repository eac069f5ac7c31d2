// Rewrites a sprite's CSS so that it reaches the sprite's elements alone, and loads nothing.
import { percentDecode } from '../../base/url-facts';
import { FUNCTIONS } from './inert-svg';

export interface Renaming {
  /** The class that every element of the sprite gets. */
  scope: string;
  /** The name in the page for one of the sprite's ids, classes or animations. */
  nameOf(name: string): string;
  /** As `nameOf`, for an id whose element is needed. */
  refer(id: string): string;
}

const LOCAL_URL = /\burl\(\s*(["']?)#([^"'()\\]+?)\1\s*\)/gi;
const FUNCTION = /([\w-]*)\(/g;
const BLOCK_TOKEN = /"[^"\n]*"|'[^'\n]*'|[{};]/g;
const SELECTOR_TOKEN = /\[[^\]]*\]|([#.])((?:[\w\u0080-\uffff-]|\\[^\da-f])+)|:root\b|[(),]/gi;
const MAX_NESTING = 4;

/** A browser must see the text end where this does, or what follows it would be read as something else. */
function isClosed(text: string): boolean {
  const bare = text.replace(/"[^"\n\r\f()]*"|'[^'\n\r\f()]*'/g, '');
  const open: string[] = [];
  for (const [mark] of bare.matchAll(/[()[\]]/g)) {
    if (mark === '(' || mark === '[') open.push(mark === '(' ? ')' : ']');
    else if (open.pop() !== mark) return false;
  }
  return open.length === 0 && !/["'{}]|\/\*/.test(bare) && !text.includes('\\');
}

/** The value of a property or an attribute. Undefined if it might load something. */
export function inertValue(value: string, renaming: Renaming): string | undefined {
  const rest = value.replace(LOCAL_URL, ' ');
  const isKnown = ([, name = '']: string[]) => name === '' || FUNCTIONS.has(name.toLowerCase());
  if (!isClosed(rest) || (rest.includes('(') && ![...rest.matchAll(FUNCTION)].every(isKnown))) return undefined;
  return value.replace(LOCAL_URL, (_, __, id: string) => `url(#${renaming.refer(percentDecode(id))})`);
}

const withoutComments = (css: string) => css.replace(/\/\*[^]*?(\*\/|$)/g, ' ');

/** `animations` are the names of the sprite's own. */
export function inertDeclarations(css: string, renaming: Renaming, animations: Set<string>): string {
  const declarations = withoutComments(css).split(';');
  const kept = declarations.flatMap((declaration) => {
    const [, name, written = ''] = /^\s*([\w-]+)\s*:([^]*)/.exec(declaration) ?? [];
    const value = name && inertValue(written.trim(), renaming);
    if (!value) return [];
    const rename = (word: string) => (animations.has(word) ? renaming.nameOf(word) : word);
    return `${name}:${/animation/i.test(name) ? value.replace(/[\w-]+/g, rename) : value}`;
  });
  return kept.join(';');
}

/** Gives each of the sprite's rules more weight than the page's plain ones. */
const subject = ({ scope }: Renaming) => `.${scope}:not(#${scope})`;

/** In its own file the sprite was out of reach of the page's rules. Its attributes stay in force under this. */
export const shield = (renaming: Renaming): string => `${subject(renaming)}{all:revert-layer}`;

function scopedSelectors(list: string, renaming: Renaming): string | undefined {
  let depth = 0;
  const scoped = list.replace(SELECTOR_TOKEN, (token, sign?: string, name?: string) => {
    if (sign && name) return sign + renaming.nameOf(name.replace(/\\(.)/g, '$1'));
    if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
    return token === ':root' ? `.${renaming.scope}_root` : token === ',' && depth === 0 ? '\0' : token;
  });
  const selectors = scoped.split('\0').map((selector) => selector.trim());
  const isFit = (selector: string) => selector !== '' && isClosed(selector) && !/[@;]/.test(selector);
  return selectors.every(isFit) ? selectors.map((selector) => selector + subject(renaming)).join() : undefined;
}

/** The rules at the top of a sheet or a block. Statements, such as `@import`, are passed over. */
function blocksOf(css: string): [prelude: string, body: string][] {
  const blocks: [string, string][] = [];
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: token, index } of css.matchAll(BLOCK_TOKEN)) {
    if (token === '{' && depth++ === 0) opening = index;
    if (token === '}' && depth > 0 && --depth === 0)
      blocks.push([css.slice(start, opening).trim(), css.slice(opening + 1, index)]);
    if (depth === 0 && (token === '}' || token === ';')) start = index + 1;
  }
  return blocks;
}

export const animationsIn = (css: string): Set<string> => new Set(css.match(/(?<=@keyframes\s{1,9})[\w-]+/gi));

/** `isUsed` says whether an id or class, with its sign, is among those that go into the page. */
export function scopedSheet(css: string, renaming: Renaming, isUsed: (name: string) => boolean): string {
  const animations = animationsIn(css);
  const declared = (body: string) => `{${inertDeclarations(body, renaming, animations)}}`;
  const mayMatch = (selector: string) => (selector.match(/[#.][\w-]+/g) ?? []).every(isUsed);
  const write = ([prelude, body]: [string, string], depth: number): string => {
    const animation = /^@keyframes\s+([\w-]+)$/i.exec(prelude)?.[1];
    if (animation) {
      const frames = blocksOf(body).filter(([stop]) => /^[\w\s.%,]+$/.test(stop));
      return `@keyframes ${renaming.nameOf(animation)}{${frames.map(([stop, inner]) => stop + declared(inner)).join('')}}`;
    }
    // A sprite's own document has no size.
    if (/^@media[^,]*\(\s*min-(width|height)[^,]*$/i.test(prelude)) return '';
    if (/^@(media|supports)\b[\w\s:(),.<>=-]*$/i.test(prelude) && isClosed(prelude) && depth < MAX_NESTING)
      return `${prelude}{${blocksOf(body).reduce((all, block) => all + write(block, depth + 1), '')}}`;
    const isIdle = !/[^\w\s#.,>+~*-]/.test(prelude) && !prelude.split(',').some(mayMatch);
    const selectors = isIdle ? undefined : scopedSelectors(prelude, renaming);
    return selectors ? selectors + declared(body) : '';
  };
  return blocksOf(withoutComments(css)).reduce((all, block) => all + write(block, 0), '');
}
