// Tries the rules on a site's first pages, and saves nothing.
import { UserError } from '../../../shared/errors';
import type { CrawlEvent } from '../../../shared/events';
import type { Preview } from '../../../shared/library';
import { startCrawl } from '../../engine/crawl/start-crawl';
import { ItemGroups } from '../../engine/inspect/item-groups';
import { Sessions } from '../../setup/sessions';
import { inSetupWords } from '../settings/setup-words';
import { DESKTOP_NETWORK } from './desktop-network';
import type { Job } from './worker-messages';

const LIMITS = { maxPages: 40, maxTimeSeconds: 8, tries: 1, saveCookies: '', warcFile: '' };

export async function preview({ urls, options }: Job, signal: AbortSignal): Promise<Preview> {
  const groups = new ItemGroups();
  const onEvent = (event: CrawlEvent) => {
    if (event.type === 'item' && event.outcome !== 'redirected') groups.add(event);
  };
  const sessions = new Sessions(console.error);
  const crawl = startCrawl({
    urls,
    options: { ...options, ...LIMITS },
    signal,
    onEvent,
    sessions,
    network: DESKTOP_NETWORK,
    spider: true,
  });
  const { ending, message, queued } = await crawl.done;
  if (message && (ending === 'error' || ending === 'blocked')) throw new UserError(inSetupWords(message));
  return { groups: groups.list(), queued };
}
