// A copy's history, restoring and serving, with the arguments checked that a program without types can get wrong.
import path from 'node:path';
import { parseAddress, publicAddress } from '../../shared/address';
import { EXIT, UserError } from '../../shared/errors';
import type { History, PageVersion, Restored } from '../../shared/history';
import { readHistory, readVersions } from '../engine/inspect/history';
import { dropVersions, restoreRun } from '../engine/mirror/versions/restore';
import { serveCopy } from '../engine/replay/serve';
import type { ServeOptions, Served } from './api';

function folderOf(given: unknown): string {
  if (typeof given === 'string' && given !== '') return path.resolve(given);
  throw new UserError('The folder of a copy must be given as a path.', EXIT.usage);
}

function runOf(given: unknown): number {
  if (typeof given === 'number') return given;
  throw new UserError('A run must be given as its number.', EXIT.usage);
}

export const historyOf = (folder: string): Promise<History> => readHistory(folderOf(folder));
export const restoreTo = (folder: string, run: number): Promise<Restored> => restoreRun(folderOf(folder), runOf(run));
export const dropVersionsOf = (folder: string): Promise<void> => dropVersions(folderOf(folder));

export async function versionsOf(folder: string, address: string): Promise<PageVersion[]> {
  const url = publicAddress(parseAddress(address));
  const versions = await readVersions(folderOf(folder), url);
  if (!versions) throw new UserError(`${url} was never seen: no page copied into ${folder} links to it.`);
  return versions;
}

export function serveFolder(folder: string, { port = 0, run }: ServeOptions): Promise<Served> {
  const stop = new AbortController();
  return new Promise((resolve, reject) => {
    const close = () => (stop.abort(), done);
    const shown = run === undefined ? run : runOf(run);
    const done: Promise<void> = serveCopy(folderOf(folder), port, stop.signal, (url) => resolve({ url, close }), shown);
    done.catch(reject);
  });
}
