// The ways in which a run's events reach the terminal.
import type { CrawlEvent, Progress } from '../../shared/events';
import type { LogLine } from '../../shared/log-lines';
import { formatBytes, printable } from '../../shared/text';
import type { Switch } from './flags';
import { printOut } from './terminal';

export type Printer = (event: CrawlEvent, lines: LogLine[]) => void;

const CLEAR_LINE = '\r\x1b[K';
const joined = (lines: LogLine[]) => lines.map(({ text }) => `${text}\n`).join('');

const printJson: Printer = (event) => printOut(`${printable(JSON.stringify(event))}\n`);

const printPlain: Printer = (_, lines) => {
  if (lines.length > 0) printOut(joined(lines));
};

const printAside: Printer = (_, lines) => {
  if (lines.length > 0) process.stderr.write(joined(lines));
};

const printFailure: Printer = (event, lines) => {
  if (event.type === 'summary' && event.exitCode !== 0) process.stderr.write(joined(lines));
};

function progressLine(
  { retrieved, tried, queued, totalBytes, transfers: [current] }: Progress,
  bytesPerSecond: number,
): string {
  const figures = `${retrieved} retrieved, ${tried} tried, ${queued} queued | ${formatBytes(totalBytes)}, ${formatBytes(bytesPerSecond)}/s`;
  const share = current?.size ? ` ${Math.floor((100 * current.bytes) / current.size)}%` : '';
  const width = (process.stdout.columns || 80) - 1;
  const room = width - figures.length - share.length - 4;
  const url =
    current && room > 10
      ? ` |${share} ${current.url.length > room ? `…${current.url.slice(-room)}` : current.url}`
      : '';
  return printable(figures + url).slice(0, width);
}

/** Keeps one progress line at the bottom. Items that went well are left to it, unless the user asked for more. */
function livePrinter(showsEveryItem: boolean): Printer {
  let status = '';
  const samples: [atMs: number, bytes: number][] = [[performance.now(), 0]];
  return (event, lines) => {
    if (event.type === 'progress') {
      samples.push([performance.now(), event.totalBytes]);
      const [sinceMs = 0, bytesThen = 0] = (samples.length > 15 ? samples.shift() : samples[0]) ?? [];
      status = progressLine(
        event,
        Math.round(((event.totalBytes - bytesThen) * 1000) / Math.max(1, performance.now() - sinceMs)),
      );
    }
    if (event.type === 'summary') status = '';
    const shown = event.type === 'item' && !showsEveryItem ? lines.filter(({ level }) => level !== 'normal') : lines;
    if (shown.length > 0 || event.type === 'progress') printOut(CLEAR_LINE + joined(shown) + status);
  };
}

export function choosePrinter(switches: Set<Switch>, isVerbose: boolean): Printer {
  if (switches.has('json')) return printJson;
  if (switches.has('quiet')) return printFailure;
  if (switches.has('stdout') || switches.has('list-urls')) return printAside;
  return process.stdout.isTTY && process.env.TERM !== 'dumb' ? livePrinter(isVerbose) : printPlain;
}
