// Reads a saved page or style sheet back from disk, and resolves its references.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { messageOf } from '../../../shared/errors';
import { formatBytes } from '../../../shared/text';
import { LIMITS } from '../base/limits';
import { findReferences, type Reference } from '../links/classic-links';
import { declarationIn, known } from '../links/encoding';
import { addressOf, textOf, type Address } from './addresses';
import { onDisk, statOf } from './disk';
import { acceptsTag } from './filters';
import type { WgetOptions } from './options';
import type { Held, WgetRun } from './run';

export interface Document {
  bytes: Buffer;
  /** `address` is undefined where the text is no URL. */
  links: { reference: Reference; address: Address | undefined }[];
  nofollow: boolean;
}

export function parseDocument(
  bytes: Buffer,
  { url, syntax = 'html', charset }: Partial<Held>,
  { selection, encodings }: WgetOptions,
): Document {
  const found = findReferences(bytes, syntax, (tag) => acceptsTag(selection, tag));
  // Servers label everything UTF-8 by default, and then the page itself knows better.
  const isMislabelled = known(charset) === 'utf-8' && !isUtf8(bytes);
  const stated = encodings.remote ?? (isMislabelled ? undefined : charset) ?? declarationIn(bytes, syntax)?.encoding;
  const encoding = encodings.isInternational ? stated : undefined;
  const links = found.all.map((reference) => {
    const base = reference.base === undefined ? url : (addressOf(reference.base, url, encoding)?.url ?? url);
    return { reference, address: addressOf(reference.text, base, encoding) };
  });
  return { bytes, links, nofollow: found.nofollow };
}

export const originalOf = ({ file, original }: Held): string => original ?? `${file}.orig`;

/** Undefined, after a warning, if it cannot be read. */
export function readDocument(run: WgetRun, held: Held): (Document & { file: string }) | undefined {
  // The links of a converted page no longer lead where the server's did.
  const hasOriginal = held.offset === undefined && run.options.saving.keepsOriginals && statOf(originalOf(held));
  const file = hasOriginal ? originalOf(held) : held.file;
  try {
    const size = (statOf(file)?.size ?? 0) - (held.offset ?? 0);
    if (size > LIMITS.documentBytes) throw new Error(`it is larger than ${formatBytes(LIMITS.documentBytes)}`);
    const bytes = Buffer.alloc(size);
    const descriptor = fs.openSync(onDisk(file), 'r');
    try {
      fs.readSync(descriptor, bytes, 0, size, held.offset ?? 0);
    } finally {
      fs.closeSync(descriptor);
    }
    return { ...parseDocument(bytes, held, run.options), file };
  } catch (error) {
    run.emit({ type: 'warning', message: `The links of ${textOf(file)} were not read: ${messageOf(error)}.` });
    return undefined;
  }
}
