// The paths within a copy, and its folders, which are never reached through a symbolic link.
import fs from 'node:fs';
import path from 'node:path';
import { UserError, codeOf } from '../../../../shared/errors';

/** Returns whether it had to be made. */
export function makeRealFolder(folder: string): boolean {
  const stat = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!stat) fs.mkdirSync(folder);
  else if (stat.isSymbolicLink())
    throw new UserError(`${folder} is a symbolic link, and Sitesip never writes through one.`);
  else if (!stat.isDirectory()) throw new UserError(`${folder} is a file, where the copy needs a folder.`);
  return !stat;
}

/** A catalog can come from anywhere, and so can a symbolic link. */
export function isPlainFileOf(root: string, file: string): boolean {
  if (/(^|[/\\])\.\.([/\\]|$)|^\.sitesip|^[/\\]/i.test(file)) return false;
  const full = path.join(root, file);
  return fs.existsSync(full) && fs.realpathSync.native(full) === full && fs.statSync(full).isFile();
}

export class Folders {
  /** Those seen to be real since the last batch. */
  readonly #real = new Set<string>();

  /** `umask` is in octal, or '' for the process's own, which a worker thread can't change. */
  constructor(
    readonly root: string,
    private readonly umask = '',
  ) {}

  pathOf(file: string): string {
    // Names come from the catalog, and a catalog can come from anywhere.
    if (/(^|[/\\])\.\.([/\\]|$)|^\.sitesip/i.test(file)) throw new Error('database disk image is malformed');
    return `${this.root}${path.sep}${file}`;
  }

  /** Gives a new file or folder the permissions that the mask leaves of `full`. */
  setMode(absolute: string, full: number): void {
    try {
      if (this.umask) fs.chmodSync(absolute, full & ~parseInt(this.umask, 8));
    } catch (error) {
      // As FAT does. To go on would leave readable what was meant to be private.
      if (!/^(EPERM|ENOTSUP|ENOSYS)$/.test(codeOf(error)) || process.platform === 'win32') throw error;
      throw new UserError(`Permissions cannot be set in ${this.root}; leave out --umask, or choose another folder.`);
    }
  }

  stat(file: string): fs.Stats | undefined {
    try {
      return fs.lstatSync(this.pathOf(file), { throwIfNoEntry: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
      throw error;
    }
  }

  /** Makes the folders that a file lies in. */
  makeFor(file: string): void {
    const folder = path.posix.dirname(file);
    if (folder === '.' || folder === '/' || this.#real.has(folder)) return;
    this.makeFor(folder);
    if (makeRealFolder(this.pathOf(folder))) this.setMode(this.pathOf(folder), 0o777);
    this.#real.add(folder);
  }

  /** Removes the folders that a file's removal has left empty. */
  clearAbove(file: string): void {
    this.forget();
    try {
      for (let folder = path.posix.dirname(file); folder !== '.'; folder = path.posix.dirname(folder))
        fs.rmdirSync(this.pathOf(folder));
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }

  /** Has each folder looked at again. */
  forget(): void {
    this.#real.clear();
  }
}
