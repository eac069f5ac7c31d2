import fs from 'node:fs';
import { codeOf } from '../../../../shared/errors';

function copyBytes(from: string, to: string): void {
  const chunk = Buffer.allocUnsafe(1024 * 1024);
  const source = fs.openSync(from, 'r');
  try {
    fs.writeFileSync(to, '');
    for (let read; (read = fs.readSync(source, chunk)) > 0;) fs.appendFileSync(to, chunk.subarray(0, read));
  } finally {
    fs.closeSync(source);
  }
}

/** Node's own copying also sets the permissions, and gives up on a drive that refuses that. */
export function copyFile(from: string, to: string): void {
  try {
    fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  } catch (error) {
    if (!/^(EPERM|ENOTSUP|ENOSYS)$/.test(codeOf(error))) throw error;
    copyBytes(from, to);
  }
}
