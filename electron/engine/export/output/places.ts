import fs from 'node:fs';
import path from 'node:path';
import { EXIT, UserError } from '../../../../shared/errors';

/** With symbolic links resolved, as far as it exists. */
export const realPath = (folder: string): string =>
  fs.existsSync(folder) || path.dirname(folder) === folder
    ? fs.realpathSync.native(folder)
    : path.join(realPath(path.dirname(folder)), path.basename(folder));

export const isWithin = (inner: string, outer: string): boolean =>
  path.join(realPath(inner), path.sep).startsWith(path.join(realPath(outer), path.sep));

/** An export's folder must not mix with those that it is made from. */
export function checkOutside(to: string, sources: (string | undefined)[]): void {
  const clash = sources.find((other) => other && isWithin(to, other));
  if (clash)
    throw new UserError(`The export cannot go to ${to}, which is within ${clash}; choose another folder.`, EXIT.usage);
}
