// Which of a stream's renditions the copy takes, and how much of it.

export interface Rendition {
  /** 0 where it is not stated. */
  width: number;
  height: number;
  bandwidth: number;
}

/** Over a day of two-second segments. */
export const MAX_SEGMENTS = 50_000;
export const TOO_LONG = `it lists over ${MAX_SEGMENTS} segments, and only the first are taken`;
const MOST_LINES = 1080;

/** An upright video is 1080p by its width. */
const linesOf = ({ width, height }: Rendition) => Math.min(width || height, height);

/** The best up to 1080p or, if all are larger, the smallest. */
export function bestOf<T extends Rendition>(renditions: T[]): T | undefined {
  const rising = renditions.toSorted((a, b) => linesOf(a) - linesOf(b) || a.bandwidth - b.bandwidth);
  const fitting = rising.findLast((each) => linesOf(each) <= MOST_LINES);
  // Beside those that state a size, one that does not is mostly sound alone.
  return fitting && linesOf(fitting) > 0 ? fitting : (rising.find((each) => linesOf(each) > 0) ?? fitting);
}
