const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;

export const isPassingStatus = (status: number): boolean => status >= 500 || status === 408 || status === 429;

/** Grows by a second with each attempt, up to `longestMs`. */
export const linearBackOffMs = (attempt: number, longestMs: number): number => Math.min(attempt * 1000, longestMs);

/** Doubles with each attempt. The jitter keeps items that failed together from coming back together. */
export const backOffMs = (attempt: number): number =>
  Math.min(FIRST_WAIT_MS * 2 ** (attempt - 1), LONGEST_WAIT_MS) * (0.75 + Math.random() / 2);
