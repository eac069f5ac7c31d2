// What the window is told about a site's updates.
import type { FileDiff, GonePage } from './diff';
import type { Difference, PastRun } from './history';

export interface ListedChange extends Difference {
  title: string;
  /** Whether there is more to it than its sizes. */
  isText: boolean;
  /** Only the first of a long list are compared beforehand. */
  facts?: Pick<FileDiff, 'extent' | 'wordsAdded' | 'wordsRemoved' | 'bytesBefore' | 'bytesAfter'>;
  /** Only the very first bring theirs along. */
  diff?: FileDiff;
}

export interface ChangeList {
  /** The site's runs that changed anything, the newest first. */
  updates: PastRun[];
  /** The one that is listed. */
  run: number;
  /** False where it changed something, but the versions to tell what are gone. */
  isKept: boolean;
  /** When the site's latest run began, if that changed nothing. */
  quietSinceMs: number | null;
  isUndone: boolean;
  /** Whether it can be undone, or redone if it has been. A first copy has `none`. */
  undo: 'possible' | 'not-latest' | 'not-kept' | 'none';
  pages: ListedChange[];
  /** Pages with changes only in their menus or markup. */
  minorPages: ListedChange[];
  files: ListedChange[];
  /** Listed with the latest run that found anything gone. */
  gone: GonePage[];
}

/** What a reader would notice of a run. */
export interface News {
  run: number;
  pages: number;
  /** Pictures, documents and other files that are no mere parts of pages. */
  files: number;
  /** Newly gone from the site. */
  gone: number;
  /** Of the first of them. */
  titles: string[];
}
