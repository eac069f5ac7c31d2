// Runs one crawl on a worker thread. The log is formatted and written here too, so main sees only batches.
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../../shared/errors';
import type { CrawlEvent, Progress, Summary } from '../../shared/events';
import { logLines } from '../../shared/log-lines';
import type { TimedLine } from '../../shared/window-state';
import { startCrawl } from '../engine/crawl/start-crawl';
import { LogFile } from '../setup/log-file';
import type { Command, Job, Report } from './worker-messages';

const report = (message: Report) => parentPort?.postMessage(message);
const warn = (message: string) => report({ type: 'warning', message });

async function crawl({ urls, options }: Job): Promise<Summary> {
  const logFile = LogFile.open(options.logFile, warn);
  const pending: TimedLine[] = [];
  const flush = (progress?: Progress) => report({ type: 'batch', lines: pending.splice(0), progress });
  const onEvent = (event: CrawlEvent) => {
    const lines = logLines(event, options);
    logFile?.write(lines);
    for (const line of lines) pending.push({ ...line, timeMs: Date.now() });
    // Progress comes about five times a second, and so sets the pace of the batches.
    if (event.type === 'progress') flush(event);
  };
  try {
    const stop = new AbortController();
    const run = startCrawl({ urls, options, signal: stop.signal, onEvent });
    parentPort?.on('message', (command: Command) => {
      if (command.type === 'stop') stop.abort();
      else run.skip(command.transferId);
    });
    return await run.done;
  } finally {
    logFile?.close();
    flush();
  }
}

try {
  report({ type: 'ended', summary: await crawl(workerData as Job) });
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  report({ type: 'refused', message: error.message });
}
