import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError, fileFault } from '../../shared/errors';
import { checksumOfFile } from '../engine/mirror/files/checksum';
import type { Head, Stored } from './api';

const isSame = (a: string, b: string) =>
  fs.statSync(a).size === fs.statSync(b).size && checksumOfFile(a) === checksumOfFile(b);

/** Writes beside the file and then renames, so that the file is always either the old one or the whole new one. */
export async function storeFile(
  named: string,
  head: Head,
  body: AsyncIterable<Buffer>,
  onlyIfChanged: boolean,
): Promise<Stored> {
  // The other successes have no body, or only a part of it.
  if (![200, 201, 203].includes(head.status))
    return { ...head, ok: head.ok || (onlyIfChanged && head.status === 304), changed: false };
  const exists = fs.existsSync(named);
  const file = exists ? fs.realpathSync(named) : named;
  const temporary = path.join(path.dirname(file), `.sitesip-${randomUUID()}`);
  try {
    if (exists && !fs.statSync(file).isFile()) throw new UserError(`Cannot write ${named}: it is not a plain file.`);
    await fs.promises.mkdir(path.dirname(file), { recursive: true });
    await fs.promises.writeFile(temporary, body, {
      flag: 'wx',
      flush: exists,
      mode: exists ? fs.statSync(file).mode : undefined,
    });
    const changed = !(onlyIfChanged && exists && isSame(file, temporary));
    const modifiedMs = Date.parse(head.headers['last-modified'] ?? '');
    if (modifiedMs > 0) fs.utimesSync(changed ? temporary : file, new Date(), new Date(modifiedMs));
    if (changed) fs.renameSync(temporary, file);
    return { ...head, changed };
  } catch (error) {
    throw error instanceof Error && 'syscall' in error
      ? new UserError(`Cannot write ${named}: ${fileFault(error)}.`)
      : error;
  } finally {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
  }
}
