// Tells, for each string literal of a script, what the code around it does with it.
import type { Token, Tokens } from './script-tokens';

export interface Place {
  token: Token;
  /** A `whole` value is passed on as it is, a `piece` is joined to others, and a `key` is compared or looked up. */
  part: 'whole' | 'piece' | 'key';
  /** What it is assigned to, as `a.b.c`. */
  target: string;
  /** The nearest key or variable that it is kept under. */
  name: string;
  /** The function that it is passed to, alone or within arrays and objects. */
  callee: string;
  /** Its place among that function's arguments, or -1 within an array or an object. */
  argument: number;
  /** Whether it lies anywhere under a key that `isHidden` named. */
  isHidden: boolean;
}

interface Frame extends Omit<Place, 'token'> {
  opener: string;
  /** The name that an item has before it is given its own. */
  outerName: string;
}

const BEFORE_VALUE = new Set(['=', '(', ',', '[', ':', '?', '||', '??', '&&', '||=', '??=', 'return', '=>']);
const AFTER_KEY = new Set(['==', '===', '!=', '!==', 'in', '.', '[', '(', '<', '>', '?']);
const ENDS_VALUE = new Set(['name', ')', ']', 'import']);
const BLOCK: Frame = {
  opener: '',
  part: 'whole',
  target: '',
  name: '',
  outerName: '',
  callee: '',
  argument: -1,
  isHidden: false,
};

export const lastName = (chain: string): string => chain.slice(chain.lastIndexOf('.') + 1);

function frameAt(tokens: Tokens, at: number, outer: Frame, isHidden: (name: string) => boolean): Frame {
  const { kind: opener, partner } = tokens.at(at);
  const before = tokens.at(at - 1).kind;
  if (opener === '{' && (before === '=>' || (at > 0 && !BEFORE_VALUE.has(before)))) return { ...BLOCK, opener };
  if (opener === '[' && ENDS_VALUE.has(before)) return { ...BLOCK, opener, part: 'key' };
  const inner = { ...outer, opener, outerName: outer.name, isHidden: outer.isHidden || isHidden(outer.name) };
  if (opener === '(' && ENDS_VALUE.has(before)) {
    const callee = before === 'import' ? before : tokens.chain(at - 1);
    const list = /^(?:.*\.)?([^.]+)\.push$/.exec(callee)?.[1];
    const name = list ?? (callee === 'Array' ? outer.name : '');
    return { ...inner, part: 'whole', target: '', name, outerName: name, callee, argument: 0 };
  }
  const after = tokens.at(partner + 1).kind;
  const isJoined = opener === '(' ? after === '+' || after === '.' : tokens.at(partner + 2).value === 'join';
  if (isJoined || before === '+' || before === '+=') inner.part = 'piece';
  return opener === '(' ? inner : { ...inner, target: '', argument: -1 };
}

function partAt(tokens: Tokens, at: number, frame: Frame): Place['part'] {
  const [before, after] = [tokens.at(at - 1).kind, tokens.at(at + 1).kind];
  const isKey = after === ':' && frame.opener === '{' && (before === '{' || before === ',');
  if (isKey || frame.part === 'key' || AFTER_KEY.has(after)) return 'key';
  if (before === '+' || before === '+=') return 'piece';
  if (!BEFORE_VALUE.has(before)) return 'key';
  return after === '+' ? 'piece' : frame.part;
}

export function* placesIn(tokens: Tokens, isHidden: (name: string) => boolean): Generator<Place> {
  const outers: Frame[] = [];
  let frame = { ...BLOCK };
  for (let at = 0; at < tokens.all.length; at++) {
    const token = tokens.at(at);
    switch (token.kind) {
      case '(':
      case '[':
      case '{':
        outers.push(frame);
        frame = frameAt(tokens, at, frame, isHidden);
        break;
      case ')':
      case ']':
      case '}':
        frame = outers.pop() ?? frame;
        break;
      case ',':
      case ';':
      case 'return':
        if (frame.argument >= 0) frame.argument++;
        frame.target = '';
        frame.name = frame.outerName;
        break;
      case '=':
        frame.name = lastName((frame.target = tokens.chain(at - 1)));
        if (/^(var|const|let)$/.test(tokens.at(at - 2).value || tokens.at(at - 2).kind)) frame.target = '';
        break;
      case ':':
        if (frame.opener === '{' && /^[{,]$/.test(tokens.at(at - 2).kind) && tokens.at(at - 1).kind !== 'other')
          frame.name = tokens.at(at - 1).value.slice(0, 100);
        break;
      case 'string': {
        const { target, name, callee, argument } = frame;
        yield { token, part: partAt(tokens, at, frame), target, name, callee, argument, isHidden: frame.isHidden };
      }
    }
  }
}
