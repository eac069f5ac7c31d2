import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf } from '../../../shared/errors';
import { absolutePath } from '../../setup/places';
import { usageError } from '../command-line';
import { SUBCOMMANDS } from '../subcommands';

/** Reads the arguments of a subcommand that takes this many operands, of which the first is a copy's folder. */
export function parseFolderCommand<T extends ParseArgsConfig['options']>(
  name: string,
  args: string[],
  operands: number,
  options: T,
) {
  const usage = `the usage is sitesip ${SUBCOMMANDS.get(name)?.usage ?? name}.`;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw usageError(`${messageOf(error).split(/\.\s/)[0] ?? ''}; ${usage}`);
  }
  const [folder, ...rest] = parsed.positionals;
  if (!folder || rest.length !== operands - 1)
    throw usageError(`Too ${rest.length < operands ? 'few' : 'many'} arguments; ${usage}`);
  return { folder: absolutePath(folder), rest, values: parsed.values };
}
