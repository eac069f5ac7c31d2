// From disk a browser refuses masks and icon sprites in other files, so small ones are put into the document that uses them.
import { attributeOf } from './html-tag';
import { forEachElement } from './html-tags';

export interface Embeddable {
  bytes: Buffer;
  type: string;
  charset: string | null;
  /** Of the bytes that the server sent. */
  checksum: number;
}

export const MAX_EMBEDDED_BYTES = 1024 * 1024;
/** For subtitles, and for a sprite, of which a page takes only a part. */
export const MAX_SOURCE_BYTES = 8 * MAX_EMBEDDED_BYTES;

export const dataUrl = ({ bytes, type }: Pick<Embeddable, 'bytes' | 'type'>): string =>
  `data:${type};base64,${bytes.toString('base64')}`;

/**
 * The sprite's symbols by id, as ASCII markup: those that need nothing else of their file, and hold nothing that could
 * run. Only a copy without `findsMore` is made so; the others use sprites/.
 */
export function symbolsOf({ bytes }: Embeddable): Map<string, string> {
  const text = bytes.toString();
  const symbols = new Map<string, string>();
  let end = 0;
  forEachElement(text, true, (element) => {
    const id = element.name === 'symbol' && element.start >= end ? attributeOf(element, 'id') : undefined;
    if (!id) return false;
    end = text.indexOf('</symbol>', element.end);
    if (end < 0) return true;
    const markup = `${text.slice(element.start, end)}</symbol>`;
    const isInert =
      !/href|url\(|[\s"'/]on\w+\s*=|<(?!\/?(symbol|g|path|circle|ellipse|rect|line|polyline|polygon|title|desc)[\s/>])/i.test(
        markup,
      );
    if (isInert)
      symbols.set(
        text.slice(id.valueStart, id.valueEnd),
        markup.replace(/[^\0-\x7f]/gu, (char) => `&#${char.codePointAt(0) ?? 0};`),
      );
    return false;
  });
  return symbols;
}
