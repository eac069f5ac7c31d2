import { parseCommandLine, usageError } from '../command-line';
import { gatherOptions, runHeadless, setupForStarts } from '../run-headless';
import { readStartUrls } from '../start-urls';
import type { Command } from '../subcommands';

export const copyCommand: Command = async (args, signal) => {
  const line = parseCommandLine(args);
  if (line.operands.length === 0)
    throw usageError('Name a URL or an @list file to copy; sitesip --help explains the options.');
  const urls = await readStartUrls(line.operands, signal);
  const { setup, given } = await gatherOptions(line, signal);
  return runHeadless({ urls, options: { ...setupForStarts(setup, urls), ...given }, signal }, line.switches);
};
