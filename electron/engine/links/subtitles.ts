// From disk a browser refuses a <track> in another file, so the page holds its subtitles itself.
import { isUtf8 } from 'node:buffer';
import { TextDecoder, getBOMEncoding } from '@exodus/bytes/encoding.js';
import { isUtf16 } from './document-source';
import { dataUrl, type Embeddable } from './embedding';
import { known } from './encoding';

/** No browser reads SubRip, but the players that pages bring along do. */
const SUBRIP = /^\s*\d+\s+\d+:\d+:\d+[,.]\d+ +-->/;

/** Undefined if the file holds no subtitles. Its stated type is not asked, as no browser asks it. */
export function subtitlesUrl({ bytes, charset }: Embeddable): string | undefined {
  const stated = known(charset ?? undefined);
  // Servers label everything alike, and text that is valid UTF-8 is hardly ever anything else.
  const isPlain = isUtf8(bytes) && !(stated && isUtf16(stated));
  const text = new TextDecoder(getBOMEncoding(bytes) ?? (isPlain ? 'utf-8' : (stated ?? 'windows-1252'))).decode(bytes);
  const type = /^\s*WEBVTT/.test(text) ? 'text/vtt' : SUBRIP.test(text) ? 'text/plain' : undefined;
  return type && dataUrl({ bytes: Buffer.from(text.trimStart()), type: `${type};charset=utf-8` });
}
