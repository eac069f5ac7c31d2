// The pictures of a page: files of the copy, and those that the page holds itself.
import { createHash } from 'node:crypto';
import { readStart } from '../../mirror/files/read-start';
import { publicName, type CopyReader } from '../source/copy-reader';

export interface Picture {
  /** Its path in the copy, or one made from its bytes. */
  name: string;
  /** By its first bytes, since servers and names are often wrong. */
  type: string;
  /** The bytes, or the path of a file that holds them. */
  content: Buffer | string;
}

const OPENING_BYTES = 4096;
const SIGNATURES: [type: string, extension: string, opening: RegExp][] = [
  ['image/png', 'png', /^\x89PNG/],
  ['image/jpeg', 'jpg', /^\xff\xd8\xff/],
  ['image/gif', 'gif', /^GIF8/],
  ['image/webp', 'webp', /^RIFF.{4}WEBP/s],
  ['image/avif', 'avif', /^.{4}ftypavi[fs]/s],
  ['image/bmp', 'bmp', /^BM.{4}\0{4}/s],
  ['image/x-icon', 'ico', /^\0\0\x01\0/],
  ['image/svg+xml', 'svg', /^(?![^]*<html)[^]*<(svg:)?svg[\s>]/i],
];

const typeOf = (bytes: Buffer) =>
  SIGNATURES.find(([, , opening]) => opening.test(bytes.toString('latin1', 0, OPENING_BYTES)))?.[0];
export const extensionFor = (type: string): string => SIGNATURES.find(([each]) => each === type)?.[1] ?? 'bin';

function bytesOf(dataUrl: string): Buffer {
  const [, head = '', body = ''] = /^([^,]*),(.*)/s.exec(dataUrl) ?? [];
  const raw = Buffer.from(body)
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(raw, /;\s*base64/i.test(head) ? 'base64' : 'latin1');
}

/** Undefined if the copy lacks it, or it is no picture. */
export function pictureIn(copy: CopyReader, source: string | Buffer, base: string): Picture | undefined {
  if (typeof source !== 'string' || /^\s*data:/i.test(source)) {
    const content = typeof source === 'string' ? bytesOf(source) : source;
    const type = typeOf(content);
    const name = createHash('sha256').update(content).digest('hex').slice(0, 16);
    return type ? { name: `pictures/${name}.${extensionFor(type)}`, type, content } : undefined;
  }
  const url = URL.parse(source, base);
  const saved = url ? copy.follow(url.href).saved : undefined;
  const content = saved && copy.pathOf(saved);
  const type = content && typeOf(readStart(content, OPENING_BYTES));
  return saved && content && type ? { name: publicName(saved), type, content } : undefined;
}
