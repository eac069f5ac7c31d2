// What main tells the window. Main owns all of it; the window only draws it.
import type { Progress, Summary } from './events';
import type { ItemGroup, LibraryView, OnePage, SiteRef } from './library';
import type { LogLine } from './log-lines';
import type { OptionName, Options } from './options/schema';

/** A secret that stays in main, under this base URL or else as `LOOSE`. */
export interface Kept {
  storedFor: string;
}

/** Stands for what the setup holds for no site in particular. */
export const LOOSE = '*';

/** An entry of the server list, as the window knows it. A secret is either newly typed or kept. */
export interface ServerEntry {
  baseUrl: string;
  user: string;
  password: string | Kept;
  headers?: string[] | Kept;
  loginUrl?: string;
  loginFields?: string[] | Kept;
}

/** Whether secrets that belong to no site may go to a server. */
export interface AccessQuestion {
  server: string;
  origin: string;
  secrets: OptionName[];
  /** They are in the setup, and not only on this launch's command line. */
  isStored: boolean;
}

export interface StoredSetup {
  /** With every secret option at its default. */
  options: Options;
  /** The secret options that have a stored value. */
  storedSecrets: OptionName[];
  servers: ServerEntry[];
  /** What an empty path stands for. */
  defaultPaths: Partial<Record<OptionName, string>>;
  /** Given on the command line, so the stored value has no effect in this launch. */
  overridden: OptionName[];
}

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
  /** From a run's end until the library has read what it left. */
  isReviewing: boolean;
  onePage: OnePage | null;
  standIns: ItemGroup | null;
  /** The summary asked the user to sign in, and since then they have. */
  hasSignedInAgain: boolean;
  /** The servers that have a stored session. */
  signedIn: string[];
  /** Null until it has been read. */
  library: LibraryView | null;
  /** Newest first. */
  history: string[];
  /** Where the next copy goes. */
  folder: string;
  /** What the setup says. The choices by the address start from these. */
  links: Options['links'];
  render: boolean;
  /** The setup as it was last read, so that its dialog can open before main has answered. */
  setup: StoredSetup | null;
  isAskingToClose: boolean;
  accessQuestion: AccessQuestion | null;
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
  /** Counts up. A snapshot has that of the last update in it. */
  number: number;
  changes: Partial<WindowState>;
  lines: TimedLine[];
}

/** The log pane forgets older lines; the log file keeps them. */
export const MAX_LOG_LINES = 200_000;

/** Adds in place: copying a long log five times a second would keep the garbage collector from ever resting. */
export function appendLines(log: TimedLine[], lines: TimedLine[]): void {
  for (const line of lines) log.push(line);
  if (log.length > MAX_LOG_LINES) log.splice(0, log.length - MAX_LOG_LINES);
}

export const INITIAL_STATE: WindowState = {
  phase: 'idle',
  progress: { transfers: [], totalBytes: 0, retrieved: 0, tried: 0, queued: 0 },
  pace: { speeds: [], share: 0, timeLeftMs: null },
  queue: { current: null, entries: [], waiting: 0, held: 0 },
  summary: null,
  hasPage: false,
  lastSite: null,
  isReviewing: false,
  onePage: null,
  standIns: null,
  hasSignedInAgain: false,
  signedIn: [],
  library: null,
  history: [],
  folder: '',
  links: 'below',
  render: false,
  setup: null,
  isAskingToClose: false,
  accessQuestion: null,
  notices: [],
};
