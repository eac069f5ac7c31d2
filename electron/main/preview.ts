// Tries the rules on a site's first pages, and saves nothing.
import { UserError } from '../../shared/errors';
import type { CrawlEvent } from '../../shared/events';
import type { Preview } from '../../shared/library';
import { startCrawl } from '../engine/crawl/start-crawl';
import { ItemGroups } from '../engine/export/item-groups';
import type { Job } from './worker-messages';

const LIMITS = { maxPages: 40, maxTimeSeconds: 8, tries: 1, saveCookies: '' };

export async function preview({ urls, options }: Job, signal: AbortSignal): Promise<Preview> {
  const groups = new ItemGroups();
  const onEvent = (event: CrawlEvent) => {
    if (event.type === 'item' && event.outcome !== 'redirected') groups.add(event);
  };
  const crawl = startCrawl({ urls, options: { ...options, ...LIMITS }, signal, onEvent, spider: true });
  const { ending, message, queued } = await crawl.done;
  if (message && (ending === 'error' || ending === 'blocked')) throw new UserError(message);
  return { groups: groups.list(), queued };
}
