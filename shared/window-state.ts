// What main tells the window. Main owns all of it; the window only draws it.
import type { Progress, Summary } from './events';
import type { LibraryView, OnePage, SiteRef } from './library';
import type { LogLine } from './log-lines';
import type { Options } from './options/schema';

export type Phase = 'idle' | 'running' | 'stopping';

/** Half a minute of progress reports. */
export const SPEED_POINTS = 150;

export interface Pace {
  /** In bytes a second, newest last. */
  speeds: number[];
  /** How much of what has been found is done, from 0 to 1. */
  share: number;
  timeLeftMs: number | null;
}

export interface QueueEntry {
  id: number;
  name: string;
  folder: string;
}

export interface QueueView {
  current: QueueEntry | null;
  /** The first of those that wait, and then of those that are held. */
  entries: QueueEntry[];
  waiting: number;
  /** Left over from a Stop or from the last launch, until the user says to go on. */
  held: number;
}

export interface WindowState {
  phase: Phase;
  /** Of the present run, or else of the last one. */
  progress: Progress;
  pace: Pace;
  queue: QueueView;
  /** Null until a run has ended, and during the next. */
  summary: Summary | null;
  /** Whether the last run left a start page that may be opened. */
  hasPage: boolean;
  /** The site of that summary, once the library has it. */
  lastSite: SiteRef | null;
  onePage: OnePage | null;
  /** Null until it has been read. */
  library: LibraryView | null;
  /** Newest first. */
  history: string[];
  /** Where the next copy goes. */
  folder: string;
  /** Which links the setup follows. The choice beside the address starts from this. */
  links: Options['links'];
  isAskingToClose: boolean;
  /** Sentences that stay in view until the user dismisses them. */
  notices: string[];
}

export interface TimedLine extends LogLine {
  timeMs: number;
  /** Of the item that it is about. */
  url?: string;
}

/** What changed since the last update. */
export interface WindowUpdate {
  changes: Partial<WindowState>;
  lines: TimedLine[];
}

/** The log pane forgets older lines; the log file keeps them. */
export const MAX_LOG_LINES = 200_000;

export const withLines = (log: TimedLine[], lines: TimedLine[]): TimedLine[] => {
  const all = lines.length === 0 ? log : log.concat(lines);
  return all.length > MAX_LOG_LINES ? all.slice(-MAX_LOG_LINES) : all;
};

export const INITIAL_STATE: WindowState = {
  phase: 'idle',
  progress: { transfers: [], totalBytes: 0, retrieved: 0, tried: 0, queued: 0 },
  pace: { speeds: [], share: 0, timeLeftMs: null },
  queue: { current: null, entries: [], waiting: 0, held: 0 },
  summary: null,
  hasPage: false,
  lastSite: null,
  onePage: null,
  library: null,
  history: [],
  folder: '',
  links: 'below',
  isAskingToClose: false,
  notices: [],
};
