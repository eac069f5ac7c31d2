// Turns the arguments of Fetch, Ignore, their -RE forms and Apply into Sitesip's expressions.
import { messageOf } from '../../../shared/errors';
import { usageError } from '../command-line';
import { PerlPattern, literal, matchesNothing, untranslatable } from './perl-pattern';

export interface Expression {
  source: string;
  ignoresCase: boolean;
}

export interface Substitution extends Expression {
  replacement: string;
  isGlobal: boolean;
}

function checked(source: string): string {
  try {
    new RegExp(source);
    return source;
  } catch (error) {
    throw usageError(`The pattern is not valid: ${messageOf(error).split(': ').at(-1)?.toLowerCase() ?? ''}.`);
  }
}

/** A wildcard may match anywhere in the URL, so `*.cgi` covers a script with its query. */
export function readWildcard(text: string): Expression {
  if (/\s/.test(text)) throw usageError('Give one wildcard a line; a space in a URL is written %20.');
  const source = text.replace(/^\*+|\*+$/g, '').replace(/\[[!^]?[^\]]+\]|\*+|[^]/gu, (part) => {
    if (part === '[') throw usageError('A [ in the wildcard is never closed.');
    if (part.startsWith('[!')) throw usageError('A range is negated with [^…], not [!…].');
    if (part.startsWith('[')) return `[${part.slice(1, -1).replace(/(?!^\^)[^-]/gu, literal)}]`;
    return part.startsWith('*') ? '.*' : part === '?' ? '.' : literal(part);
  });
  return { source: checked(source || '.'), ignoresCase: false };
}

/** Splits m/…/flags or s/…/…/flags at its delimiters. */
function partsOf(
  text: string,
  operator: 'm' | 's',
): { pattern: PerlPattern; after: string; flags: string; ignoresCase: boolean } {
  const shape = operator === 'm' ? 'm/pattern/' : 's/pattern/replacement/';
  const full = operator === 'm' && text.startsWith('/') ? `m${text}` : text;
  const delimiter = full.charAt(1);
  if (!full.startsWith(operator) || !/[!-~]/.test(delimiter) || /\w/.test(delimiter))
    throw usageError(`The pattern must be written as ${shape}.`);
  if (/[([{<>}\])#'?\\]/.test(delimiter)) throw usageError(`${delimiter} cannot be the delimiter; write ${shape}.`);
  const parts = [''];
  for (const [piece] of full.slice(2).matchAll(/\\?[^]/g)) {
    // Perl drops this backslash, and its versions differ in what the character then means.
    if (piece === `\\${delimiter}` && /[|.*+^$@]/.test(delimiter))
      throw untranslatable(`The pattern has its delimiter ${delimiter} in it`);
    parts.push(...(piece === delimiter ? [''] : [(parts.pop() ?? '') + piece]));
  }
  const [written = '', after = ''] = parts;
  if (parts.length !== (operator === 'm' ? 2 : 3)) throw usageError(`The pattern must be written as ${shape}.`);
  const [leading = '', inline = ''] = /^\(\?([imsx]+)\)/.exec(written) ?? [];
  const flags = inline + (parts.at(-1) ?? '');
  // m, s and o change nothing for one line and a fixed pattern.
  const unknown = /[^gimosx]|x(?=.*x)/.exec(flags)?.[0];
  if (unknown) throw untranslatable(`The pattern has the modifier "${unknown}"`);
  const pattern = new PerlPattern(written.slice(leading.length), flags.includes('x'));
  if (checked(pattern.source) === '') throw untranslatable('The pattern is empty');
  return { pattern, after, flags, ignoresCase: flags.includes('i') };
}

export function readMatch(text: string): Expression {
  const { pattern, ignoresCase } = partsOf(text, 'm');
  return { source: pattern.source, ignoresCase };
}

const IN_REPLACEMENT =
  /\$([1-9]\d*)(?![\d[{]|->[[{])|\$\{([1-9]\d*)\}|\\([1-9])(?!\d)|\$&|\\0[0-7]{2}|\\[^]|\$.?\w*|@[\w{$:'+-]+|[^]/gu;

function readReplacement(text: string, captures: number): string {
  if (/[\p{Cc}\u2028\u2029]/u.test(text))
    throw usageError('The replacement has a control character, which no URL can hold.');
  return text.replace(IN_REPLACEMENT, (part, bare?: string, braced?: string, slashed?: string) => {
    const group = bare ?? braced ?? slashed;
    // Two digits, so that a digit after it is not read as part of the number.
    if (group) return Number(group) <= Math.min(captures, 99) ? `$${group.padStart(2, '0')}` : '';
    if (part === '$&') return part;
    const char = /^\\0[4-7]\d$/.test(part) ? String.fromCharCode(parseInt(part.slice(1), 8)) : undefined;
    if (!char && /^(\$|@.|\\[a-z\d])/i.test(part)) throw untranslatable(`The replacement has this use of ${part}`);
    return (char ?? part.replace(/^\\/, '')).replace(/[\\$~]/, '\\$&');
  });
}

export function readSubstitution(text: string): Substitution {
  const { pattern, after, flags, ignoresCase } = partsOf(text, 's');
  const isGlobal = flags.includes('g');
  if (pattern.hasUnsureGroups)
    throw untranslatable('The pattern has a repeated or nested group whose content is unsure');
  if (isGlobal && pattern.hasChoices && matchesNothing(pattern.source))
    throw untranslatable('The pattern may match nothing, again and again');
  return { source: pattern.source, ignoresCase, isGlobal, replacement: readReplacement(after, pattern.captures) };
}

/** Under lower-casing, w3mir's rules see lower-case URLs. */
export const patternRule = (include: boolean, { source, ignoresCase }: Expression, lowerCase: boolean): string =>
  `${include ? '+' : '-'} url:/${source}/${ignoresCase || lowerCase ? 'i' : ''}`;

export const rewriteRule = ({ source, replacement, ignoresCase, isGlobal }: Substitution, lowerCase: boolean): string =>
  `s~${source}~${replacement}~${isGlobal ? 'g' : ''}${ignoresCase || lowerCase ? 'i' : ''}`;
