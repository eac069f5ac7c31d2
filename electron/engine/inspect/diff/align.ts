// Lines up two lists of strings, with a bound on the work.
import { diffArrays } from 'diff';

/** The algorithm's work grows with the square of this. */
const MOST_EDITS = 1000;
const LONGEST_MS = 500;

/** A stretch that is the same in both lists, or else one that was replaced. Each side is a start and an end. */
export interface Stretch {
  isSame: boolean;
  before: [number, number];
  after: [number, number];
}

/** The places between `start` and `end` of what the other list has too. */
function sharedPlaces(list: string[], start: number, end: number, other: Set<string>): number[] {
  const places = [];
  for (let at = start; at < end; at++) if (other.has(list[at] ?? '')) places.push(at);
  return places;
}

/** What only one list has can match nothing, so a rewritten page leaves the library little to do. */
function* matches(before: string[], after: string[]): Generator<[number, number]> {
  let [start, endBefore, endAfter] = [0, before.length, after.length];
  for (; start < endBefore && before[start] === after[start]; start++) yield [start, start];
  while (endBefore > start && endAfter > start && before[endBefore - 1] === after[endAfter - 1]) {
    endBefore--;
    endAfter--;
  }
  const old = sharedPlaces(before, start, endBefore, new Set(after.slice(start, endAfter)));
  const now = sharedPlaces(after, start, endAfter, new Set(before.slice(start, endBefore)));
  const parts = diffArrays(
    old.map((at) => before[at]),
    now.map((at) => after[at]),
    { maxEditLength: MOST_EDITS, timeout: LONGEST_MS },
  );
  let [inOld, inNow] = [0, 0];
  // Where the library gives up, the whole middle counts as replaced.
  for (const { added, removed, count } of parts ?? []) {
    for (let step = 0; !added && !removed && step < count; step++)
      yield [old[inOld + step] ?? 0, now[inNow + step] ?? 0];
    if (!added) inOld += count;
    if (!removed) inNow += count;
  }
  while (endBefore < before.length) yield [endBefore++, endAfter++];
}

export function align(before: string[], after: string[]): Stretch[] {
  const stretches: Stretch[] = [];
  let [atBefore, atAfter] = [0, 0];
  function reach(isSame: boolean, toBefore: number, toAfter: number): void {
    if (toBefore === atBefore && toAfter === atAfter) return;
    const last = stretches.at(-1);
    if (last?.isSame === isSame) [last.before[1], last.after[1]] = [toBefore, toAfter];
    else stretches.push({ isSame, before: [atBefore, toBefore], after: [atAfter, toAfter] });
    [atBefore, atAfter] = [toBefore, toAfter];
  }
  for (const [inBefore, inAfter] of matches(before, after)) {
    reach(false, inBefore, inAfter);
    reach(true, inBefore + 1, inAfter + 1);
  }
  reach(false, before.length, after.length);
  return stretches;
}
