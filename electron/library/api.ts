// The library's types. Each is a promise to the programs that use it, so fields may be added but never changed.
import type { DiffChoice } from '../../shared/diff';
import type { CrawlEvent } from '../../shared/events';
import type { ExportFormat, ExportProgress } from '../../shared/export-result';
import type { Options } from '../../shared/options/schema';

export interface CrawlOptions extends Partial<Omit<Options, 'folder' | 'logFile'>> {
  /** Where the copy goes; created if missing. Not needed with `spider`. */
  folder?: string;
  /** Check the site and save nothing. */
  spider?: boolean;
  /** Stops the run in good order. The same call goes on where it was. */
  signal?: AbortSignal;
  onEvent?: (event: CrawlEvent) => void;
}

export interface ServeOptions {
  /** By default, a free one. */
  port?: number;
  /** Show the copy as this run left it. */
  run?: number;
}

export interface Served {
  url: string;
  close(): Promise<void>;
}

export interface DiffOptions extends Omit<DiffChoice, 'url'> {
  /** One page alone. With no run named, its latest change. */
  url?: string | URL;
  signal?: AbortSignal;
}

export interface ExportOptions {
  format: ExportFormat;
  /** The file or folder to write. Markdown and HTML are one file if it ends in `.md` or `.html`. */
  to: string;
  /** Only the pages at and below this address. */
  section?: string | URL;
  /** Only this page. */
  page?: string | URL;
  /** The CSS selector of each page's content, for Markdown, EPUB and templates. */
  selector?: string;
  /** The folder of Liquid templates, for the format `templates`. */
  templates?: string;
  signal?: AbortSignal;
  onProgress?: (progress: ExportProgress) => void;
}

/** A plain object, or pairs, as a `Headers` or a `Map` gives. */
export type GivenHeaders = Record<string, string> | Iterable<readonly [string, string]>;

export interface ClientOptions extends Partial<Pick<Options, ClientOptionName>> {
  /** Sent with each request, but never after a redirect to another server. */
  headers?: GivenHeaders;
}

export type ClientOptionName =
  | 'connections'
  | 'maxRedirects'
  | 'timeoutSeconds'
  | 'userAgent'
  | 'from'
  | 'http2'
  | 'useProxy'
  | 'proxy'
  | 'proxyUser'
  | 'proxyPassword'
  | 'servers'
  | 'netrc'
  | 'caCertificate'
  | 'checkCertificate'
  | 'allowPrivate';

export interface RequestOptions {
  /** These win over the client's own. */
  headers?: GivenHeaders;
  signal?: AbortSignal;
}

export interface SubmitOptions extends RequestOptions {
  /** A CSS selector. By default, the first form that has all the given fields. */
  form?: string;
}

/** A list gives a name several values. */
export type Fields = Record<string, string | string[]>;

export interface Head {
  /** Where the redirects ended. */
  url: string;
  status: number;
  /** Whether the status is 2xx or, for `mirror`, 304. */
  ok: boolean;
  /** Names are in lower case. Cookies go to the client's jar. */
  headers: Record<string, string | undefined>;
}

export interface Reply extends Head {
  /** With any compression undone. */
  body: Uint8Array;
  /** The body in the encoding that it or its headers name. */
  text(): string;
}

export interface Stored extends Head {
  /** Whether the file was written. */
  changed: boolean;
}

/** A bad status is an answer like any other. A call rejects only if no whole answer came, or no file could be written. */
export interface Client {
  get(url: string | URL, options?: RequestOptions): Promise<Reply>;
  head(url: string | URL, options?: RequestOptions): Promise<Head>;
  /** Streams to a file, which only a complete, successful download replaces. Its time is its Last-Modified. */
  store(url: string | URL, file: string, options?: RequestOptions): Promise<Stored>;
  /** As `store`, but only if it has changed. */
  mirror(url: string | URL, file: string, options?: RequestOptions): Promise<Stored>;
  /** Sends these fields alone, as a form would. */
  post(url: string | URL, fields: Fields, options?: RequestOptions): Promise<Reply>;
  /** Fetches the page, fills in its form, and sends it with the fields that it already had. */
  submit(page: string | URL, fields: Fields, options?: SubmitOptions): Promise<Reply>;
  /** The cookies that a request for this URL would carry, by name. */
  cookies(url: string | URL): Promise<Record<string, string>>;
  /** Ends its connections, and any call that is under way. */
  close(): Promise<void>;
}
