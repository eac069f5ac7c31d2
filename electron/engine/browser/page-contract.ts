// What the scripts in page/ and the engine tell each other. A page can forge any of it, and so harm its own copy alone.

export interface Activity {
  isLoaded: boolean;
  /** A short timer, a worker or the main thread still has something to do. */
  isBusy: boolean;
  /** Since the document last changed. */
  quietMs: number;
}

/** What only the page's own scripts were told. */
export interface StyleNotes {
  /** Rules as the browser writes them out, each with its source, where the browser's form loses a value. */
  sources: [written: string, source: string][];
  /** An @font-face rule for each font that a script added. */
  fonts: string[];
}

export interface Outline {
  /** Each word that can be seen, once. */
  words: string[];
  /** Those outside its menus, head and foot. */
  contentWords: string[];
  pictures: number;
  /** How many its body has, shown or not. */
  elements: number;
  /** Of its text, shown or not. */
  characters: number;
  /** The different addresses that it links to. */
  links: number;
  /** What its search form would ask for. */
  searchAddress?: string;
}

export interface Watch {
  activity(): Promise<Activity>;
  /** Whether a script waits for the mouse to move. */
  heedsMouse(): boolean;
  /** Scrolls on for a moment, and says whether anything moved. */
  scrollOn(): Promise<boolean>;
  scrollBack(): boolean;
  /** Says whether there were any. */
  hideConsentDialogs(): boolean;
  keepFadeIns(): void;
  unfold(): void;
  outline(): Outline;
  /** Says whether there is one, and a script may have noticed. */
  focusSearchBox(): boolean;
  findRoutedLink(): Promise<string | undefined>;
  styleNotes(): StyleNotes;
  /** The first sign that its scripts did not get what they expected. */
  trouble(): string | undefined;
}

export interface SnapshotRequest {
  /** The page's URL in the copy, and the one that the server was asked for. */
  page: string;
  source: string;
  notes: StyleNotes;
  /** Where the page tried to send the browser. */
  leavesFor: string | undefined;
  /** Whether frames are taken as they are now, or keep their addresses. */
  takesFrames: boolean;
}

export interface Snapshot {
  /** The page, and then its frames. */
  documents: string[];
  isBlank: boolean;
}

export const WATCH = '__sitesipWatch';
