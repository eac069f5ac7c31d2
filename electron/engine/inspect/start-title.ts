// A saved page's title, without parsing the page.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { decodeHTML } from 'entities';
import { decodeDocument } from '../links/encoding';
import { readStart } from '../mirror/files/read-start';
import { tidy } from './reading-elements';

/** Some pages put all their styles before the title. */
const HEAD_BYTES = 256 * 1024;
const LONGEST_TITLE = 200;

/** '' if it has none, or can't be read. `charset` is the one that the server named. */
export function titleOfFile(file: string, charset?: string): string {
  try {
    const head = readStart(file, HEAD_BYTES);
    const text = new TextDecoder(decodeDocument(head, 'html', charset).source.encoding).decode(head);
    // A drawing's title is not the page's.
    const [, title = ''] = /<title\b[^<>]*>([^]*?)(?:<\/title|$)/i.exec(text.replace(/<svg\b[^]*/i, '')) ?? [];
    return tidy(decodeHTML(title.slice(0, 10 * LONGEST_TITLE))).slice(0, LONGEST_TITLE);
  } catch {
    return '';
  }
}
