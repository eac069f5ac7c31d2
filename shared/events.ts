// What the engine tells its front ends. `--json` prints these as they are, so fields may be added but never changed.
import type { Reason } from './reasons';

export type Outcome =
  | 'new'
  | 'changed'
  | 'unchanged'
  /** Answered well under `--spider`, which saves nothing. */
  | 'checked'
  | 'redirected'
  /** Saved by an earlier run, and now answers 404 or 410. */
  | 'gone'
  /** Any other 4xx answer that no retry would mend. */
  | 'broken'
  | 'failed'
  /** Given up by the user. */
  | 'skipped'
  | 'left-out'
  /** Deleted from the copy by `--prune`. */
  | 'removed';

/** The outcomes of an item that answered well. */
export const GOOD_OUTCOMES: readonly string[] = ['new', 'changed', 'unchanged', 'checked'] satisfies Outcome[];

/** What became of one URL. */
export interface ItemResult {
  url: string;
  outcome: Outcome;
  /** Relative to the copy's folder, with `/` between names. */
  file?: string;
  bytes?: number;
  /** The body was cut at the size limit. */
  truncated?: true;
  status?: number;
  reason?: Reason;
  /** What went wrong or, for a redirect, where it leads. */
  detail?: string;
  /** The first page that linked to it. */
  referrer?: string;
}

export interface Transfer {
  id: number;
  url: string;
  bytes: number;
  /** Null when the server announced none. */
  size: number | null;
}

export interface Progress {
  /** Under way now, oldest first. The first is the current item. */
  transfers: Transfer[];
  totalBytes: number;
  retrieved: number;
  tried: number;
  queued: number;
}

/** All but `finished` leave the run unfinished, and the same command goes on with what it left queued. */
export type Ending = 'finished' | 'stopped' | 'limit' | 'blocked' | 'error';

/** What is known of the pages whose scripts load things. */
export interface Check {
  pages: number;
  /** How many of them, as they are now, were opened in a browser. */
  opened: number;
  /** All of that was done by earlier runs. */
  isEarlier: boolean;
  /** Some work in full only when they are served. */
  needsServer: boolean;
  /** A sentence on each thing that does not work in the copy. */
  faults: string[];
}

export interface Summary {
  ending: Ending;
  /** Why the run ended early. */
  message?: string;
  /** It ended because the site wants the user to sign in, which they can do at this start URL. */
  signInAt?: string;
  /** 0 or 10. A command that a signal stopped exits with the signal's code instead. */
  exitCode: number;
  folder: string;
  /** The first start URLs, each with the absolute path of its file if it has one. */
  starts: { url: string; file: string | null }[];
  /** These count the whole run, with what it did before it was resumed. */
  counts: Record<Outcome, number>;
  leftOut: Partial<Record<Reason, number>>;
  truncated: number;
  /** How many of the unchanged a quick update did not ask for. */
  unasked?: number;
  /** The first items that failed, were broken, gone or truncated, or met a trap or a limit. */
  problems: ItemResult[];
  problemCount: number;
  notes: string[];
  /** An address that was given without a scheme had no HTTPS, so http was used. */
  fellBackToHttp?: true;
  /** No page but the start page was copied, because that asks robots not to follow its links. */
  isNofollowStart?: true;
  /** Only for a site that has such pages. */
  check?: Check;
  queued: number;
  totalBytes: number;
  durationMs: number;
}

export type LogLevel = 'error' | 'warning' | 'normal' | 'info' | 'reply' | 'debug';

export type CrawlEvent =
  | { type: 'start'; urls: string[]; folder: string; resumed: boolean }
  | ({ type: 'item' } & ItemResult)
  | ({ type: 'progress' } & Progress)
  | { type: 'log'; level: LogLevel; message: string }
  | ({ type: 'summary' } & Summary);
