// Tells a server that refuses everything from one that merely has a closed section.
import { formatDuration } from '../../../../shared/text';
import { LIMITS } from '../../base/limits';
import type { FetchFailure } from '../../net/failures';
import type { Run, Visited } from '../run';
import { isHarmless } from '../saving/stored-links';
import { WAYS_IN } from '../sign-in/forbidden';
import { backOffMs, isPassingStatus } from './retry';
import type { Server } from './server';

export const isRefusalStatus = (status: number | undefined): boolean => status === 401 || status === 403;

export function knownGoodUrl(run: Run, server: Server): string | undefined {
  if (server.lastGoodUrl) return server.lastGoodUrl;
  const { items, visits } = run.mirror;
  const good = visits.lastSavedFrom(server.key, 20).map((id) => items.get(id));
  return good.find((item) => isHarmless(run, item))?.url;
}

export async function stillServes({ client, signal }: Run, server: Server, url: string): Promise<boolean> {
  try {
    await server.turn(signal);
    const answer = await client.request({ url: new URL(url), signal });
    answer.discard();
    // It answered this URL itself a moment ago, so a redirect now is a detour too.
    return (
      !isPassingStatus(answer.status) &&
      !isRefusalStatus(answer.status) &&
      !(answer.status >= 300 && answer.status < 400)
    );
  } catch {
    return false;
  }
}

/** Takes a refusal or failure. After a streak of them, asks for a URL that worked before, and gives up if that fails too. */
export async function noteTrouble(
  run: Run,
  server: Server,
  item: Visited,
  { status, message, retryAfterMs }: FetchFailure,
): Promise<void> {
  if (retryAfterMs !== undefined && retryAfterMs > LIMITS.retryAfterMs) {
    server.refusal = `${server.key} asks us to stay away for ${formatDuration(retryAfterMs)} (${message})`;
    return;
  }
  const pauseMs = retryAfterMs ?? (status === 429 ? backOffMs(2) : 0);
  server.pause(pauseMs);
  const isOverloaded = status === undefined || status === 429 || status >= 502;
  if (isOverloaded) server.slowDown();
  if (!server.noteRefusal(item.id, pauseMs > 0 ? 3 : status === undefined ? 2 : 1)) return;
  server.isOnHold = true;
  const url = knownGoodUrl(run, server);
  // With nothing to compare, only silence or a plain "too many requests" is taken for a block.
  const isServing = url ? await stillServes(run, server, url) : status !== undefined && status !== 429;
  server.isOnHold = false;
  if (!isServing && status === 403) server.advice = `${server.advice} ${WAYS_IN}.`;
  if (isServing) server.clearSuspicion();
  else
    server.refusal = `${server.key} is ${status ? 'refusing every request, and may be blocking us' : 'no longer answering'} (${message})`;
}
