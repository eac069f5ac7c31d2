// Runs the engine for the command, with its events going to the terminal and the log file.
import { UserError } from '../../shared/errors';
import { logLines } from '../../shared/log-lines';
import type { Options } from '../../shared/options/schema';
import { startCrawl, type CrawlRequest } from '../engine/crawl/start-crawl';
import { LogFile } from '../setup/log-file';
import { Sessions } from '../setup/sessions';
import { loadSetup, withAbsolutePaths } from '../setup/setup-file';
import { usageError, type CommandLine } from './command-line';
import type { Switch } from './flags';
import { choosePrinter } from './printers';
import { printError } from './terminal';

/** The stored setup, and the command line's options with the password that it may ask for. */
export async function gatherOptions(
  { options, switches }: CommandLine,
  signal: AbortSignal,
): Promise<{ setup: Options; given: Partial<Options> }> {
  const { options: setup, warnings } = loadSetup();
  for (const warning of warnings) printError(warning);
  if (!switches.has('ask-password')) return { setup, given: options };
  if (options.password !== undefined) throw usageError('--password and --ask-password cannot both be given.');
  const { askPassword } = await import('./ask-password');
  return { setup, given: { ...options, password: await askPassword(options.user ?? setup.user, signal) } };
}

/** Returns the run's exit code. */
export async function runHeadless(
  request: Omit<CrawlRequest, 'onEvent' | 'spider'>,
  switches: Set<Switch>,
): Promise<number> {
  const options = withAbsolutePaths(request.options);
  if (options.extensionFilter === 'accept' && options.extensions.length === 0) {
    throw usageError('-E needs a list of extensions, and none is stored in the setup.');
  }
  const log = LogFile.open(options.logFile, printError);
  const print = choosePrinter(switches, options.logInfo);
  const onEvent: CrawlRequest['onEvent'] = (event) => {
    const lines = logLines(event, options);
    log?.write(lines);
    print(event, lines);
  };
  const sessions = switches.has('no-session') ? undefined : new Sessions(printError);
  try {
    return (await startCrawl({ ...request, options, onEvent, sessions, spider: switches.has('spider') }).done).exitCode;
  } catch (error) {
    if (error instanceof UserError)
      log?.write(logLines({ type: 'log', level: 'error', message: error.message }, options));
    throw error;
  } finally {
    log?.close();
  }
}
