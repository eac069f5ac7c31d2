import fs from 'node:fs';
import { EXIT, UserError, fileFault } from '../../../shared/errors';

/** Reads a file that an option names. `what` tells the user which option that was. */
export function readUserFile(file: string, what: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UserError(`Cannot read the ${what} ${file}: ${fileFault(error)}.`, EXIT.usage);
  }
}
