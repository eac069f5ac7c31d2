// Waits out a 429 that names no time, for as long as that can help.
import { formatDuration } from '../../../../shared/text';
import type { FetchFailure } from '../../net/failures';
import type { Run } from '../run';
import { knownGoodUrl, stillServes } from './block-watch';
import type { Patience } from './rate-limit';
import type { Server } from './server';

/** The copy can do without what other servers hold. */
const FOR_OTHERS: Patience = { spellMs: 15_000, totalMs: 45_000, mostSpacingMs: 250 };
const STATUS = '429 Too Many Requests';

/** A Retry-After of 0 names no time either. */
export const isRateLimit = ({ status, retryAfterMs }: FetchFailure): boolean => status === 429 && !retryAfterMs;

function patienceFor({ options }: Run, isOwn: boolean): Patience {
  const spellMs = options.rateLimitWaitSeconds * 1000;
  return isOwn
    ? { spellMs, totalMs: Infinity, mostSpacingMs: Infinity }
    : { ...FOR_OTHERS, spellMs: Math.min(spellMs, FOR_OTHERS.spellMs) };
}

/** A limit often spares pictures, and a start page often comes from a cache, so another page tells the most. */
async function servesOthers(run: Run, server: Server, isSpent: boolean): Promise<boolean> {
  const { lastGoodPage, rateLimit } = server;
  const url = lastGoodPage?.url ?? knownGoodUrl(run, server);
  const isTelling = isSpent || rateLimit.refusesFew || lastGoodPage?.isStart === false;
  return url !== undefined && isTelling && stillServes(run, server, url);
}

/**
 * Takes a 429 for `url`, and resolves to the time after which to ask again; or to undefined if waiting is of no use,
 * and it counts as any other failure. Sets the server's refusal when patience runs out.
 */
export async function waitOut(run: Run, server: Server, url: string, isStart = false): Promise<number | undefined> {
  const { rateLimit, key } = server;
  const patience = patienceFor(run, isStart || run.scope.hasServer(key));
  if (patience.spellMs === 0 || rateLimit.isClosed(url)) return undefined;
  if (server.refusal !== undefined) return 0;
  if (rateLimit.isInDoubt(url, performance.now(), patience)) {
    const isSpent = rateLimit.isSpent(url, performance.now(), patience);
    if (await servesOthers(run, server, isSpent)) {
      run.reporter.warn(`${url} keeps answering ${STATUS} while other addresses work, so it is no longer waited for.`);
      rateLimit.noteClosed(url);
      return undefined;
    }
    if (isSpent) {
      server.refusal = `${key} still answers ${STATUS} after ${formatDuration(patience.spellMs)} of waiting`;
      server.advice = 'Try again later, perhaps with --wait or a longer --rate-limit-wait.';
      return 0;
    }
  }
  const { pauseMs, againInMs } = rateLimit.noteRefusal(url, performance.now(), patience);
  if (pauseMs > 0) {
    server.pause(pauseMs);
    server.keepToOne();
    run.reporter.log('normal', `${key} answers ${STATUS}; waiting ${formatDuration(pauseMs)}, then going more slowly.`);
  } else if (server.readyInMs < againInMs / 2) {
    run.reporter.log('normal', `${url} answers ${STATUS}; asking for it again in ${formatDuration(againInMs)}.`);
  }
  return againInMs;
}
