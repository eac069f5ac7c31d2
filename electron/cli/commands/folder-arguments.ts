import { parseArgs, type ParseArgsConfig } from 'node:util';
import { messageOf } from '../../../shared/errors';
import { absolutePath } from '../../setup/places';
import { usageError } from '../command-line';
import { SUBCOMMANDS } from '../subcommands';

/** Reads the arguments of a subcommand that takes this many operands, of which the first is a copy's folder. The last `optional` may be left out. */
export function parseFolderCommand<T extends ParseArgsConfig['options']>(
  name: string,
  args: string[],
  operands: number,
  options: T,
  optional = 0,
) {
  const usage = `the usage is sitesip ${SUBCOMMANDS.get(name)?.usage ?? name}.`;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw usageError(`${messageOf(error).split(/\.\s/)[0] ?? ''}; ${usage}`);
  }
  const [folder, ...rest] = parsed.positionals;
  if (!folder || rest.length >= operands || rest.length < operands - 1 - optional)
    throw usageError(`Too ${rest.length < operands ? 'few' : 'many'} arguments; ${usage}`);
  return { folder: absolutePath(folder), rest, values: parsed.values };
}

export function runNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw usageError(`--run takes the number of a run, as "sitesip history" lists them, not "${text}".`);
}
