// Guesses for a script in a file of its own. Its addresses start from whichever page loads it, and not from itself.
import { createHash } from 'node:crypto';
import { editOf, type Edit, type Findings } from '../findings';
import { STRING_LITERAL } from '../script-links';
import type { Source, Syntax } from '../source';
import { Guesses } from './guesses';
import type { Place } from './literal-places';
import { guessCode } from './literals';
import { INNER_READERS } from './markup';
import { MAY_NAME_FILE, fileRoleOf, isAbsolute, isRelative, possibleFilesIn } from './plausible';
import { Tokens } from './script-tokens';

const MOST_LINKS = 500;
const PICTURE_FOLDER = /^(\.\.\/)*(im(g|ages?)|pic(ture)?s|photos|slides|gallery|uploads|media)\//i;
const LONG_LINE = 2000;
const LONG_SCRIPT = 50_000;
const MODULE =
  /(?:^|[;}\n])(?:import\s?["'{*]|import \w{1,99} from|export\s?[{*]|export (?:default|const|function|class)\b)|import\.meta/;

/** A bundle or a library, whose strings are mostly defaults, examples and the names of its sources. */
const isLibrary = (text: string) =>
  text.length > LONG_SCRIPT || text.split('\n', 50).some(({ length }) => length > LONG_LINE);

/** Declares `name` as the script's own folder, after any "use strict", which must stay first. */
function declaration(source: Source, name: string): Edit | undefined {
  const tokens = new Tokens(source.text);
  let first = 0;
  while (tokens.at(first).kind === 'string' && tokens.at(first + 1).kind === ';') first += 2;
  if (tokens.at(first).kind === 'string' && !/^(name|var|const|function|class|if)$/.test(tokens.at(first + 1).kind))
    return undefined;
  if (tokens.at(first).kind === 'string') first++;
  const at = tokens.at(first).start;
  const folder = `document.currentScript.src.replace(/[?#].*/,"").replace(/[^/]*$/,"").replace(/['()]/g,escape)`;
  return editOf(source, at, at, `var ${name}=typeof document=="object"&&document.currentScript?${folder}:"";`);
}

/** No one relative path is right for pages in different folders, so the literal is made to start at the script's own. */
function fromFolder(name: string, before: string): Syntax {
  const folder = before === '"' || before === "'" ? `${before}+${name}+${before}` : `\${${name}}`;
  return { ...STRING_LITERAL, escape: (url) => (/^[a-z]+:/.test(url) ? '' : folder) + STRING_LITERAL.escape(url) };
}

export function guessInScriptFile(source: Source, found: Findings): void {
  const { text } = source;
  if (!MAY_NAME_FILE.test(text)) return;
  const isBundle = isLibrary(text);
  const isBelieved = (address: string) =>
    !isBundle ||
    (isAbsolute(address) ? isOwn(address, found) : address.startsWith('/') || PICTURE_FOLDER.test(address));
  // Libraries are long and seldom name a file, so they are read only if they seem to.
  const names = (name: string) => fileRoleOf(name) !== undefined && isBelieved(name);
  if (isBundle && ![...possibleFilesIn(text)].some((name) => names(name.replace(/\\/g, '')))) return;
  const name = `sitesip_${createHash('sha256').update(found.url).digest('hex').slice(0, 8)}`;
  const syntaxOf = ({ token }: Place) => fromFolder(name, text.charAt(token.start - 1));

  const before = found.links.length;
  const guesses = new Guesses(found, INNER_READERS);
  guessCode(source, guesses, { kind: 'file', syntaxOf });
  guesses.finish();
  const links = found.links
    .splice(before)
    .filter(({ text, role, isFile }) => isBelieved(text) && (isFile ?? role !== 'page'));
  const isRelinked = links.some((link) => link.use !== 'fixed' && !isRelative(link.text)) && !MODULE.test(text);
  const edit = isRelinked ? declaration(source, name) : undefined;
  const [whenLocal, pageBase] = [edit && [edit], { href: found.pageUrl }];
  for (const link of links.slice(0, MOST_LINKS)) {
    if (isRelative(link.text) && found.pageUrl === undefined) continue;
    // A relative one works as it is, since the copy keeps the site's folders.
    if (isRelative(link.text)) Object.assign(link, { use: 'fixed', base: pageBase });
    else if (whenLocal) link.whenLocal = whenLocal;
    else link.use = 'fixed';
    // The crawl takes no page's links from a script.
    if (link.role === 'page') link.role = 'object';
    found.links.push(link);
  }
}

const isOwn = (address: string, { url }: Findings) => URL.parse(address, url)?.host === URL.parse(url)?.host;
