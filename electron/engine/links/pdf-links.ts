// Finds the URI actions of a PDF document, also inside compressed object streams. The file is never changed.
import { constants, inflateSync } from 'node:zlib';
import { LIMITS } from '../base/limits';
import type { Findings } from './findings';

const URI = /\/URI\s*(?:\(((?:[^\\()]|\\[^]|\([^\\()]{0,200}\)){1,4000})\)|<([\da-f\s]{2,8000})>)/gi;
const CONTROLS: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  '\n': '',
  '\r': '',
  '\r\n': '',
};

function scanObjects(text: string, found: Findings): void {
  for (const [, literal, hex = ''] of text.matchAll(URI)) {
    const unescaped = literal?.replace(/\\(?:([0-7]{1,3})|(\r\n|[^]))/g, (_, octal?: string, char: string = '') =>
      octal ? String.fromCharCode(parseInt(octal, 8)) : (CONTROLS[char] ?? char),
    );
    const bytes =
      unescaped === undefined ? Buffer.from(hex.replace(/\s/g, ''), 'hex') : Buffer.from(unescaped, 'latin1');
    const isWide = bytes[0] === 0xfe && bytes[1] === 0xff;
    found.mention(isWide ? new TextDecoder('utf-16be').decode(bytes) : bytes.toString(), 'page');
  }
}

export function scanPdf(bytes: Buffer, found: Findings): void {
  const text = bytes.toString('latin1');
  // The strings of an encrypted document would only give noise.
  if (/\/Encrypt\s+\d+\s+\d+\s+R/.test(text)) return;
  scanObjects(text, found);
  let budget: number = LIMITS.documentBytes;
  for (let at = text.indexOf('/ObjStm'); at >= 0 && budget > 0; at = text.indexOf('/ObjStm', at)) {
    const keyword = text.indexOf('stream', at);
    at = text.indexOf('endstream', keyword);
    if (keyword < 0 || at < 0) return;
    const packed = bytes.subarray(keyword + (text[keyword + 6] === '\r' ? 8 : 7), at);
    let objects: Buffer;
    try {
      objects = inflateSync(packed, { maxOutputLength: budget, finishFlush: constants.Z_SYNC_FLUSH });
    } catch (error) {
      // Past the budget, stop. Any other stream was not deflated, and has been read as it is.
      if (error instanceof RangeError) return;
      continue;
    }
    budget -= objects.length;
    scanObjects(objects.toString('latin1'), found);
  }
}
