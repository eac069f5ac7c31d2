import fs from 'node:fs';
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { LIMITS } from '../../base/limits';
import { decodeDocument, type TextSyntax } from '../../links/encoding';
import { readStart } from '../../mirror/files/read-start';
import type { CopyReader, SavedFile } from './copy-reader';

const SYNTAXES: Partial<Record<string, TextSyntax>> = { html: 'html', css: 'css', script: 'script' };

export function decodeText(bytes: Buffer, syntax: TextSyntax, charset: string | null, inherited?: string): string {
  const { encoding } = decodeDocument(bytes, syntax, charset ?? undefined, inherited).source;
  return new TextDecoder(encoding).decode(bytes);
}

/** A document's file, in the encoding that a browser would choose. Of an outsize one, only the start. */
export function readText(copy: CopyReader, saved: SavedFile): string | undefined {
  const full = copy.pathOf(saved);
  if (!full) return undefined;
  const bytes = readStart(full, Math.min(fs.statSync(full).size, 2 * LIMITS.documentBytes));
  const inherited = copy.copies.get(saved.id)?.encoding ?? undefined;
  return decodeText(bytes, SYNTAXES[saved.kind ?? ''] ?? 'xml', saved.charset, inherited);
}
