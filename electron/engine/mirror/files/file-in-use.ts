// On Windows a viewer or a virus scanner that has a file open keeps it from being replaced, removed or even read.
import fs from 'node:fs';
import { codeOf } from '../../../../shared/errors';

const WAITS_MS = [20, 50, 100, 200, 400];
/** Once this much has been waited in vain, the files are locked for longer than a scanner takes. */
const MOST_VAIN_MS = 3000;

export const isInUse = (error: unknown): boolean => /^(EPERM|EBUSY|EACCES|ETXTBSY|EISDIR)$/.test(codeOf(error));

/** `verb` is what can't be done to it, such as "replaced". */
export const inUseText = (file: string, verb: string): string =>
  `${file} cannot be ${verb}, as another program has it open or it is protected`;

/** As a sentence, for several. */
export function inUseSentence([first = '', ...others]: string[], verb: string, remedy: string): string {
  return `${inUseText(first, verb)}${others.length > 0 ? `, and so it is with ${others.length} more` : ''}; ${remedy}.`;
}

/** Costs the item that needed the file, and not the run. */
export class UnreadableFile extends Error {
  constructor(file: string) {
    super(inUseText(file, 'read'));
  }
}

/** For what can be done without. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

export class Patience {
  #vainMs = 0;

  /** For a step that nothing can go on without: after a moment, its error is thrown. */
  insist<T>(step: () => T): T {
    const results: T[] = [];
    this.attempt(() => results.push(step()));
    return results.length > 0 ? (results[0] as T) : step();
  }

  /** What can't be deleted now is dropped by a later run. */
  discard(absolute: string): void {
    const isFolder = fs.lstatSync(absolute, { throwIfNoEntry: false })?.isDirectory();
    this.attempt(() => (isFolder ? fs.rmSync(absolute, { recursive: true }) : removeFile(absolute)));
  }

  /** Tries a step for a moment, and returns false if the file stays in use. Any other error is thrown. */
  attempt(step: () => void): boolean {
    for (let tries = 0, waitedMs = 0; ; tries++) {
      try {
        step();
        return true;
      } catch (error) {
        if (!isInUse(error)) throw error;
        const waitMs = this.#vainMs < MOST_VAIN_MS ? WAITS_MS[tries] : undefined;
        if (waitMs === undefined) {
          this.#vainMs += waitedMs;
          return false;
        }
        // The order of writes and commits must not change meanwhile, so the thread sleeps.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
        waitedMs += waitMs;
      }
    }
  }
}

/** `fs.rmSync` takes a file that it may not delete for a folder, and then fails with another error. */
export function removeFile(absolute: string): void {
  try {
    fs.unlinkSync(absolute);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}
