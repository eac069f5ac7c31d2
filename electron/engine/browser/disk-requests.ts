// A page as it would be opened from disk. The tab is sent to a file: address, and is given the files by the engine, so
// that it can reach no others.
import { hrefOf, percentDecode } from '../base/url-facts';

const FOLDER = 'file:///sitesip-copy/';

export const diskAddress = (file: string): string => FOLDER + hrefOf(file);

/** The file that a request means, or undefined if a browser would refuse a page from disk such a request. */
export function fileAskedFor(url: string, resourceType: string, headers: Record<string, string>): string | undefined {
  const isModule = resourceType === 'Script' && 'origin' in headers;
  if (!url.startsWith(FOLDER) || isModule || resourceType === 'XHR' || resourceType === 'Fetch') return undefined;
  return percentDecode(url.slice(FOLDER.length).replace(/[?#].*/s, ''));
}
