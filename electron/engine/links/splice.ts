// Replaces byte ranges and nothing else, and remembers how to put them back.

/** Replaces the bytes from `start` to `end`. `text` holds one byte to a character. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The new bytes, and the splices that turn them back into the old. A splice that overlaps an earlier one is dropped. */
export function splice(bytes: Buffer, splices: Splice[]): { bytes: Buffer; undo: Splice[] } {
  if (splices.length === 0) return { bytes, undo: [] };
  const room = splices.reduce((sum, { text }) => sum + text.length, bytes.length);
  const result = Buffer.allocUnsafe(room);
  const undo: Splice[] = [];
  let read = 0;
  let written = 0;
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < read) continue;
    written += bytes.copy(result, written, read, start);
    undo.push({ start: written, end: written + text.length, text: bytes.toString('latin1', start, end) });
    written += result.write(text, written, 'latin1');
    read = end;
  }
  written += bytes.copy(result, written, read);
  return { bytes: result.subarray(0, written), undo };
}
