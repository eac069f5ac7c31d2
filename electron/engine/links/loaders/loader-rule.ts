// What a rule is given and what it answers. A rule knows how one kind of software loads files at a click or a search.
import type { WebpackMemory } from './webpack-memory';

export interface LoadingDocument {
  /** Its own address on the live site. */
  url: URL;
  /** A `page` is HTML that has scripts; `data` is any other file that a rule or a page's script asked for. */
  kind: 'page' | 'script' | 'data';
  /** As the server sent it, without its content coding; at most 10 MiB. */
  bytes: Buffer;
  /** The same as UTF-8. */
  text: string;
  /** A page that loads it; for a page, itself. */
  pageUrl: URL;
}

export interface Guess {
  /** Absolute, http or https, without a fragment. */
  url: string;
  role: 'script' | 'style' | 'image' | 'asset';
  /** Set for a request of the site's own making, which must be weighed as a link is. */
  headers?: Record<string, string>;
}

/** What rules keep between the documents of one site, where no single document names a file. */
export interface SiteMemory {
  webpack: WebpackMemory;
}

/**
 * Gives the addresses that a document would load. Each costs somebody's server a request, so a rule names only what
 * the software is known to ask for. It sees every document, and so begins with a cheap test. It may throw on input
 * that it cannot read: what it gave until then is kept.
 */
export type LoaderRule = (document: LoadingDocument, memory: SiteMemory) => Iterable<URL | undefined>;
