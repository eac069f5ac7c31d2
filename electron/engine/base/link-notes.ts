/** What is known of a link besides its role, as bits. The catalog stores them, so their values never change. */
export const NOTE = {
  /** Only a script gives it a meaning, so it may name nothing. */
  guess: 1,
  nofollow: 2,
  /** Its markup says that it leads to a download or to a thumbnail's original. */
  file: 4,
  /** These say how much of the page's address goes into Referer, where that is not the usual. */
  noReferrer: 8,
  originReferrer: 16,
  fullReferrer: 32,
  /** It lies beyond the links' reach, and was admitted only as a linked file. */
  outside: 64,
  /** Only empty pages of a calendar have linked to it so far. */
  afterEmpty: 128,
} as const;

/** Those that a document's links have. The others come about in a run. */
export const LINK_NOTES = [
  NOTE.guess,
  NOTE.nofollow,
  NOTE.file,
  NOTE.noReferrer,
  NOTE.originReferrer,
  NOTE.fullReferrer,
];

/** A plainer link to the same URL lifts these. */
export const WEAK_NOTES = NOTE.guess | NOTE.nofollow | NOTE.outside | NOTE.afterEmpty;

export const hasNote = (holder: { notes?: number } | undefined, note: number): boolean =>
  ((holder?.notes ?? 0) & note) !== 0;
