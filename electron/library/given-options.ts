import { EXIT, UserError } from '../../shared/errors';
import { DEFAULTS, checkOptions, type Options } from '../../shared/options/schema';
import { withAbsolutePaths } from '../setup/setup-file';

/**
 * A program's options over the defaults. The stored setup has no say, so that it behaves alike for every user.
 * No browser is started unasked.
 */
export function givenOptions(given: object, isKnown: (name: string) => boolean): Options {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const [unknown] = entries.find(([name]) => !isKnown(name)) ?? [];
  if (unknown !== undefined) throw new UserError(`"${unknown}" is not an option here.`, EXIT.usage);
  return withAbsolutePaths({ ...DEFAULTS, runScripts: false, ...checkOptions(Object.fromEntries(entries)) });
}
