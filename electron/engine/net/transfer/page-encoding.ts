import { getBOMEncoding, normalizeEncoding } from '@exodus/bytes/encoding.js';
import type { Headers } from './headers';

/** The encoding that a text's mark, its headers or, for markup, its opening names; by default UTF-8. */
export function encodingOf({ 'content-type': type = '' }: Headers, body: Buffer): string {
  const opening = /html|xml|^$/i.test(type) ? body.toString('latin1', 0, 1024) : '';
  const label = /(?:charset|<\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)/i.exec(`${type} ${opening}`)?.[1];
  return getBOMEncoding(body) ?? normalizeEncoding(label ?? '') ?? 'utf-8';
}
