import { parseWebUrl, withoutFragment } from '../../base/url-facts';
import type { RobotsCache } from '../fetching/robots-cache';
import type { Run } from '../run';
import type { Frontier } from './frontier';

/** The sitemaps that the user names and, with `--sitemap`, those of each start URL's origin. */
export async function findSitemaps(
  { options, mirror }: Run,
  robots: RobotsCache,
  frontier: Frontier,
): Promise<string[]> {
  if (!options.sitemap && options.sitemapUrls.length === 0) return [];
  const starts = mirror.visits.reachedStarts().map((id) => mirror.items.get(id));
  const found: (URL | undefined)[] = [];
  for (const start of new Map(starts.map((item) => [item.parsed.origin, item])).values()) {
    found.push(...options.sitemapUrls.map((text) => parseWebUrl(text, start.url)));
    if (!options.sitemap) continue;
    const named = await robots.load(start.parsed, frontier.server(start.server)).then(
      ({ sitemaps }) => sitemaps,
      () => [],
    );
    const usual = options.sitemapUrls.length > 0 ? [] : ['/sitemap.xml'];
    found.push(...(named.length > 0 ? named : usual).map((text) => parseWebUrl(text, start.parsed.origin)));
  }
  return found.flatMap((url) => (url ? withoutFragment(url.href) : []));
}
