// What main tells the window. Main owns all of it; the window only draws it.
import type { Progress, Summary } from './events';
import type { LogLine } from './log-lines';

export type Phase = 'idle' | 'running' | 'stopping';

export interface WindowState {
  phase: Phase;
  /** Of the present run, or else of the last one. */
  progress: Progress;
  /** Null until a run has ended, and during the next. */
  summary: Summary | null;
  /** Whether the last run left a start page that may be opened. */
  hasPage: boolean;
  /** Newest first. */
  history: string[];
  /** Where the next copy goes. */
  folder: string;
  /** Sentences that stay in view until the user dismisses them. */
  notices: string[];
}

export interface TimedLine extends LogLine {
  timeMs: number;
}

/** What changed since the last update. */
export interface WindowUpdate {
  changes: Partial<WindowState>;
  lines: TimedLine[];
}

/** The log pane forgets older lines; the log file keeps them. */
export const MAX_LOG_LINES = 200_000;

export const withLines = (log: TimedLine[], lines: TimedLine[]): TimedLine[] =>
  lines.length === 0 ? log : log.concat(lines).slice(-MAX_LOG_LINES);

export const INITIAL_STATE: WindowState = {
  phase: 'idle',
  progress: { transfers: [], totalBytes: 0, retrieved: 0, tried: 0, queued: 0 },
  summary: null,
  hasPage: false,
  history: [],
  folder: '',
  notices: [],
};
