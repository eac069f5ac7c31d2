// Accepting and rejecting by name, folder, domain and pattern. Names and folders are byte strings.
import { bytesOf } from './addresses';
import type { Filter, Selection } from './options';

export const hasWildcards = (text: string): boolean => /[*?[\]]/.test(text);

const TOKEN = /\[[!^]?\]?[^\]]*\]|\\[^]|[^]/g;

function matchesOne(token: string, char: string): boolean {
  if (token === '?') return true;
  if (!token.startsWith('[') || token.length < 3) return token.at(-1) === char;
  const isNegated = /^\[[!^]/.test(token);
  const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/g)];
  return ranges.some(([, low = '', high = low]) => low <= char && char <= high) !== isNegated;
}

/** A shell's wildcards. Only the last star is ever gone back to, so no name can make it slow. */
export function matchesWildcards(pattern: string, text: string): boolean {
  const tokens = pattern.match(TOKEN) ?? [];
  let [at, next, star, resumeAt] = [0, 0, -1, 0];
  while (at < text.length) {
    const token = tokens[next];
    if (token === '*') [star, resumeAt] = [next++, at];
    else if (token !== undefined && matchesOne(token, text.charAt(at))) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resumeAt, star + 1];
  }
  return tokens.slice(next).every((token) => token === '*');
}

export const folded = (text: string, { ignoresCase }: Selection): string => (ignoresCase ? text.toLowerCase() : text);

const passes = ({ accept, reject }: Filter, matches: (entry: string) => boolean) =>
  (accept.length === 0 || accept.some(matches)) && !reject.some(matches);

export const isWithin = (folder: string, outer: string): boolean =>
  outer === '' || `${folder}/`.startsWith(`${outer}/`);

export function acceptsName(selection: Selection, file: string): boolean {
  const name = folded(file.slice(file.lastIndexOf('/') + 1), selection);
  return passes(selection.names, (written) => {
    const entry = folded(bytesOf(written), selection);
    return hasWildcards(entry) ? matchesWildcards(entry, name) : name.endsWith(entry);
  });
}

export function acceptsFolder(selection: Selection, path: string): boolean {
  const folder = folded(path.replace(/^\//, ''), selection);
  return passes(selection.folders, (written) => {
    const entry = folded(bytesOf(written).replace(/^\/|\/$/g, ''), selection);
    if (!hasWildcards(entry)) return isWithin(folder, entry);
    const [patterns, names] = [entry.split('/'), folder.split('/')];
    return patterns.length === names.length && patterns.every((each, at) => matchesWildcards(each, names[at] ?? ''));
  });
}

export const acceptsDomain = ({ domains }: Selection, host: string): boolean =>
  passes(domains, (entry) => `.${host}`.endsWith(entry.toLowerCase().replace(/^\.?/, '.')));

export const acceptsTag = ({ tags }: Selection, tag: string): boolean =>
  passes(tags, (entry) => entry.toLowerCase() === tag);

export const acceptsUrl = ({ acceptedUrls, rejectedUrls }: Selection, url: string): boolean =>
  (acceptedUrls?.test(url) ?? true) && !rejectedUrls?.test(url);
