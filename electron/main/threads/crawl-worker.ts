// Runs one crawl on a worker thread. The log is formatted and written here too, so main sees only batches.
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { UserError } from '../../../shared/errors';
import type { CrawlEvent, Progress, Summary } from '../../../shared/events';
import { logLines } from '../../../shared/log-lines';
import type { TimedLine } from '../../../shared/window-state';
import { startCrawl } from '../../engine/crawl/start-crawl';
import { LogFile } from '../../setup/log-file';
import { Sessions } from '../../setup/sessions';
import { inSetupWords } from '../settings/setup-words';
import { DESKTOP_NETWORK } from './desktop-network';
import { yieldToWindow } from './thread-priority';
import type { Command, Job, Report } from './worker-messages';

const report = (message: Report) => parentPort?.postMessage(message);
const warn = (message: string) => report({ type: 'warning', message });

function reworded(summary: Summary): Summary {
  const problems = summary.problems.map((item) => ({ ...item, detail: item.detail && inSetupWords(item.detail) }));
  return { ...summary, problems, message: summary.message && inSetupWords(summary.message) };
}

/** The lines that name a folder or a file stay as they are, since a path may look like a flag. */
const linesFor = (event: CrawlEvent, options: Job['options']) =>
  logLines(event, options).map((line) =>
    line.text.startsWith('Start') || event.type === 'start' ? line : { ...line, text: inSetupWords(line.text) },
  );

async function crawl({ urls, options, unchosen, trim }: Job): Promise<Summary> {
  const logFile = LogFile.open(options.logFile, warn);
  const pending: TimedLine[] = [];
  const flush = (progress?: Progress) => report({ type: 'batch', lines: pending.splice(0), progress });
  const onEvent = (event: CrawlEvent) => {
    const lines = linesFor(event, options);
    logFile?.write(lines);
    const url = event.type === 'item' ? event.url : undefined;
    for (const line of lines) pending.push({ ...line, timeMs: Date.now(), url });
    if (event.type === 'start') report({ type: 'begun', starts: event.urls });
    // Progress comes about five times a second, and so sets the pace of the batches.
    if (event.type === 'progress') flush(event);
  };
  try {
    const stop = new AbortController();
    const run = startCrawl({
      urls,
      options,
      unchosen,
      trim,
      signal: stop.signal,
      onEvent,
      sessions: new Sessions(warn),
      network: DESKTOP_NETWORK,
    });
    parentPort?.on('message', (command: Command) => {
      if (command.type === 'stop') stop.abort();
      else if (command.type === 'skip') run.skip(command.transferId);
      else if (command.type === 'set-patterns') {
        const isTaken = run.setPatterns(command.patterns);
        const message = `The rules are now: ${command.patterns.join(', ') || 'none'}`;
        if (isTaken) onEvent({ type: 'log', level: 'normal', message });
        report({ type: 'patterns', patterns: run.patterns(), answers: isTaken ? 'taken' : 'refused' });
      } else {
        run.skipFolder(command.url);
        report({ type: 'patterns', patterns: run.patterns() });
        onEvent({ type: 'log', level: 'warning', message: `Leaving out the folder ${new URL('.', command.url).href}` });
      }
    });
    return reworded(await run.done);
  } finally {
    logFile?.close();
    flush();
  }
}

yieldToWindow();
// The thread is started ahead of its run, whose job is the first message.
const [job] = parentPort ? ((await once(parentPort, 'message')) as [Job]) : [];
try {
  if (job) report({ type: 'ended', summary: await crawl(job) });
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  report({ type: 'refused', message: inSetupWords(error.message) });
}
