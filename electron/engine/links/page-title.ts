// A page's title, without parsing the page. It is '' if there is none.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { decodeHTML } from 'entities';
import { tidy } from '../../../shared/text';
import { decodeDocument } from './encoding';

/** Some pages put all their styles before the title. */
export const TITLE_WITHIN_BYTES = 256 * 1024;
const LONGEST = 200;
/** A drawing's title is not the page's. */
const TITLE_OR_DRAWING = /<svg[\s>]|<title\b[^<>]{0,200}>((?:(?!<\/title)[^]){0,2000})/i;

export const titleInText = (html: string): string =>
  tidy(decodeHTML(TITLE_OR_DRAWING.exec(html)?.[1] ?? '')).slice(0, LONGEST);

/** `charset` is the one that the server named. The start of the page will do. */
export function titleIn(page: Buffer, charset: string | null | undefined): string {
  // The end of a tag is never the middle of a letter, which would make the page look like another encoding.
  const whole = page.subarray(0, page.lastIndexOf('>', TITLE_WITHIN_BYTES) + 1);
  const { encoding } = decodeDocument(whole, 'html', charset ?? undefined).source;
  return titleInText(new TextDecoder(encoding).decode(page.subarray(0, TITLE_WITHIN_BYTES)));
}
