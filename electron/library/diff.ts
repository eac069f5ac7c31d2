import path from 'node:path';
import type { CopyDiff } from '../../shared/diff';
import { EXIT, UserError } from '../../shared/errors';
import { readDiff } from '../engine/inspect/diff/copy-diff';
import type { DiffOptions } from './api';

export async function diffCopy(folder: string, { signal, url, ...runs }: DiffOptions = {}): Promise<CopyDiff> {
  if (!folder) throw new UserError('diff() needs a folder.', EXIT.usage);
  for (const [name, run] of Object.entries<number | undefined>(runs)) {
    if (!['run', 'from', 'to'].includes(name)) throw new UserError(`diff() has no option "${name}".`, EXIT.usage);
    if (run !== undefined && !Number.isInteger(run))
      throw new UserError(`The option "${name}" takes the number of a run.`, EXIT.usage);
  }
  const diff = await readDiff(path.resolve(folder), { ...runs, url: url?.toString() }, signal);
  signal?.throwIfAborted();
  return diff;
}
