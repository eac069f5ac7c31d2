import type { Options } from '../../shared/options/schema';
import { parseCommandLine } from './command-line';
import { SUBCOMMANDS } from './subcommands';

/** The options for this launch if the arguments ask for the window; undefined if they are the command's to answer. */
export function windowRequest(args: string[]): Partial<Options> | undefined {
  if (SUBCOMMANDS.has(args[0] ?? '')) return undefined;
  try {
    const { options, operands, switches } = parseCommandLine(args);
    return operands.length === 0 && switches.size === 0 ? options : undefined;
  } catch {
    return undefined;
  }
}
