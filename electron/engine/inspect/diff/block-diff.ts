// Compares two texts block by block, and then word by word within the blocks that were edited.
import type { DiffLine } from '../../../../shared/diff';
import { align } from './align';
import type { Block } from './page-blocks';
import { diffWords, likeness, wordsOf } from './word-diff';

/** Blocks that share fewer of their words read better as one removed and one added. */
const ALIKE = 0.4;
/** Blocks this short that take each other's place are shown as one, alike or not. */
const FEW_WORDS = 6;
const LOOK_AHEAD = 8;
/** After this, the rest of a text is shown in whole blocks. */
const WORDS_FOR_MS = 1000;

const whole = ({ kind, text }: Block, change: 'same' | 'added' | 'removed'): DiffLine => ({
  kind,
  change,
  pieces: [change === 'same' ? { text } : { text, mark: change }],
});

/** Finds for each old block the new one that it became, if any, keeping their order. */
function* replaced(old: Block[], now: Block[], deadlineMs: number): Generator<DiffLine> {
  const known = new Map<Block, Set<string>>();
  function words(block: Block): Set<string> {
    const found = known.get(block) ?? new Set(wordsOf(block.text));
    known.set(block, found);
    return found;
  }
  function score(block: Block | undefined, other: Block): number {
    if (!block || (block.kind === 'title') !== (other.kind === 'title')) return 0;
    const isShort = old.length === now.length && Math.max(words(block).size, words(other).size) <= FEW_WORDS;
    const isInPlace = isShort && block.kind === other.kind && old[at] === block && now[at] === other;
    return Math.max(likeness(words(block), words(other)), isInPlace ? ALIKE : 0);
  }
  let [at, next] = [0, 0];
  for (const block of old) {
    const near = performance.now() < deadlineMs ? now.slice(next, next + LOOK_AHEAD) : [];
    const scores = near.map((other) => score(block, other));
    const best = Math.max(ALIKE, ...scores);
    const skipped = scores.indexOf(best);
    const partner = near[skipped];
    if (partner && score(old[at + 1], partner) <= best) {
      for (const other of near.slice(0, skipped)) yield whole(other, 'added');
      yield { kind: partner.kind, change: 'changed', pieces: diffWords(block.text, partner.text) };
      next += skipped + 1;
    } else yield whole(block, 'removed');
    at++;
  }
  for (const other of now.slice(next)) yield whole(other, 'added');
}

/** Every block of both texts, in order. */
export function diffBlocks(before: Block[], after: Block[]): DiffLine[] {
  const deadlineMs = performance.now() + WORDS_FOR_MS;
  // A heading often repeats the title, and must not be taken for it.
  const keys = (blocks: Block[]) => blocks.map(({ kind, text }) => (kind === 'title' ? `\n${text}` : text));
  return align(keys(before), keys(after)).flatMap((stretch) => {
    const now = after.slice(...stretch.after);
    return stretch.isSame
      ? now.map((block) => whole(block, 'same'))
      : [...replaced(before.slice(...stretch.before), now, deadlineMs)];
  });
}
