// A saved page's title, without parsing the page.
import fs from 'node:fs';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { decodeHTML } from 'entities';
import { decodeDocument } from '../links/encoding';
import { tidy } from './reading-elements';

/** Some pages put all their styles before the title. */
const HEAD_BYTES = 256 * 1024;
const LONGEST_TITLE = 200;

function headOf(file: string): Buffer {
  const fd = fs.openSync(file, 'r');
  try {
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.subarray(0, fs.readSync(fd, head));
  } finally {
    fs.closeSync(fd);
  }
}

/** '' if it has none, or can't be read. `charset` is the one that the server named. */
export function titleOfFile(file: string, charset?: string): string {
  try {
    const head = headOf(file);
    const text = new TextDecoder(decodeDocument(head, 'html', charset).source.encoding).decode(head);
    // A drawing's title is not the page's.
    const [, title = ''] = /<title\b[^<>]*>([^]*?)(?:<\/title|$)/i.exec(text.replace(/<svg\b[^]*/i, '')) ?? [];
    return tidy(decodeHTML(title.slice(0, 10 * LONGEST_TITLE))).slice(0, LONGEST_TITLE);
  } catch {
    return '';
  }
}
