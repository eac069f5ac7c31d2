// What main and the crawl's worker thread say to each other.
import type { Progress, Summary } from '../../../shared/events';
import type { OptionName, Options } from '../../../shared/options/schema';
import type { TimedLine } from '../../../shared/window-state';

export interface Job {
  urls: string[];
  options: Options;
  unchosen?: OptionName[];
  /** Items whose files are removed first. */
  trim?: number[];
}

export type Command =
  | { type: 'stop' }
  | { type: 'skip'; transferId: number | undefined }
  | { type: 'skip-folder'; url: string }
  | { type: 'set-patterns'; patterns: string[] };

export type Report =
  | { type: 'batch'; lines: TimedLine[]; progress: Progress | undefined }
  /** The run has its folder, under these start URLs. */
  | { type: 'begun'; starts: string[] }
  /** The rules that hold after a command to change them. */
  | { type: 'patterns'; patterns: string[]; answers?: 'taken' | 'refused' }
  | { type: 'warning'; message: string }
  | { type: 'ended'; summary: Summary }
  /** The run could not begin. */
  | { type: 'refused'; message: string };
