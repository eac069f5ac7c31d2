// Finds what an earlier file held: among the versions, or in the copy if no run has replaced it since.
import fs from 'node:fs';
import path from 'node:path';
import { EXIT, UserError } from '../../../../shared/errors';
import { NOW, isSameFile, ownFileAt, type PastFile } from '../catalog/as-of';
import type { Database } from '../catalog/database';
import { versionOf } from '../catalog/kept-files';
import { latestStep, oldestKnownStep } from '../catalog/steps';
import { isPlainFileOf } from '../files/folders';
import { Store } from './store';

export function checkRunExists(db: Database, folder: string, run: number, least = 1): void {
  const latest = latestStep(db);
  if (Number.isInteger(run) && run >= least && run <= latest) return;
  throw new UserError(`${folder} has no run ${run}; its latest is run ${latest}.`, EXIT.usage);
}

export const droppedError = (folder: string, run: number): UserError =>
  new UserError(`What run ${run} left in ${folder} is no longer kept; "sitesip history" shows which runs are.`);

/** Throws unless the catalog can tell what the run left. */
export function checkRunIsKnown(db: Database, folder: string, run: number): void {
  checkRunExists(db, folder, run);
  if (run < oldestKnownStep(db)) throw droppedError(folder, run);
}

export class PastFiles {
  readonly #root: string;
  readonly #store: Store;

  constructor(
    private readonly db: Database,
    folder: string,
  ) {
    this.#root = fs.realpathSync.native(folder);
    this.#store = new Store(this.#root);
  }

  has(was: PastFile): boolean {
    return versionOf(this.db, was) !== undefined || this.#inCopy(was) !== undefined;
  }

  /** The bytes, or the path of a file that has them unless the user has edited it. */
  open(was: PastFile): Buffer | string | undefined {
    const version = versionOf(this.db, was);
    return (version && this.#store.open(version.name)) ?? this.#inCopy(was);
  }

  #inCopy(was: PastFile): string | undefined {
    const isCurrent = isSameFile(was, ownFileAt(this.db, was.writer, NOW));
    return isCurrent && isPlainFileOf(this.#root, was.file) ? path.join(this.#root, was.file) : undefined;
  }
}
