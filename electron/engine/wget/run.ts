// What the parts of one Wget run share.
import { setTimeout as sleep } from 'node:timers/promises';
import { linearBackOffMs } from '../crawl/pacing/retry';
import type { Server } from '../crawl/pacing/server';
import type { Transfers } from '../crawl/pacing/transfers';
import type { Client } from '../net/client';
import type { Hsts } from '../net/connect/hsts';
import { FetchFailure } from '../net/failures';
import type { Sink } from './disk';
import type { Fault, WgetEvent } from './events';
import type { WgetOptions } from './options';

/** A URL's file on disk, whether it was fetched just now or found there. */
export interface Held {
  /** Where the redirects ended. */
  url: URL;
  file: string;
  syntax: 'html' | 'css' | undefined;
  charset: string | undefined;
  /** Where it begins, in a file that holds several documents. */
  offset?: number;
  /** It was fetched only for its links. */
  isTemporary?: boolean;
  isErrorPage?: boolean;
  /** Where its unconverted copy belongs. */
  original?: string;
}

export interface WgetRun {
  options: WgetOptions;
  signal: AbortSignal;
  emit(event: WgetEvent): void;
  client: Client;
  hsts: Hsts | undefined;
  /** One for all servers, since one thing is fetched at a time. */
  pace: Server;
  transfers: Transfers;
  /** Takes every body, if they all go to one place. */
  output: Sink | undefined;
  /** By each URL that led to it. */
  held: Map<string, Held>;
  /** The pages and style sheets, by file. */
  documents: Map<string, Held>;
}

/** A failure whose kind is known where it is thrown. */
export class Setback extends FetchFailure {
  constructor(
    readonly fault: Fault,
    message: string,
    status?: number,
    isPassing = false,
  ) {
    super(message, isPassing, status);
  }
}

export const isOverQuota = ({ options, transfers }: WgetRun): boolean =>
  transfers.totalBytes > (options.common.quotaBytes ?? Infinity);

function isWorthRepeating(error: FetchFailure, { asking }: WgetOptions): boolean {
  if (error.causeCode === 'ECONNREFUSED') return asking.retriesRefused;
  if (/^(ENOTFOUND|EAI_)/.test(error.causeCode)) return asking.retriesHostErrors;
  return error.isPassing && !/^E(HOSTUNREACH|NETUNREACH|ADDRNOTAVAIL|INVAL)$/.test(error.causeCode);
}

/** Waits its turn, and repeats `action` after each passing failure until the tries are used up. */
export async function withRetries<T>(run: WgetRun, url: URL, action: (attempt: number) => Promise<T>): Promise<T> {
  const { options, signal, pace } = run;
  await pace.turn(signal);
  for (let attempt = 1; ; attempt++) {
    signal.throwIfAborted();
    run.emit({ type: 'request', url: url.href, attempt });
    try {
      return await action(attempt);
    } catch (error) {
      const isLast = signal.aborted || attempt >= options.asking.tries;
      if (isLast || !(error instanceof FetchFailure) || !isWorthRepeating(error, options)) throw error;
      run.emit({ type: 'retry', url: url.href, message: error.message });
      const waitMs = linearBackOffMs(attempt, options.asking.longestRetryWaitMs);
      await sleep(waitMs || options.common.waitSeconds * 1000, undefined, { signal });
    } finally {
      pace.restartWait();
    }
  }
}
