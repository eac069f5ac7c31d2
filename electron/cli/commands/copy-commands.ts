// The commands that make a copy, and bring one up to date.
import { EXIT, UserError } from '../../../shared/errors';
import { unchosenIn } from '../../../shared/options/former-ways';
import { readCatalog } from '../../engine/mirror/catalog/catalog-file';
import { listSites, optionsForUpdate } from '../../engine/mirror/catalog/sites';
import { absolutePath } from '../../setup/places';
import { parseCommandLine, usageError } from '../command-line';
import { gatherOptions, runHeadless, setupForStarts } from '../run-headless';
import { readStartUrls } from '../start-urls';
import type { Command } from '../subcommands';
import { printError } from '../terminal';

export const copyCommand: Command = async (args, signal) => {
  const line = parseCommandLine(args);
  if (line.operands.length === 0)
    throw usageError('Name a URL or an @list file to copy; sitesip --help explains the options.');
  const urls = await readStartUrls(line.operands, signal);
  const { setup, given } = await gatherOptions(line, signal);
  // What is printed or thrown away is no copy to complete.
  const isCopy = !(['stdout', 'list-urls', 'delete-after'] as const).some((name) => line.switches.has(name));
  const options = { ...setupForStarts(setup, urls), ...(!isCopy && { runScripts: false }), ...given };
  return runHeadless({ urls, options, signal, unchosen: unchosenIn(given) }, line.switches);
};

export const updateCommand: Command = async (args, signal) => {
  const line = parseCommandLine(args);
  const [named, ...more] = line.operands;
  if (!named || more.length > 0 || line.options.folder)
    throw usageError('Name one folder: sitesip update <dir> [options].');
  const folder = absolutePath(named);
  const sites = await readCatalog(folder, listSites);
  const { setup, given } = await gatherOptions(line, signal);
  let exitCode: number = EXIT.ok;
  for (const site of sites) {
    if (signal.aborted) break;
    const stored = optionsForUpdate(site, setupForStarts(setup, site.starts), folder);
    // A budget for one call would let the next one drop what this one was meant to keep.
    const remembered = { ...stored, versionBudget: given.versionBudget ?? stored.versionBudget };
    const request = { urls: site.starts, options: { ...remembered, ...given }, remembered, signal };
    // One site that can't begin, for want of its cookie file say, doesn't keep the others from their update.
    const code = await runHeadless(request, line.switches).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      printError(error.message);
      return error.exitCode;
    });
    exitCode = Math.max(exitCode, code);
  }
  return exitCode;
};
