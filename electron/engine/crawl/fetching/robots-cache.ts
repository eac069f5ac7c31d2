// Fetches each origin's robots.txt once, when the first URL needs it.
import { setTimeout as sleep } from 'node:timers/promises';
import { PRODUCT } from '../../../../shared/product';
import { LIMITS } from '../../base/limits';
import { statusText } from '../../net/client';
import { FetchFailure, retryAfterMs } from '../../net/failures';
import { fetchSmall } from '../../net/fetch-small';
import { Robots } from '../../rules/robots';
import { backOffMs, isPassingStatus } from '../pacing/retry';
import type { Server } from '../pacing/server';
import { isRateLimit, waitOut } from '../pacing/wait-out';
import type { Run } from '../run';

const MAX_DELAY_SECONDS = 86_400;

export class RobotsCache {
  readonly #loading = new Map<string, Promise<Robots>>();

  constructor(private readonly run: Run) {}

  known(url: URL): Robots | undefined {
    return this.run.robots.get(url.origin);
  }

  /** Rejects if the file can't be had for a fault of the server's: RFC 9309 then forbids everything. */
  load(url: URL, server: Server): Promise<Robots> {
    let loading = this.#loading.get(url.origin);
    if (!loading) this.#loading.set(url.origin, (loading = this.#fetch(new URL('/robots.txt', url), server)));
    return loading;
  }

  async #fetch(url: URL, server: Server): Promise<Robots> {
    const { options, signal, reporter } = this.run;
    for (let attempt = 1; ;) {
      try {
        const robots = await this.#fetchOnce(url, server);
        server.rateLimit.noteAnswer(url.href, performance.now());
        if (!options.robots) return robots;
        this.run.robots.set(url.origin, robots);
        server.crawlDelayMs = Math.max(server.crawlDelayMs, Math.min(robots.delaySeconds, MAX_DELAY_SECONDS) * 1000);
        if (robots.delaySeconds >= 1)
          reporter.log('normal', `${url.href} asks for ${robots.delaySeconds} s between requests.`);
        return robots;
      } catch (error) {
        if (!(error instanceof FetchFailure) || signal.aborted) throw error;
        const limitedMs = isRateLimit(error) ? await waitOut(this.run, server, url.href) : undefined;
        if (limitedMs !== undefined) {
          if (server.refusal !== undefined) throw new FetchFailure(server.refusal, false);
          await sleep(limitedMs, undefined, { signal });
          continue;
        }
        const waitMs = error.retryAfterMs ?? backOffMs(attempt);
        if (!error.isPassing || attempt++ >= options.tries || waitMs > LIMITS.retryAfterMs) {
          const remedy = error.status ? '; --no-robots goes on without it' : '';
          throw new FetchFailure(`robots.txt cannot be read: ${error.message}${remedy}`, false);
        }
        await sleep(waitMs, undefined, { signal });
      }
    }
  }

  async #fetchOnce(url: URL, server: Server): Promise<Robots> {
    const { client, guard, signal } = this.run;
    const mayFollow = (to: URL) => !guard.check({ url: to, role: 'page', isRedirect: true });
    await server.turn(signal);
    const { status, headers, body } = await fetchSmall(client, { url, signal }, LIMITS.robotsBytes, mayFollow);
    if (isPassingStatus(status)) throw new FetchFailure(statusText(status), true, status, retryAfterMs(headers));
    return new Robots(status >= 200 && status < 300 ? body : Buffer.alloc(0), PRODUCT.name);
  }
}
