// The file that a URL is saved as. Names are byte strings, and no name from a server can leave the folder.
import { isUtf8 } from 'node:buffer';
import { percentEncodeAfterEncoding } from '@exodus/bytes/whatwg.js';
import { bareHost } from '../base/url-facts';
import { known } from '../links/encoding';
import { bytesOf, escapeByte, isFtp, pathOf, textOf, toUtf8, unescapeBytes } from './addresses';
import type { Encodings, Naming, WgetOptions } from './options';

/** Leaves room for a number and an ending such as .orig within the usual 255. */
const LONGEST_NAME_BYTES = 236;

function escaped(name: string, naming: Naming): string {
  if (name === '..') return '%2E%2E';
  const isWindows = naming.system === 'windows' || process.platform === 'win32';
  // Only Linux takes any bytes for a name.
  const escapesHigh = naming.escapesNonAscii || (process.platform !== 'linux' && !isUtf8(Buffer.from(name, 'latin1')));
  const safe = name.replace(/[\0-\x1f\x7f-\xff/\\|:?"*<>]/g, (byte) => {
    if (byte === '/' || byte === '\0') return escapeByte(byte);
    const isEscaped = byte > '\x7f' ? escapesHigh : byte < ' ' || byte === '\x7f' ? naming.escapesControls : isWindows;
    return isEscaped ? escapeByte(byte) : byte;
  });
  const cut = safe.slice(0, LONGEST_NAME_BYTES);
  if (naming.letterCase === 'kept') return cut;
  return cut.replace(/[a-z]+/gi, (word) => (naming.letterCase === 'lower' ? word.toLowerCase() : word.toUpperCase()));
}

function inLocalEncoding(bytes: string, { local, remote }: Encodings): string {
  const encoding = known(local);
  const name = encoding && !isUtf8(Buffer.from(bytes, 'latin1')) ? toUtf8(bytes, remote) : bytes;
  if (!encoding || encoding.startsWith('utf-') || !isUtf8(Buffer.from(name, 'latin1'))) return name;
  return name.replace(/[\x80-\xff]+/g, (run) => {
    const encoded = percentEncodeAfterEncoding(encoding, textOf(run), '');
    // What the encoding lacks comes back as a character reference.
    return encoded.includes('%26%23') ? run : unescapeBytes(encoded);
  });
}

function foldersOf(url: URL, naming: Naming): string[] {
  const port = url.port && `${naming.system === 'windows' ? '+' : ':'}${url.port}`;
  return [
    ...(naming.hasSchemeFolder ? [url.protocol.slice(0, -1)] : []),
    ...(naming.hasHostFolder ? [escaped(bareHost(url), { ...naming, letterCase: 'kept' }) + port] : []),
  ];
}

/** `given` takes the place of the URL's own name and query. */
export function localName(url: URL, { common, naming, encodings }: WgetOptions, given?: string): string {
  const tidy = (name: string) => escaped(inLocalEncoding(name, encodings), naming);
  const folders = url.pathname.split('/').slice(1, -1).filter(Boolean).slice(naming.cutFolders).map(unescapeBytes);
  const query = isFtp(url) ? undefined : /\?(.*)/.exec(url.href)?.[1];
  const ending = query === undefined ? '' : (naming.system === 'windows' ? '@' : '?') + unescapeBytes(query);
  const name = given ?? (pathOf(url).name || bytesOf(naming.defaultPage)) + ending;
  const prefix = common.folder === '' || common.folder === '.' ? [] : [bytesOf(common.folder).replace(/\/+$/, '')];
  return [...prefix, ...(naming.hasFolders ? [...foldersOf(url, naming), ...folders.map(tidy)] : []), tidy(name)].join(
    '/',
  );
}

export const looksLikePage = (name: string): boolean => /\.(.?html|htm)$/i.test(name);
