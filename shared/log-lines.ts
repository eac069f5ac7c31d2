// Turns events into the lines that the terminal, the log pane and the log file show.
import type { CrawlEvent, ItemResult, LogLevel, Outcome } from './events';
import type { Options } from './options/schema';
import { causeOf } from './reasons';
import { summaryLines } from './summary-text';
import { formatBytes, printable } from './text';

export interface LogLine {
  level: LogLevel;
  /** One line, free of control characters. */
  text: string;
}

type LogOptions = Pick<Options, 'logInfo' | 'logReplies' | 'logDebug'>;

const OUTCOMES: Record<Outcome, [label: string, level: LogLevel]> = {
  new: ['Saved', 'normal'],
  changed: ['Updated', 'normal'],
  checked: ['Checked', 'normal'],
  removed: ['Removed', 'normal'],
  unchanged: ['Unchanged', 'info'],
  redirected: ['Redirected', 'info'],
  'left-out': ['Left out', 'info'],
  skipped: ['Skipped', 'warning'],
  gone: ['Gone', 'warning'],
  broken: ['Broken', 'warning'],
  failed: ['Failed', 'error'],
};

export function isLogged(level: LogLevel, options: LogOptions): boolean {
  if (level === 'info') return options.logInfo;
  if (level === 'reply') return options.logReplies;
  return level !== 'debug' || options.logDebug;
}

function itemLine(item: ItemResult): LogLine {
  const [label, level] = item.truncated ? (['Truncated', 'warning'] as const) : OUTCOMES[item.outcome];
  const size = item.bytes === undefined ? undefined : formatBytes(item.bytes);
  const note = causeOf(item) || size;
  return { level, text: `${label.padEnd(10)} ${item.url}${note ? ` (${note})` : ''}` };
}

function linesOf(event: CrawlEvent): LogLine[] {
  switch (event.type) {
    case 'start': {
      const what = event.urls.length === 1 ? event.urls.join() : `${event.urls.length} start URLs`;
      const where = event.folder ? ` in ${event.folder}` : '';
      return [{ level: 'normal', text: `${event.resumed ? 'Going on with' : 'Starting'} ${what}${where}` }];
    }
    case 'item':
      return [itemLine(event)];
    case 'log':
      return [{ level: event.level, text: event.message }];
    case 'summary':
      return summaryLines(event).map((text, i) => ({ level: i === 0 && event.exitCode ? 'error' : 'normal', text }));
    case 'progress':
      return [];
  }
}

/** The lines for an event, less those that the logging options turn off. */
export const logLines = (event: CrawlEvent, options: LogOptions): LogLine[] =>
  (event.type === 'item' && !event.truncated && !isLogged(OUTCOMES[event.outcome][1], options) ? [] : linesOf(event))
    .filter((line) => isLogged(line.level, options))
    .map((line) => ({ level: line.level, text: printable(line.text) }));
