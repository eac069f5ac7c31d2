import { EXIT, UserError } from '../../shared/errors';
import type { CrawlEvent, Summary } from '../../shared/events';
import { EXACT_REACH, unchosenIn } from '../../shared/options/former-ways';
import { isOptionName } from '../../shared/options/schema';
import { startCrawl } from '../engine/crawl/start-crawl';
import type { CrawlOptions } from './api';
import { givenOptions } from './given-options';

export async function runCrawl(
  urls: string[],
  { signal, spider, onEvent: listener, ...given }: CrawlOptions = {},
): Promise<Summary> {
  if (urls.length === 0) throw new UserError('crawl() needs a URL.', EXIT.usage);
  if (!given.folder && !spider) throw new UserError('crawl() needs the option "folder".', EXIT.usage);
  const chosen = { ...(given.links && EXACT_REACH), ...given };
  const options = givenOptions(chosen, (name) => isOptionName(name) && name !== 'logFile');
  // A listener that throws stops the run in good order, and its error is then the call's.
  const fault = new AbortController();
  const fail = (error: unknown) => fault.abort(error);
  const onEvent = (event: CrawlEvent) => {
    try {
      const result: unknown = fault.signal.aborted ? undefined : listener?.(event);
      if (result instanceof Promise) result.catch(fail);
    } catch (error) {
      fail(error);
    }
  };
  const stop = AbortSignal.any(signal ? [signal, fault.signal] : [fault.signal]);
  const summary = await startCrawl({ urls, options, unchosen: unchosenIn(chosen), spider, onEvent, signal: stop }).done;
  fault.signal.throwIfAborted();
  return summary;
}
