// What a document's scripts do with their variables, as far as that decides whether a literal may be relinked.
import type { ActionMark } from '../action-markup';
import { goesToPage, isLocation, markOfCode } from './navigation';
import { Tokens } from './script-tokens';

const TAKES_APART = /^(replace(All)?|split|slice|substr(ing)?|charAt|startsWith|match|concat)$/;
/** After these, and before those, an address is still whole. */
const OPENS_ADDRESS = /(url\(|\b(src|href|poster|background)=)\s?["']?$/i;
const CLOSES_ADDRESS = /^(["')?# >]|$)/;
const FOLDER = /^[\w.:/~%-]{1,200}\/$/;
const NAME_PART = /^[\w./-]{2,30}$/;
/** After these it is shown as words, or passed on in a query. */
const PASSES_ON = /[ ?=#>]$/;
const HOLDS_PICTURE = /src|img|image|pic|photo|thumb/i;
const MOST_SWAPS = 8;
const MOST_PARAMETERS = 16;

export const maySwap = (script: string): boolean => /\.replace\(\s?["'/][\w.\\/-]{2,40}\$?["'/]\w?\s?,/.test(script);

/** Short and common names mean something else in each script. */
export const holderOf = (name: string, script: number): string =>
  name.length <= 2 || /^(src|href|url)$/.test(name) ? `${script}:${name}` : name;
export const parameterOf = (callee: string, index: number): string => `${callee}(${index})`;

interface Scope {
  name: string;
  parameters: string[];
  end: number;
}

function scopeAt(tokens: Tokens, at: number): Scope | undefined {
  const isNamed = tokens.at(at + 1).kind === 'name';
  const open = at + (isNamed ? 2 : 1);
  const close = tokens.at(open).partner;
  if (close < 0 || (!isNamed && tokens.at(at - 1).kind !== '=')) return undefined;
  const list = tokens.all.slice(open, Math.min(close, open + 2 * MOST_PARAMETERS));
  const parameters = list.filter(({ kind }) => kind === 'name').map(({ value }) => value);
  return {
    name: tokens.at(isNamed ? at + 1 : at - 2).value.slice(0, 100),
    parameters,
    end: tokens.at(close + 1).partner,
  };
}

/** All are by holder: a variable, a key or a parameter. */
export class ScriptUses {
  readonly edited = new Set<string>();
  /** Those that something is put in front of: a literal, or a variable's name. */
  readonly prefixed = new Map<string, { literal?: string; holder?: string }>();
  readonly folders = new Map<string, string>();
  /** Those that the page is left for. */
  readonly followed = new Map<string, ActionMark | undefined>();
  /** Each `.replace('_off', '_on')`. */
  readonly swaps: [from: string, to: string][] = [];

  readonly #aliases: [alias: string, holder: string][] = [];

  constructor(scripts: string[]) {
    scripts.forEach((text, script) => this.#read(text, script));
    for (const [alias, holder] of this.#aliases) {
      const prefix = this.prefixed.get(alias);
      if (prefix && !this.prefixed.has(holder)) this.prefixed.set(holder, prefix);
      if (this.edited.has(alias)) this.edited.add(holder);
    }
  }

  #read(text: string, script: number): void {
    const tokens = new Tokens(text);
    const mark = markOfCode(text);
    let scope: Scope | undefined;
    tokens.all.forEach(({ kind, value }, at) => {
      if (scope && at > scope.end) scope = undefined;
      if (kind === 'function') scope = scopeAt(tokens, at) ?? scope;
      if (kind !== 'name') return;
      const index = scope && tokens.at(at - 1).kind !== '.' ? scope.parameters.indexOf(value) : -1;
      const holder = scope && index >= 0 ? parameterOf(scope.name, index) : holderOf(value, script);
      let next = at + 1;
      if (tokens.at(next).kind === '[') next = Math.max(next, tokens.at(next).partner) + 1;
      const after = tokens.at(next).kind;
      const alias = aliasAt(tokens, at, next);
      if (alias) this.#aliases.push([holderOf(alias, script), holder]);
      if (value === 'replace') this.#noteSwap(tokens, at);
      if (after === '.') {
        if (TAKES_APART.test(tokens.at(next + 1).value) && !keepsAddress(tokens, next + 1)) this.edited.add(holder);
      } else if (after === '=') {
        const assigned = tokens.at(next + 1);
        if (assigned.kind === 'string' && FOLDER.test(assigned.value) && tokens.at(next + 2).kind !== '+')
          this.folders.set(holder, assigned.value);
      } else if (after !== '(') {
        const before = tokens.chainStart(at) - 1;
        this.#noteJoins(tokens, holder, before, next, script);
        if (after !== '+' && isFollowed(tokens, before)) this.followed.set(holder, this.followed.get(holder) ?? mark);
      }
    });
  }

  #noteJoins(tokens: Tokens, holder: string, before: number, next: number, script: number): void {
    const [left, right] = [tokens.at(before - 1), tokens.at(next + 1)];
    if (/^\+=?$/.test(tokens.at(next).kind) && !(right.kind === 'string' && CLOSES_ADDRESS.test(right.value)))
      this.edited.add(holder);
    if (tokens.at(before).kind !== '+') return;
    const isSum = tokens.at(before - 2).kind === '+';
    if (left.kind === 'name') this.prefixed.set(holder, { holder: holderOf(left.value, script) });
    else if (left.kind !== 'string') this.prefixed.set(holder, {});
    else if (left.value === '' && isSum)
      this.prefixed.set(holder, { holder: holderOf(tokens.at(before - 3).value, script) });
    else if (left.value === '' || OPENS_ADDRESS.test(left.value.slice(-20))) return;
    else if (PASSES_ON.test(left.value.slice(-1))) this.edited.add(holder);
    else {
      // Only the end of a piece of markup, as in '<img src="pictures/', is the folder.
      const literal =
        left.value
          .slice(-220)
          .split(/["'(=]/)
          .at(-1) ?? '';
      const isWhole = FOLDER.test(literal) && (!isSum || literal !== left.value);
      if (isWhole || !this.prefixed.has(holder)) this.prefixed.set(holder, isWhole ? { literal } : {});
    }
  }

  #noteSwap(tokens: Tokens, at: number): void {
    const swap = swapAt(tokens, at);
    // As in `img.src.replace` and `img.attr('src').replace`.
    const receiver = tokens.at(at - (tokens.at(at - 2).kind === ')' ? 3 : 2)).value.slice(0, 100);
    if (swap && (HOLDS_PICTURE.test(receiver) || swap[0].startsWith('_')) && this.swaps.length < MOST_SWAPS)
      this.swaps.push(swap);
  }
}

/** The name that the items of the list at `at` go by, in a loop or once one is picked. `next` is what follows it. */
function aliasAt(tokens: Tokens, at: number, next: number): string | undefined {
  const [before, after] = [tokens.at(at - 1).kind, tokens.at(next).kind];
  if (after === '.' && /^(forEach|map)$/.test(tokens.at(next + 1).value))
    return tokens.all.slice(next + 3, next + 6).find(({ kind }) => kind === 'name')?.value;
  const isPicked = before === '=' && next > at + 1 && tokens.at(at - 3).kind !== '.';
  return (isPicked || before === 'of') && after !== '.' ? tokens.at(at - 2).value : undefined;
}

/** `at` is the index of the word `replace`. */
function swapAt(tokens: Tokens, at: number): [string, string] | undefined {
  const [from, to] = [tokens.at(at + 2), tokens.at(at + 4)];
  const text = from.kind === 'other' ? from.value.slice(0, 100).replace(/^\/|\$?\/[gi]*$|\\(?=[./])/g, '') : from.value;
  const isPlain = from.kind !== 'name' && to.kind === 'string' && tokens.at(at + 5).kind === ')';
  return isPlain && NAME_PART.test(text) && NAME_PART.test(to.value) ? [text, to.value] : undefined;
}

/** A file keeps its name in the copy, and a width is filled in there already. */
const keepsAddress = (tokens: Tokens, method: number) =>
  tokens.at(method).value.startsWith('replace') &&
  (swapAt(tokens, method)?.[0].includes('/') === false || tokens.at(method + 2).value.includes('width'));

function isFollowed(tokens: Tokens, before: number): boolean {
  const { kind } = tokens.at(before);
  return kind === '=' ? isLocation(tokens.chain(before - 1)) : kind === '(' && goesToPage(tokens.chain(before - 1));
}
