// Which lines of the log are shown and copied.
import type { LogLevel } from './events';
import type { TimedLine } from './window-state';

export const LOG_KINDS = ['all', 'problems', 'errors'] as const;

export interface LogFilter {
  kind: (typeof LOG_KINDS)[number];
  /** Found anywhere in a line, in any letter case. */
  text: string;
}

const LEVELS: Record<LogFilter['kind'], LogLevel[] | undefined> = {
  all: undefined,
  problems: ['error', 'warning'],
  errors: ['error'],
};

export function filterLog(log: TimedLine[], { kind, text }: LogFilter): TimedLine[] {
  const levels = LEVELS[kind];
  if (!levels && text === '') return log;
  // Several times faster than lowering the case of every line.
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return log.filter((line) => (levels?.includes(line.level) ?? true) && pattern.test(line.text));
}

export const clockTime = (timeMs: number): string => new Date(timeMs).toTimeString().slice(0, 8);

export function logText(lines: TimedLine[]): string {
  // Many lines share a second, and its text is the slow part.
  let [second, time] = [NaN, ''];
  const timeOf = (timeMs: number) => {
    if (Math.floor(timeMs / 1000) !== second) [second, time] = [Math.floor(timeMs / 1000), clockTime(timeMs)];
    return time;
  };
  return lines.map(({ timeMs, text }) => `${timeOf(timeMs)} ${text}\n`).join('');
}
