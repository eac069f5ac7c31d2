import os from 'node:os';

/** Enough to let the window go first, and too little to starve the work when other programs are busy. */
const NICENESS = 10;

/** For a worker thread. Only on Linux has a thread a priority of its own, and only root may raise it. */
export function yieldToWindow(): void {
  if (process.platform === 'linux' && os.getPriority() < NICENESS) os.setPriority(NICENESS);
}
