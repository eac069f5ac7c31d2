import { isSameSite, siteName, type LibrarySite, type SiteFacts, type SiteRef } from '../../shared/library';
import { DEFAULTS } from '../../shared/options/schema';
import { pointOf } from '../../shared/options/starting-points';
import type { QueueEntry } from '../../shared/window-state';
import { request } from '../app/bridge';
import { useMainState } from '../app/main-state';
import { attempt } from '../app/view-state';

/** Only what names the site goes to main. */
export const refOf = ({ folder, id }: SiteRef): SiteRef => ({ folder, id });

/** `groupKey` names the problem whose remedy is applied first. */
export const updateSite = (site: SiteRef, groupKey?: string): void =>
  attempt(() => request('site:update', { site: refOf(site), groupKey }));

export const updateQuickly = (site: SiteRef): void =>
  attempt(() => request('site:update', { site: refOf(site), quick: true }));

export const openSite = (site: SiteRef, what: 'page' | 'folder'): void =>
  attempt(() => request('site:open', { site: refOf(site), what }));

const isEntryOf = (site: SiteFacts | undefined, entry: QueueEntry | null) =>
  site !== undefined && entry?.folder === site.folder && entry.name === siteName(site.starts);

export const useLastSite = (): LibrarySite | undefined =>
  useMainState(({ library, lastSite }) => library?.sites.find((site) => isSameSite(site, lastSite)));

/** Whether it was copied for its files, and not for its pages. */
export const isForFiles = ({ options }: SiteFacts): boolean => pointOf({ ...DEFAULTS, ...options }) === 'files';

export const useIsRunning = (site: SiteFacts | undefined): boolean =>
  useMainState(({ queue }) => isEntryOf(site, queue.current));

export const useIsWaiting = (site: SiteFacts): boolean =>
  useMainState(({ queue }) => queue.entries.slice(0, queue.waiting).some((entry) => isEntryOf(site, entry)));

export interface SiteDialogProps {
  site: SiteFacts;
  onClose: () => void;
}
