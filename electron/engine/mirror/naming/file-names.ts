// The name that a URL would like: legal on Windows, macOS and Linux, and as readable as the URL.
import { createHash } from 'node:crypto';
import { extensionOf, percentDecode } from '../../base/url-facts';
import { withFittingExtension } from './extensions';

const MAX_NAME_BYTES = 200;
/** Leaves room for a folder such as C:\Users\name\Downloads\Sitesip within Windows' 260. */
const MAX_PATH_LENGTH = 215;
const MAX_FOLDERS_LENGTH = 130;
/** Of a name that is cut, enough stays to know it by. */
const LEAST_NAME_LENGTH = 24;
/** Besides what Windows forbids: characters that macOS ignores or refuses, or that disguise a name. */
const ILLEGAL = /[<>:"/\\|?*\p{Cc}\p{Cf}\p{Cn}\p{Cs}\u2028\u2029]|[. ]$/gu;
const ORDINARY = /^[\w.-]*\w$/;
const RESERVED = /^(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³])(?= *(\.|$))/i;

export const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** Equal for names that some file system takes for the same. */
export const nameKey = (name: string): string =>
  /^[ -~]*$/.test(name) ? name.toLowerCase() : name.toLowerCase().toUpperCase().toLowerCase().normalize('NFC');

const escapeBytes = (text: string) => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
const legal = (name: string) =>
  (ORDINARY.test(name) ? name : name.normalize('NFC').replace(ILLEGAL, escapeBytes)).replace(RESERVED, '$1_') || '_';

/** Puts `addition` between a name and its extension. */
export const beforeExtension = (name: string, addition: string): string =>
  name.replace(/(?<=[^/])(\.tar)?\.[a-z\d]{1,11}$|$/i, (extension) => addition + extension);

function shortened(name: string, maxLength: number): string {
  if (name.length <= maxLength && Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  const ending = `-${shortHash(name)}${/(\.tar)?\.[a-z\d]{1,11}$/i.exec(name)?.[0] ?? ''}`;
  let start = '';
  for (const char of name) {
    const longer = start + char + ending;
    if (longer.length > maxLength || Buffer.byteLength(longer) > MAX_NAME_BYTES) break;
    start += char;
  }
  return start + ending;
}

/** A path of at most `room` characters for a file, or the path itself if the room holds none. Its top folder stays. */
export function fittedPath(file: string, room: number): string {
  const folders = file.split('/');
  const name = folders.pop() ?? '';
  const mark = shortHash(folders.join('/'));
  for (let kept = folders.length; kept >= Math.min(1, folders.length); kept--) {
    const start = [...folders.slice(0, kept), ...(kept < folders.length ? [mark] : []), ''].join('/');
    const fitted = start + shortened(name, room - start.length);
    if (fitted.length <= room && room - start.length >= Math.min(name.length, LEAST_NAME_LENGTH)) return fitted;
  }
  return file;
}

export const hostName = (url: URL): string =>
  url.hostname.replaceAll(':', '-').replace(/^\./, '%2E') + (url.port ? `_${url.port}` : '');

export const lastName = (url: URL): string => percentDecode(url.pathname.slice(url.pathname.lastIndexOf('/') + 1));

/** Makes each name legal, and the path short enough. */
export function joinFolders(wanted: string[]): string {
  const names = wanted.map((name) => shortened(legal(name), 100));
  let length = 0;
  const fitting = names.filter((name) => (length += name.length + 1) <= MAX_FOLDERS_LENGTH);
  return (length <= MAX_FOLDERS_LENGTH + 40 ? names : [...fitting, shortHash(names.join('/'))]).join('/');
}

let lastFolder = { prefix: '', name: '' };

/** The folder for a URL's path without its last name. URLs come in runs from one folder, so the last is remembered. */
export function folderName(url: URL): string {
  const prefix = url.host + url.pathname.slice(0, url.pathname.lastIndexOf('/'));
  if (prefix !== lastFolder.prefix) {
    const names = url.pathname.split('/').slice(1, -1).map(percentDecode);
    lastFolder = { prefix, name: joinFolders([hostName(url), ...names]) };
  }
  return lastFolder.name;
}

/** The name within `folder` for a file that calls itself `own`. `search` is its decoded query with the `?`, or ''. */
export function fileName(folder: string, own: string, search: string, type: string): string {
  const typed = withFittingExtension(own, type);
  const name = search ? beforeExtension(typed, `@${search.slice(1)}`) : typed;
  // A query that ends in ".html" must not decide the file's type.
  const safe = name === typed || extensionOf(name) === extensionOf(typed) ? name : withFittingExtension(name, type);
  return shortened(legal(safe), MAX_PATH_LENGTH - folder.length - 1);
}

/** `type` is the content's MIME type, and `offered` a name from Content-Disposition. */
export function preferredName(url: URL, type: string, offered?: string): string {
  const folder = folderName(url);
  const search = offered === undefined ? percentDecode(url.search) : '';
  return `${folder}/${fileName(folder, offered ?? (lastName(url) || 'index'), search, type)}`;
}
