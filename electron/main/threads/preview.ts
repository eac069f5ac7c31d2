// Tries the rules on a site's first pages, and saves nothing.
import { UserError } from '../../../shared/errors';
import type { CrawlEvent } from '../../../shared/events';
import type { Preview } from '../../../shared/library';
import { startCrawl } from '../../engine/crawl/start-crawl';
import { SiteSurvey } from '../../engine/crawl/survey';
import { ItemGroups } from '../../engine/inspect/item-groups';
import type { Surveyed } from '../../engine/inspect/map/surveyed';
import { Sessions } from '../../setup/sessions';
import { inSetupWords } from '../settings/setup-words';
import { DESKTOP_NETWORK } from './desktop-network';
import type { Job } from './worker-messages';

const LIMITS = { maxPages: 40, maxTimeSeconds: 8, tries: 1, saveCookies: '', warcFile: '' };

export interface Previewed extends Omit<Preview, 'estimate'> {
  /** For the map. It is JSON, which main passes on at little cost however long the sitemap is. */
  surveyed: string | undefined;
  patterns: string[];
}

export async function preview({ urls, options }: Job, signal: AbortSignal): Promise<Previewed> {
  const groups = new ItemGroups();
  const onEvent = (event: CrawlEvent) => {
    if (event.type === 'item' && event.outcome !== 'redirected') groups.add(event);
  };
  const sessions = new Sessions(console.error);
  const survey = new SiteSurvey();
  const crawl = startCrawl({
    urls,
    options: { ...options, ...LIMITS },
    signal,
    onEvent,
    sessions,
    network: DESKTOP_NETWORK,
    spider: true,
    survey,
  });
  const { ending, message, queued } = await crawl.done;
  if (message && (ending === 'error' || ending === 'blocked')) throw new UserError(inSetupWords(message));
  const found = signal.aborted ? undefined : survey.found;
  const surveyed = found && JSON.stringify({ ...found, options } satisfies Surveyed);
  return { groups: groups.list(), queued, surveyed, patterns: options.patterns };
}
