// Whether a text that only a script gives a meaning is likely to be the whole address of a file or a page.
import type { Role } from '../../base/role';

const PICTURES = 'a?png|avif|bmp|gif|ico|jpe?g|jxl|svg|webp';
const MEDIA = 'mp[34]|m4[av]|webm|og[agv]|opus|wav|flac|mov|m3u8|vtt|swf|glb';
const DOCUMENTS = 'pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|epub|zip';
const ending = (extensions: string) => new RegExp(`\\.(?:${extensions})$`, 'i');
const ROLES: [RegExp, Role][] = [
  [ending(PICTURES), 'image'],
  [ending(MEDIA), 'object'],
  [ending(DOCUMENTS), 'page'],
  [ending('m?js'), 'script'],
  [ending('css'), 'style'],
];
const PAGE_ENDING = ending('[sx]?html?|php\\d?|aspx?|jsp|cfm|cgi');

/** Spares nearly every text a closer look. */
export const MAY_NAME_FILE = new RegExp(`\\.(?:${PICTURES}|${MEDIA}|${DOCUMENTS})(?![\\w(.])`, 'i');

const MOST_CHARS = 2000;
/** Markup, patterns, and the placeholders of templates and of printf. */
const NOT_IN_ADDRESS = /[\0-\x1f<>"`\\{}|^*$]|%(?![\da-f]{2})|%7B|\[\[|\/:\w|__[A-Z]+__|^[\s.#]*$/i;
/** A space may stand in a name, but only once a path has begun. */
const PROSE = /^[^/]* |[,:;] | \//;
const SEVERAL = new RegExp(`\\.(?:${PICTURES}|${MEDIA}|${DOCUMENTS})[,; ]`, 'i');
/** An ending that a script adds to a name, such as `_on.gif`, or a selector. */
const SUFFIX = /^[_@#-][^/]*$|(^|\/)\.[^/]*$/;
const COUNTER = /(^|\/)(__utm|pixel|beacon|track(er|ing)?|collect|counter|hit|ping|[a-z])\.gif$/i;
/** The guard takes whatever ends like a file for one, which is safe only of what a browser asks for unbidden. */
const COMMAND = /(^|\/)(delete|remove|destroy|trash|purge|rotate|approve|(un)?publish)\//i;

export const pathOf = (text: string): string => text.replace(/[?#].*/s, '');
export const isAbsolute = (text: string): boolean => /^(https?:)?\/\//i.test(text);
export const isRelative = (text: string): boolean => !/^(https?:|\/)/i.test(text);

export const isAddress = (text: string): boolean =>
  text.length <= MOST_CHARS && !NOT_IN_ADDRESS.test(text) && !PROSE.test(text) && !/^(?!https?:)[\w+.-]+:/i.test(text);

/** A document, such as a PDF, has the role of a link's target. */
export function fileRoleOf(text: string): Role | undefined {
  if (!isAddress(text) || /[?&=]$/.test(text)) return undefined;
  const path = pathOf(text).replace(/^(https?:)?\/\/[^/]*/i, '');
  if (
    SUFFIX.test(path) ||
    COMMAND.test(path) ||
    SEVERAL.test(path) ||
    (isAbsolute(text) && COUNTER.test(path)) ||
    /^[^/]*[=('[]/.test(path)
  )
    return undefined;
  return ROLES.find(([pattern]) => pattern.test(path))?.[1];
}

const hasPageEnding = (text: string): boolean => PAGE_ENDING.test(pathOf(text)) && !SUFFIX.test(pathOf(text));

export const looksLikePage = (text: string): boolean =>
  isAddress(text) && (/^(https?:\/\/|\.{0,2}\/)|^[\w/-]+\/$/i.test(text) || hasPageEnding(text));

const wordsOf = (name: string) => name.replace(/([a-z])(?=[A-Z])/g, '$1-').toLowerCase();
const FOR_MACHINES =
  /(^|[^a-z])(og|seo|twitter|schema|share|sharing|pin-media|analytics|tracking|gtm|ga|clipboard|delete|remove|destroy|endpoint)([^a-z]|$)/;
const FOR_READING = /(^|[^a-z])(title|caption|label|text|description|message|tooltip)$/;
const FOR_NAMING = /(name|(^|[^a-z])(alt|id|key|slug|type|path|download))$/;

/** Whether what is kept under this key or attribute goes to other programs, and to no reader. */
export const isForMachines = (name: string): boolean => FOR_MACHINES.test(wordsOf(name));

/** Whether the text, under this key or attribute, is shown as words or tells one thing from another. */
export function isLabel(name: string, text: string): boolean {
  const words = wordsOf(name);
  const isName = FOR_NAMING.test(words) && !/^(img|image|pic|picture|photo)-?name$/.test(words);
  return isName ? !text.includes('/') : FOR_READING.test(words);
}

/** The strings of a script that may name a file, found without reading the script. */
export function* possibleFilesIn(code: string): Generator<string> {
  let from = 0;
  for (const { 0: extension, index } of code.matchAll(new RegExp(MAY_NAME_FILE, 'gi'))) {
    const before = code.slice(Math.max(from, index - MOST_CHARS), index);
    from = index + extension.length;
    yield before.slice(Math.max(...['"', "'", '`', '('].map((mark) => before.lastIndexOf(mark))) + 1) + extension;
  }
}
