// A copy's past, as the command's --json, the library and the window give it. Fields may be added but never changed.
import type { Ending, Outcome } from './events';

/** One copy, update or restore. They are numbered from 1 through all sites of a folder. */
export interface PastRun {
  run: number;
  kind: 'copy' | 'update' | 'restore';
  /** Null for a restore, and for a site that has been removed. */
  site: number | null;
  starts: string[];
  startedMs: number;
  /** Null while it runs, and after a crash. */
  ending: Ending | null;
  counts: Partial<Record<Outcome, number>>;
  /** For a restore, the run whose state it put back. */
  restoredRun?: number;
  /** Whether the folder can be put back as this run left it. */
  isRestorable: boolean;
}

export interface History {
  /** The oldest first. */
  runs: PastRun[];
  /** What the versions take on disk, and what they may. */
  keptBytes: number;
  budgetBytes: number;
}

/** One content that a URL has had in the copy. */
export interface PageVersion {
  /** The run that brought it or, for the oldest that is kept, the first run that is known to have had it. */
  run: number;
  startedMs: number;
  /** Null where the run removed the page. */
  file: string | null;
  bytes: number;
  isCurrent: boolean;
  /** False where its content was not kept, or has been dropped. */
  isKept: boolean;
}

/** A URL whose content differs between two runs. One whose links were only converted anew does not. */
export interface Difference {
  url: string;
  change: 'new' | 'changed' | 'removed';
  file: string;
  /** Its media type. */
  type: string;
}

export interface Restored {
  /** The restore's own number. Restoring the one before it undoes it. */
  run: number;
  restoredRun: number;
  /** How many files were put back, and how many taken out. */
  written: number;
  removed: number;
  /** A sentence on each thing that could not be put back, and on edits that were kept aside. */
  notes: string[];
  /** Set if some file is not as that run left it. */
  isIncomplete?: true;
}
