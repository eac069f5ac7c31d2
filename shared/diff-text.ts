// A difference in words, for the terminal and the window alike.
import type { Extent, FileDiff } from './diff';
import { formatBytes } from './text';

export const EXTENT_NOTES: Partial<Record<Extent, string>> = {
  references: 'The text is the same.',
  menus: 'Only its menus changed.',
  markup: 'It reads the same; only its markup or spacing changed.',
  unknown: 'One of the two versions was not kept, so they cannot be compared.',
};

export function sizesText({ bytesBefore, bytesAfter }: Pick<FileDiff, 'bytesBefore' | 'bytesAfter'>): string {
  const sizes = [bytesBefore, bytesAfter].filter((bytes) => bytes !== null);
  const [before, after] = sizes.map(formatBytes);
  // Rounding would hide a small change.
  const isClose = before === after && bytesBefore !== bytesAfter;
  return sizes.map((bytes) => (isClose ? `${bytes.toLocaleString('en')} B` : formatBytes(bytes))).join(' → ');
}

/** Such a change is listed, but is no news. */
export const isMinor = ({ extent }: Pick<FileDiff, 'extent'>): boolean => extent === 'menus' || extent === 'markup';
