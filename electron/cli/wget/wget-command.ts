// `sitesip wget`: reads Wget's settings, runs the engine's way of copying as Wget does, and ends with Wget's exit code.
import { execFileSync } from 'node:child_process';
import { messageOf, UserError } from '../../../shared/errors';
import type { WgetEvent } from '../../engine/wget/events';
import { startWget } from '../../engine/wget/start-wget';
import type { Command } from '../subcommands';
import { printOut } from '../terminal';
import { parseArguments } from './arguments';
import { settleConflicts } from './conflicts';
import { exitCodeOf, genericError, type Shortfall } from './exit-codes';
import { helpText, versionText } from './help';
import { fileOutput, rejectedLog, streamOutput } from './log-files';
import { Messages } from './messages';
import type { Settings } from './option-table';
import { backgroundLog, bytesOfArguments, goToBackground } from './own-process';
import { translate } from './translate';
import { gatherSettings } from './wgetrc';

async function askForLogin(settings: Settings, signal: AbortSignal): Promise<void> {
  const program = settings['use-askpass'];
  if (settings['ask-password']) {
    settings.password = await (await import('../ask-password')).askPassword(settings.user ?? '', signal);
  } else if (program) {
    const answer = (prompt: string) => execFileSync(program, [prompt], { encoding: 'utf8' }).replace(/\r?\n.*/s, '');
    settings.user ??= answer('Username: ');
    settings.password ??= answer(`Password for ${settings.user}: `);
  }
}

async function download(settings: Settings, urls: Buffer[], signal: AbortSignal): Promise<number> {
  const warnings = settleConflicts(settings, urls.length);
  const { 'append-output': appended, 'output-file': written, 'input-file': input } = settings;
  if (settings.background && backgroundLog() === undefined) {
    if (input === '-' || settings['ask-password'])
      throw genericError('In the background, nothing can be read from the terminal.');
    translate(settings, process.env);
    goToBackground(!settings.quiet && (appended ?? written) === undefined);
    return 0;
  }
  await askForLogin(settings, signal);
  const options = translate(settings, process.env);
  const screen = streamOutput(process.stderr);
  const logFile = appended ?? written ?? backgroundLog();
  const messages = new Messages(settings, logFile ? fileOutput(logFile, appended !== undefined) : screen, screen);
  const logRejected = settings['rejected-log'] === undefined ? undefined : rejectedLog(settings['rejected-log']);
  const faults = new Set<Shortfall>();
  const onEvent = (event: WgetEvent) => {
    if (event.type === 'failed' && event.counts) faults.add(event.fault);
    if (event.type === 'quota' && event.hasCutList) faults.add('quota');
    logRejected?.(event);
    messages.tell(event);
  };
  for (const warning of warnings) messages.say(warning);
  const source = input === '-' ? process.stdin : input;
  const list = source === undefined ? undefined : { source, isHtml: settings['force-html'], base: settings.base };
  try {
    await startWget({ urls, list, options, stdout: process.stdout, signal, onEvent });
  } catch (error) {
    if (logFile) messages.say(messageOf(error));
    throw genericError(messageOf(error));
  }
  messages.finish();
  return exitCodeOf(faults);
}

export const wgetCommand: Command = async (args, signal) => {
  try {
    const { assignments, operands } = parseArguments(args);
    const settings = gatherSettings(assignments, process.env);
    if (settings.version || settings.help) {
      printOut(settings.version ? versionText() : helpText());
      return 0;
    }
    const bytes = bytesOfArguments(args);
    return await download(
      settings,
      operands.flatMap((at) => bytes[at] ?? []),
      signal,
    );
  } catch (error) {
    // Any other error would end with Sitesip's own code, which is none of Wget's.
    throw error instanceof UserError ? error : genericError(messageOf(error));
  }
};
