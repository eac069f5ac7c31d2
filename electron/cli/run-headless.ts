// Runs the engine for the command, with its events going to the terminal and the log file.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseAddress } from '../../shared/address';
import { UserError } from '../../shared/errors';
import type { CrawlEvent } from '../../shared/events';
import { logLines } from '../../shared/log-lines';
import { looseSecretsOf } from '../../shared/loose-access';
import { EXACT_REACH } from '../../shared/options/former-ways';
import type { Options } from '../../shared/options/schema';
import { startCrawl, type CrawlRequest } from '../engine/crawl/start-crawl';
import { LogFile } from '../setup/log-file';
import { setupFor } from '../setup/loose-access';
import { Sessions } from '../setup/sessions';
import { loadSetup, withAbsolutePaths } from '../setup/setup-file';
import { usageError, type CommandLine } from './command-line';
import type { Switch } from './flags';
import { choosePrinter } from './printers';
import { DocumentPrinter, printLinkedUrls } from './stdout-modes';
import { printError } from './terminal';

/** The stored setup, and the command line's options with the password that it may ask for. */
export async function gatherOptions(
  { options: named, switches }: CommandLine,
  signal: AbortSignal,
): Promise<{ setup: Options; given: Partial<Options> }> {
  const options = { ...(named.links && EXACT_REACH), ...named };
  const { options: setup, warnings } = loadSetup();
  for (const warning of warnings) printError(warning);
  if (!switches.has('ask-password')) return { setup, given: options };
  if (options.password !== undefined) throw usageError('--password and --ask-password cannot both be given.');
  const { askPassword } = await import('./ask-password');
  return { setup, given: { ...options, password: await askPassword(options.user ?? setup.user, signal) } };
}

/** Without what the user has kept from these servers in the window. */
export const setupForStarts = (setup: Options, urls: string[]): Options =>
  looseSecretsOf(setup).length > 0 ? setupFor(setup, urls.map(parseAddress), printError) : setup;

type Request = Omit<CrawlRequest, 'onEvent' | 'spider'>;

const CLASHES: [Switch, Switch][] = [
  ['stdout', 'json'],
  ['list-urls', 'json'],
  ['stdout', 'spider'],
  ['list-urls', 'spider'],
  ['delete-after', 'spider'],
];

/** A scratch folder and its files are gone by the time anyone reads of them. */
function withoutFiles(event: CrawlEvent): CrawlEvent {
  if (event.type === 'start') return { ...event, folder: '' };
  if (event.type === 'item') return { ...event, file: undefined };
  if (event.type !== 'summary') return event;
  return { ...event, folder: '', starts: event.starts.map(({ url }) => ({ url, file: null })) };
}

async function runLogged(
  request: Request,
  switches: Set<Switch>,
  take = (event: CrawlEvent) => event,
): Promise<number> {
  const options = withAbsolutePaths(request.options);
  if (options.extensionFilter === 'accept' && options.extensions.length === 0) {
    throw usageError('-E needs a list of extensions, and none is stored in the setup.');
  }
  const log = LogFile.open(options.logFile, printError);
  const print = choosePrinter(switches, options.logInfo);
  const onEvent: CrawlRequest['onEvent'] = (emitted) => {
    const event = take(emitted);
    const lines = logLines(event, options);
    log?.write(lines);
    print(event, lines);
  };
  const sessions = switches.has('no-session') ? undefined : new Sessions(printError);
  try {
    const summary = await startCrawl({ ...request, options, onEvent, sessions, spider: switches.has('spider') }).done;
    if (switches.has('list-urls') && summary.ending !== 'error') await printLinkedUrls(options.folder);
    return summary.exitCode;
  } catch (error) {
    if (error instanceof UserError)
      log?.write(logLines({ type: 'log', level: 'error', message: error.message }, options));
    throw error;
  } finally {
    log?.close();
  }
}

/** Returns the run's exit code. */
export async function runHeadless(request: Request, switches: Set<Switch>): Promise<number> {
  const clash = CLASHES.find((pair) => pair.every((name) => switches.has(name)));
  if (clash) throw usageError(`--${clash[0]} and --${clash[1]} cannot both be given.`);
  if (!switches.has('stdout') && !switches.has('delete-after')) return runLogged(request, switches);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-'));
  const printer = switches.has('stdout') ? new DocumentPrinter(folder) : undefined;
  const options = { ...request.options, folder, convertLinks: request.options.absoluteLinks, umask: '' };
  try {
    const exitCode = await runLogged({ ...request, options }, switches, (event) => {
      printer?.take(event);
      return withoutFiles(event);
    });
    await printer?.done;
    return exitCode;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
