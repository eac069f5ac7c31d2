// Turns what the user asked for into entries of the queue.
import { publicAddress } from '../../../shared/address';
import type { Remedy, SiteFacts } from '../../../shared/library';
import { checkOptions, isSiteOption, pickOptions, type Options } from '../../../shared/options/schema';
import { serverOf } from '../../engine/base/url-facts';
import type { QueuedCopy } from '../../setup/window-files';

export const siteOptionsIn = (sent: unknown): Partial<Options> => pickOptions(checkOptions(sent), isSiteOption);

/** Addresses on one server are one site, and each server takes its turn. */
export function copiesOf(urls: URL[], options: Options): QueuedCopy[] {
  const byServer = new Map<string, Set<string>>();
  for (const url of urls)
    byServer.set(serverOf(url), (byServer.get(serverOf(url)) ?? new Set()).add(publicAddress(url)));
  // The setup's sign-in page goes where its fields go, which is decided when the copy's turn comes.
  const own = pickOptions(
    options,
    (option, name) =>
      isSiteOption(option) && name !== 'loginUrl' && JSON.stringify(options[name]) !== JSON.stringify(option.fallback),
  );
  return [...byServer.values()].map((starts) => ({ urls: [...starts], folder: options.folder, options: own }));
}

export const updateOf = ({ starts, folder, options }: SiteFacts, remedy?: Remedy): QueuedCopy => ({
  urls: [...new Set([...starts, ...(remedy?.start ? [remedy.start] : [])])],
  folder,
  options: { ...options, ...remedy?.changes },
});

export const keyOf = ({ folder, urls }: QueuedCopy): string => JSON.stringify([folder, urls.toSorted()]);
