// What differs between two runs, as `diff --json`, the library and the window give it. Fields may be added but never changed.
import type { Difference } from './history';

export interface Piece {
  text: string;
  /** None for text that stayed. A folded piece is an ellipsis in place of such text. */
  mark?: 'added' | 'removed' | 'folded';
}

/** A row is a table's, with ` | ` between its cells. Code, and a text file, come a line at a time. */
export type BlockKind = 'title' | 'heading' | 'text' | 'item' | 'row' | 'code';

export interface DiffLine {
  kind: BlockKind;
  /** A folded line stands for blocks that stayed, and has no pieces. */
  change: 'same' | 'changed' | 'added' | 'removed' | 'folded';
  pieces: Piece[];
}

/** A link or a picture that only one version has. */
export interface Reference {
  kind: 'link' | 'picture';
  change: 'added' | 'removed';
  url: string;
  /** The link's words, or the picture's description. */
  text: string;
}

/** The first of these that differs. Files that are not compared as text have `bytes`; `unknown` lacks a version. */
export type Extent = 'text' | 'references' | 'menus' | 'markup' | 'bytes' | 'unknown';

export interface FileDiff extends Difference {
  isPage: boolean;
  /** Empty for a page that has none, and for other files. */
  title: string;
  extent: Extent;
  /** Null where there was no such file. */
  bytesBefore: number | null;
  bytesAfter: number | null;
  wordsAdded: number;
  wordsRemoved: number;
  lines: DiffLine[];
  references: Reference[];
  /** Only the window gets a long one without its end. */
  isCut?: true;
}

/** The site no longer has it, and the copy has kept it. */
export interface GonePage {
  url: string;
  title: string;
}

export interface DiffChoice {
  /** One page alone. With no run named, its latest change. */
  url?: string;
  /** What this run changed. By default, the latest that changed anything. */
  run?: number;
  /** By default `from` is the run before `to`, and `to` is the latest. */
  from?: number;
  to?: number;
}

export interface CopyDiff {
  /** The copy as these two runs left it. Run 0 is the empty folder. */
  from: number;
  to: number;
  /** When `to` began. */
  startedMs: number;
  /** Pages first. */
  changes: FileDiff[];
  /** All that is gone by now, if these runs include the latest that found anything gone. */
  gone: GonePage[];
}
