import { parseAddress } from './address';
import { decodeTextFile } from './decode-text';
import { EXIT, UserError, messageOf } from './errors';

/** Reads a list file: one URL a line, with empty lines and comments ignored. `name` is for the error message. */
export function parseUrlList(bytes: Uint8Array, name: string): string[] {
  return decodeTextFile(bytes)
    .split('\n')
    .flatMap((line, index) => {
      if (/^\s*([;#]|$|""\s*$)/.test(line)) return [];
      try {
        return [parseAddress(line).href];
      } catch (error) {
        throw new UserError(`${name}, line ${index + 1}: ${messageOf(error)}`, EXIT.listFile);
      }
    });
}
