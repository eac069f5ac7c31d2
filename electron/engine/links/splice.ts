// Replaces byte ranges and nothing else, and remembers how to put them back.
import { borrow, shorten } from '../base/buffer-pool';

/** Replaces the bytes from `start` to `end`. `text` holds one byte to a character. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

const byPlace = (a: Splice, b: Splice) => a.start - b.start || a.end - b.end;

/**
 * The new bytes, and the splices that turn them back into the old. A splice that overlaps an earlier one is dropped.
 * If there are any, the new bytes are borrowed.
 */
export function splice(bytes: Buffer, splices: Splice[]): { bytes: Buffer; undo: Splice[] } {
  if (splices.length === 0) return { bytes, undo: [] };
  // The old bytes go at the end, and move forward from there: that takes no view of each piece.
  const shift = splices.reduce((sum, { text }) => sum + text.length, 0);
  const result = borrow(shift + bytes.length);
  result.set(bytes, shift);
  const undo: Splice[] = [];
  let read = 0;
  let written = 0;
  for (const { start, end, text } of splices.toSorted(byPlace)) {
    if (start < read) continue;
    result.copyWithin(written, shift + read, shift + start);
    written += start - read;
    undo.push({ start: written, end: written + text.length, text: bytes.toString('latin1', start, end) });
    written += result.write(text, written, 'latin1');
    read = end;
  }
  result.copyWithin(written, shift + read);
  return { bytes: shorten(result, written + bytes.length - read), undo };
}
