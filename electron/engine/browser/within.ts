import { setTimeout as sleep } from 'node:timers/promises';

/** Resolves to nothing if the step takes longer. The wait keeps no process alive. */
export const within = <T>(ms: number, step: Promise<T>): Promise<T | undefined> =>
  Promise.race([step, sleep(ms, undefined, { ref: false })]);
