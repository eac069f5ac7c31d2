// Keeps the changes of a text and a little around them.
import type { DiffLine, FileDiff, Piece } from '../../../../shared/diff';

/** How much is kept of a long text that stayed, on each side that touches a change. */
const CONTEXT_LETTERS = 100;
const SHOWN_LETTERS = 150_000;
/** What an element costs the window, whatever its length. */
const LETTERS_A_PIECE = 20;
const SHOWN_REFERENCES = 2000;
const ELLIPSIS: Piece = { text: '…', mark: 'folded' };

/** These end at a space where there is one near, and never within a surrogate pair. */
const opening = (text: string) => text.slice(0, CONTEXT_LETTERS).replace(/(?<= )\S{1,20}$|[\ud800-\udbff]$/, '');
const closing = (text: string) => text.slice(-CONTEXT_LETTERS).replace(/^\S{1,20}(?= )|^[\udc00-\udfff]/, '');

function clipped(piece: Piece, keepsStart: boolean, keepsEnd: boolean): Piece[] {
  const { text, mark } = piece;
  if (mark || text.length <= CONTEXT_LETTERS * (Number(keepsStart) + Number(keepsEnd) + 0.5)) return [piece];
  return [...(keepsStart ? [{ text: opening(text) }] : []), ELLIPSIS, ...(keepsEnd ? [{ text: closing(text) }] : [])];
}

/** A change keeps the block on either side of it, and the heading that it stands under. Without changes, nothing is left. */
export function fold(lines: DiffLine[]): DiffLine[] {
  const isChange = (at: number) => (lines[at]?.change ?? 'same') !== 'same';
  const kept = new Set<number>();
  let heading = -1;
  for (const [at, { kind }] of lines.entries()) {
    if (kind === 'heading') heading = at;
    if (isChange(at)) for (const near of [heading, at - 1, at, at + 1]) kept.add(near);
  }
  if (kept.size === 0) return [];
  const shown: DiffLine[] = [];
  for (const [at, line] of lines.entries()) {
    // Whatever shows a difference has named the page already.
    if (line.kind === 'title' && !isChange(at)) continue;
    if (kept.has(at)) {
      const last = line.pieces.length - 1;
      const pieces = line.pieces.flatMap((piece, place) =>
        isChange(at)
          ? clipped(piece, place > 0, place < last)
          : clipped(piece, isChange(at - 1) || !isChange(at + 1), isChange(at + 1)),
      );
      shown.push({ ...line, pieces });
    } else if (shown.at(-1)?.change !== 'folded') shown.push({ kind: 'text', change: 'folded', pieces: [] });
  }
  return shown;
}

/** Megabytes of marked text would hold up the window, and nobody reads them. */
export function cutShort(diff: FileDiff): FileDiff {
  const lines: DiffLine[] = [];
  let left = SHOWN_LETTERS;
  for (const line of diff.lines) {
    const pieces: Piece[] = [];
    for (const piece of line.pieces) {
      if (left <= 0) break;
      pieces.push({ ...piece, text: piece.text.slice(0, left) });
      left -= piece.text.length + LETTERS_A_PIECE;
    }
    lines.push({ ...line, pieces });
    if (left <= 0) break;
  }
  const isCut = left <= 0 || diff.references.length > SHOWN_REFERENCES;
  return isCut ? { ...diff, lines, references: diff.references.slice(0, SHOWN_REFERENCES), isCut } : diff;
}
