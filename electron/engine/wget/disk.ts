// The file system, by byte strings.
import fs from 'node:fs';
import path from 'node:path';
import { fileFault } from '../../../shared/errors';
import { textOf } from './addresses';
import type { Saving } from './options';

export class FileFailure extends Error {
  constructor(verb: string, file: string, cause: unknown) {
    super(`cannot ${verb} ${textOf(file)}: ${fileFault(cause)}`);
  }
}

export const onDisk = (file: string): Buffer => Buffer.from(file, 'latin1');

export function tryTo<T>(verb: string, file: string, action: (path: Buffer) => T): T {
  try {
    return action(onDisk(file));
  } catch (error) {
    throw new FileFailure(verb, file, error);
  }
}

export function statOf(file: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(onDisk(file), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const exists = (file: string): boolean => statOf(file, fs.lstatSync) !== undefined;
export const remove = (file: string): void => tryTo('remove', file, (name) => fs.rmSync(name, { force: true }));
export const rename = (from: string, to: string): void =>
  tryTo('write', to, (name) => fs.renameSync(onDisk(from), name));

/** The name itself if it is free, or else the first free one of name.1, name.2 and so on. */
export function freeName(file: string, ending = ''): string {
  let name = file + ending;
  for (let number = 1; exists(name); number++) name = `${file}.${number}${ending}`;
  return name;
}

/** A file that stands where the last folder belongs gives way: it was that folder's page, saved without its slash. */
export function makeFolderFor(file: string, root: string): void {
  const folder = path.posix.dirname(file);
  const found = statOf(folder);
  if (found?.isDirectory()) return;
  if (found?.isFile() && folder.length > root.length) remove(folder);
  tryTo('create the folder', folder, (name) => fs.mkdirSync(name, { recursive: true }));
}

export function makeWay(file: string, { backups, unlinksFirst }: Saving): void {
  if (backups > 0 && statOf(file)?.isFile()) {
    for (let number = backups; number > 0; number--) {
      const older = number === 1 ? file : `${file}.${number - 1}`;
      if (exists(older)) rename(older, `${file}.${number}`);
    }
  }
  if (unlinksFirst) remove(file);
}

export function setTime(file: string, timeMs: number): void {
  try {
    if (statOf(file)?.isFile()) fs.utimesSync(onDisk(file), new Date(), new Date(timeMs));
  } catch {
    // Someone else's file can be written and still not be dated, and its content is what was asked for.
  }
}

export interface Sink {
  write(chunk: Buffer): void | Promise<void>;
  close(): void;
}

export function openFile(file: string, appends: boolean): Sink {
  const descriptor = tryTo('write', file, (name) => fs.openSync(name, appends ? 'a' : 'w'));
  return {
    write: (chunk) => tryTo('write', file, () => fs.writeFileSync(descriptor, chunk)),
    close: () => tryTo('write', file, () => fs.closeSync(descriptor)),
  };
}

export const streamSink = (stream: NodeJS.WritableStream): Sink => ({
  write: (chunk) =>
    new Promise((resolve, reject) =>
      stream.write(chunk, (error) => (error ? reject(new FileFailure('write', 'the output', error)) : resolve())),
    ),
  close: () => undefined,
});
