// Reads when a sitemap says that its pages last changed.
import { decodeDocument } from './encoding';
import { forEachElement } from './html-tags';
import { textAfter, unpackSitemap } from './xml-links';

/** The times that a date may stand for. */
export interface Period {
  fromMs: number;
  untilMs: number;
}

export interface SitemapEntry {
  address: string;
  /** It names another sitemap, and no page. */
  isSitemap: boolean;
  changed?: Period;
}

const HOUR_MS = 3_600_000;
/** Clocks in the world are this far ahead of UTC, and behind it. */
const ZONES = { aheadMs: 14 * HOUR_MS, behindMs: 12 * HOUR_MS };
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:\.\d+)?)?)? ?(Z|[+-]\d\d:?\d\d)?$/;

/** Undefined for anything vaguer than a day. */
function periodOf(text: string): Period | undefined {
  const [, day, minute, second, zone] = DATE.exec(text.trim()) ?? [];
  const startMs = day ? Date.parse(`${day}T${minute ?? '00:00'}${second ?? ':00'}${zone ?? 'Z'}`) : NaN;
  // Generators write zero for a date that they don't know, and midnight for a mere day.
  if (!(startMs > ZONES.behindMs)) return undefined;
  const isDay = !minute || (minute === '00:00' && (second ?? ':00') === ':00');
  const untilMs = startMs + (isDay ? 24 * HOUR_MS : second ? 1000 : 60_000);
  return zone && !isDay
    ? { fromMs: startMs, untilMs }
    : { fromMs: startMs - ZONES.aheadMs, untilMs: untilMs + ZONES.behindMs };
}

/** Throws if it is packed and damaged, or too large. */
export function sitemapEntries(bytes: Buffer): SitemapEntry[] {
  const { source } = decodeDocument(unpackSitemap(bytes), 'xml', undefined, undefined);
  const entries: SitemapEntry[] = [];
  let prefix: string | undefined;
  forEachElement(source.text, true, (element): undefined => {
    // Pictures and videos have elements of the same names, under other prefixes.
    prefix ??= /^(\w+:|)(?:urlset|sitemapindex)$/.exec(element.name)?.[1];
    const name = prefix !== undefined && element.name.startsWith(prefix) && element.name.slice(prefix.length);
    const entry = entries.at(-1);
    if (name === 'url' || name === 'sitemap') entries.push({ address: '', isSitemap: name === 'sitemap' });
    else if (entry && name === 'loc') entry.address ||= textAfter(source, element).trim();
    else if (entry && name === 'lastmod') entry.changed = periodOf(textAfter(source, element));
  });
  return entries.filter(({ address }) => address);
}
