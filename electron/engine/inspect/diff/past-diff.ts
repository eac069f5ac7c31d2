// Fetches two versions from a copy's past for comparing.
import type { FileDiff, GonePage } from '../../../../shared/diff';
import { UserError } from '../../../../shared/errors';
import type { Difference } from '../../../../shared/history';
import type { SiteRef } from '../../../../shared/library';
import type { Past } from '../history';
import { readGone } from '../problems';
import { diffFile, isReadable, titleOf, type Content } from './file-diff';

/** The copy as two runs left it. */
export interface Span {
  from: number;
  to: number;
}

export const spanOf = (run: number): Span => ({ from: run - 1, to: run });

export function contentOf(past: Past, url: string, run: number): Content | undefined {
  const content = past.contentAt(url, run);
  return content && { ...content, charset: content.encoding ?? content.charset };
}

export function diffPast(past: Past, { from, to }: Span, difference: Difference, isBrief = false): FileDiff {
  const { url, type } = difference;
  const [bytesBefore, bytesAfter] = [past.sizeAt(url, from), past.sizeAt(url, to)];
  // A video is not read just to be weighed.
  const isRead = isReadable(type, Math.max(bytesBefore ?? 0, bytesAfter ?? 0));
  const [before, after] = isRead ? [contentOf(past, url, from), contentOf(past, url, to)] : [];
  return diffFile({ ...difference, bytesBefore, bytesAfter }, before, after, isBrief);
}

export async function goneFrom(past: Past, site: SiteRef, run: number): Promise<GonePage[]> {
  return (await readGone(site)).map((url) => ({ url, title: titleOf(contentOf(past, url, run), url) }));
}

/** Undefined for a run of which that can no longer be told. */
export function hasDifferences(past: Past, run: number): boolean | undefined {
  try {
    const [first] = past.differences(run - 1, run);
    return first !== undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
