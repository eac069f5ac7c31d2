// What the window is told about copies that are on disk.
import { lacksScheme, parseAddress, publicAddress } from './address';
import type { Ending, ItemResult, Summary } from './events';
import type { Options } from './options/schema';
import type { Estimate } from './site-map';

export interface SiteRef {
  folder: string;
  /** Its number in the folder's catalog. */
  id: number;
}

export const isSameSite = (a: SiteRef, b: SiteRef | null | undefined): boolean =>
  a.folder === b?.folder && a.id === b.id;

export interface SiteFacts extends SiteRef {
  starts: string[];
  options: Partial<Options>;
  /** The absolute path of the first start URL's file. */
  startFile: string | null;
  /** That of its start page, or ''. */
  title: string;
  files: number;
  bytes: number;
  /** These five are of its latest run. */
  timeMs: number;
  ending: Ending | null;
  counts: Summary['counts'];
  problemCount: number;
  /** Pictures and other parts of pages that a rule left out. */
  holes: number;
  /** Its latest update that changed anything has been undone. */
  isUndone: boolean;
}

export const INTERVALS = ['hour', 'day', 'week'] as const;
export type Interval = (typeof INTERVALS)[number];

export interface LibrarySite extends SiteFacts {
  /** Whether its start file may be opened. */
  hasPage: boolean;
  schedule: { every: Interval; dueMs: number } | null;
}

export interface LibraryView {
  /** Newest first. */
  sites: LibrarySite[];
  unreadable: { folder: string; fault: string }[];
  /** The latest start, if it saved nothing. It is in no catalog, and lasts for its remedies until the next run. */
  unsaved?: LibrarySite;
}

/** As data: URLs. A site that has none, or whose start page can't be shown, lacks them. */
export interface SiteLooks {
  picture?: string;
  icon?: string;
}

/** A change to one site, after which it is run again. */
export interface Remedy {
  label: string;
  changes: Partial<Options>;
  /** One more start URL. */
  start?: string;
}

/** URLs that met the same fate for the same reason. */
export interface ItemGroup {
  key: string;
  tone: 'good' | 'danger' | 'warning' | 'neutral';
  title: string;
  /** The server, type or rule that they have in common. */
  subject?: string;
  count: number;
  /** The first of them. */
  items: ItemResult[];
  remedy?: Remedy;
  /** Ordinary links to other sites, which no copy is expected to hold. */
  isOutside?: true;
}

/** Why a run saved a single page, and the group whose remedy would take more. */
export interface OnePage {
  text: string;
  group?: ItemGroup;
}

export interface Problems {
  groups: ItemGroup[];
  onePage: OnePage | null;
  /** The group whose remedy accepts them, if the site sent any. */
  standIns?: ItemGroup;
}

export interface Preview {
  groups: ItemGroup[];
  /** Admitted, but not reached within the preview's limits. */
  queued: number;
  estimate: Estimate | null;
}

export interface SearchHit {
  folder: string;
  /** Relative to the folder. */
  file: string;
  url: string;
  title: string;
  /** Plain text and matching words, by turns. */
  excerpt: string[];
  /** Lower is better. */
  rank: number;
}

export interface SearchResult {
  hits: SearchHit[];
  total: number;
}

export const SHELLS = ['posix', 'cron', 'windows'] as const;
export type Shell = (typeof SHELLS)[number];

/** A short name for a set of start URLs. */
export function siteName([first = '', ...others]: string[]): string {
  const name = first.replace(/^https?:\/\/|\/$/g, '');
  return others.length > 0 ? `${name} and ${others.length.toLocaleString('en')} more` : name;
}

/** The site that copying these addresses into `folder` would update. One with no scheme may have been copied by http. */
export function siteAt<Site extends SiteFacts>(sites: Site[], folder: string, typed: string[]): Site | undefined {
  const asked = typed.map((text) => {
    const url = publicAddress(parseAddress(text));
    return lacksScheme(text) ? [url, url.replace(/^https/, 'http')] : [url];
  });
  const isAsked = ({ starts }: Site) =>
    starts.length <= asked.length && asked.every((forms) => forms.some((url) => starts.includes(url)));
  return sites.find((site) => site.folder === folder && isAsked(site));
}
