// Compares two versions of a script, a style sheet or data, value by value.
import { withoutBusting } from './cache-busting';
import { isNoiseChange, isNoiseName, isRandom, type Setting } from './noise-values';

/** What two versions are compared under, and what the comparison has found. */
export interface Comparison extends Setting {
  /** An address differs in its cache-busting parameters, so the file that it names is yet to be compared. */
  hasRenamedParts: boolean;
}

/** A comment, a string, or a word or number. Everything else must be the same. */
const TOKEN =
  /(\/\*[^]*?(?:\*\/|$)|(?<=^|[\s;])\/\/[^\n]*|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`[^`]*`?|[\w$]+(?:\.\d+)?)/;
const ADDRESS = /^[^\s?]*\.(css|m?js|a?png|jpe?g|gif|svg|webp|avif|ico|woff2?)\?\S*$/i;
/** As a bundle's loader does, from its list of hashes. */
const BUILDS_NAMES = /\+ ?["'`]\.\w{2,4}["'`]|\}\.\w{2,4}`/;
const IN_URL = /(?<=url\(["']?)[^\s"')]+/g;
const MOST_NESTING = 3;

const isComment = (token: string) => token.startsWith('/*') || token.startsWith('//');
const unquoted = (token: string) => (/^["'`]/.test(token) ? token.slice(1, -1) : token);
/** A comment that the tokens misread, such as one after a regular expression, may be text. So only its numbers may differ. */
const withoutNumbers = (comment: string) =>
  comment.replace(
    /\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\b|\b[a-z]*\d\w*/gi,
    '0',
  );

/** `name` is what the whole text is called, as when it is an attribute's value. */
export function isSameCode(before: string, after: string, how: Comparison, name = '', depth = 0): boolean {
  const [old = [], fresh = []] = [before, after].map((text) => text.replace(IN_URL, withoutBusting).split(TOKEN));
  how.hasRenamedParts ||= String(before.match(IN_URL)) !== String(after.match(IN_URL));
  if (old.length !== fresh.length) return false;
  let buildsNames: boolean | undefined;
  return old.every((token, at) => {
    const other = fresh[at] ?? '';
    if (token === other) return true;
    if (at % 2 === 0) return false;
    if (isComment(token)) return isComment(other) && withoutNumbers(token) === withoutNumbers(other);
    const [was, is] = [unquoted(token), unquoted(other)];
    const isNamed = at > 1 && /^\s*(\]?\s*[:=]|[,(])\s*$/.test(old[at - 1] ?? '');
    if (ADDRESS.test(was) && withoutBusting(was) === withoutBusting(is)) return (how.hasRenamedParts = true);
    // A name in a path is a file's, and the page needs that very file.
    const isInPath = /[/.-]$/.test(old[at - 1] ?? '') || /^[/.]/.test(old[at + 1] ?? '');
    if (isInPath && !isNamed) return false;
    const own = isNamed ? unquoted(old[at - 2] ?? '') : at > 1 ? '' : name;
    if (isRandom(was) && !isNoiseName(own) && (buildsNames ??= BUILDS_NAMES.test(before))) return false;
    if (isNoiseChange(own, was, is, how)) return true;
    // Data is often held in a string, and a token in an address.
    const [inner, otherInner] = [was, is].map((text) => text.replace(/\\(["'/])/g, '$1')) as [string, string];
    return (
      was !== token && depth < MOST_NESTING && /[{=]/.test(inner) && isSameCode(inner, otherInner, how, '', depth + 1)
    );
  });
}
