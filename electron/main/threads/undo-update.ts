import { undoChain } from '../../engine/inspect/diff/undo-chain';
import { readHistory } from '../../engine/inspect/history';
import { undoRun } from '../../engine/mirror/versions/restore';

export interface Undoing {
  folder: string;
  run: number;
  /** How the update is to stand afterwards, so that asking twice does it once. */
  isUndone: boolean;
}

/** Undoes or redoes an update. Returns a sentence on each thing that could not be put back. */
export async function undoUpdate({ folder, run, isUndone }: Undoing): Promise<string[]> {
  const chain = undoChain((await readHistory(folder)).runs, run);
  return chain.isUndone === isUndone ? [] : (await undoRun(folder, chain.last)).notes;
}
