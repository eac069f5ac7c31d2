// A playlist's links, which it writes itself, since one place in it may stand for many URLs.
import type { Findings, Link } from '../findings';

export function addMedia(found: Findings, url: string): Link {
  const link = found.mention(url, 'object');
  // Having no source keeps it from being spliced, and the options on links still apply to it.
  link.use = 'link';
  return link;
}

/** Some players read a playlist's entries as URLs and some as file names, so only what a URL cannot hold is escaped. */
export const encodeForPlayers = (name: string): string => name.replace(/[%#?]|^ /g, encodeURIComponent);
