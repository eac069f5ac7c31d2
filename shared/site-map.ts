// What the window is told of a site's map.
import type { Reason } from './reasons';

/** The last preview, the copy that is running, or a site of the library. */
export type MapSource = 'preview' | 'run' | { folder: string; id: number };

/** By a branch's key, how many children it lists; 0 if it is closed. Those not named are as the map opens them. */
export type OpenBranches = Record<string, number>;

export const ROWS_A_STEP = 100;
export const MOST_CHILDREN = 2000;

/** The detail of an item that was removed for this reason. */
export const TRIMMED = 'it was unticked on the map';

export interface BranchRow {
  key: string;
  kind: 'server' | 'folder' | 'namespace' | 'query' | 'page' | 'talk' | 'others';
  name: string;
  /** What its URLs begin with. */
  address: string;
  title: string;
  /** These three count from 1. */
  level: number;
  position: number;
  siblings: number;
  hasChildren: boolean;
  /** As in `OpenBranches`. */
  limit: number;
  /** The children that are past the limit. */
  unlisted: number;
  tick: 'all' | 'some' | 'none';
  /** No rule can change its tick. */
  isFixed?: true;
  /** Why it is left out, or fixed. */
  why?: Reason | 'start' | 'unlinked';
  /** All that are known, taken or not. */
  pages: number;
  files: number;
  takenPages: number;
  /** Ticked and not in the copy, as they were not asked for yet or as they failed. */
  lacking: number;
  failed: number;
  /** What it takes on disk or, in a preview, would take. */
  bytes: number;
  isGuess: boolean;
}

export interface SpaceTile {
  /** The keys of the branches that lead to it, and its own. */
  path: string[];
  name: string;
  bytes: number;
  /** Its largest branches have tiles of their own. */
  isRest: boolean;
  isLeftOut: boolean;
}

export interface Estimate {
  /** A count of every page, a sitemap that seems whole, one that does not, or only the links found so far. */
  basis: 'count' | 'sitemap' | 'part-of-sitemap' | 'links';
  pages: number;
  bytes: number;
  timeMs: number;
  /** Of the pages that would be taken: those that were fetched, that links led to, and that a sitemap lists. */
  seen: number;
  linked: number;
  listed: number;
  linkedAndListed: number;
  unreadSitemaps: number;
}

export interface MapView {
  rows: BranchRow[];
  tiles: SpaceTile[];
  /** As for a row. */
  lacking: number;
  failed: number;
  /** In the copy, and not ticked. */
  unticked: { files: number; bytes: number };
  /** Of a preview. */
  estimate: Estimate | null;
}

/** With the pattern rules that it was drawn under. */
export type RuledView = MapView & { patterns: string[] };
