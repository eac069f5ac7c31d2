// What is known of one kind of server software, as data.

export interface ProfileRule {
  /** Tried on a URL's path and query, percent-decoded. */
  pattern: RegExp;
  /** `twin` is another address of a page, and `tool` a form, a history or the like. */
  reason: 'twin' | 'tool' | 'feed' | 'filter';
  /** Names the thing after "MediaWiki's", as in "edit form". */
  what: string;
  /** For a twin: what takes the place of the match in the page's own address, as for `String.replace`. */
  becomes?: string;
}

export interface Profile {
  name: string;
  /** Tried on the first and last 16 KiB of a page. Only the software's own markup may match, and no text about it. */
  sign: RegExp;
  /** What is taken though a rule, or a general sign, would leave it out. */
  keeps?: RegExp;
  /** The first match counts. */
  rules: ProfileRule[];
  /** Its pages have no slash at their end, and a page below another is no section of it. */
  isWiki?: boolean;
}
