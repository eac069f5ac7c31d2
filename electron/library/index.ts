// import { … } from 'sitesip'. docs/library.md explains each of these.
import type { CopyDiff } from '../../shared/diff';
import { UserError } from '../../shared/errors';
import type { Summary } from '../../shared/events';
import type { ExportResult } from '../../shared/export-result';
import type { History, PageVersion, Restored } from '../../shared/history';
import type {
  Client,
  ClientOptions,
  CrawlOptions,
  DiffOptions,
  ExportOptions,
  Head,
  Reply,
  RequestOptions,
  ServeOptions,
  Served,
  Stored,
} from './api';
import { WebClient } from './web-client';

export type { CopyDiff, DiffLine, FileDiff } from '../../shared/diff';
export type { CrawlEvent, Summary } from '../../shared/events';
export type { ExportFormat, ExportProgress, ExportResult } from '../../shared/export-result';
export type { History, PageVersion, PastRun, Restored } from '../../shared/history';
export type {
  Client,
  ClientOptions,
  CrawlOptions,
  DiffOptions,
  ExportOptions,
  Fields,
  Head,
  Reply,
  RequestOptions,
  ServeOptions,
  Served,
  Stored,
  SubmitOptions,
} from './api';

/** A fault that is not Sitesip's own: a bad option, a server that can't be reached, a full disk. */
export const SitesipError: new (message: string) => Error = UserError;

/** Copies or updates a site. Rejects if the run can't begin; whatever happens after that is in the summary. */
export async function crawl(urls: string | URL | (string | URL)[], options: CrawlOptions): Promise<Summary> {
  return (await import('./run-crawl')).runCrawl([urls].flat().map(String), options);
}

/** The runs of a folder, the oldest first, and the room that its versions take. */
export async function history(folder: string): Promise<History> {
  return (await import('./past')).historyOf(folder);
}

/** The contents that a URL has had in the copy, the oldest first. Rejects if no page ever linked to it. */
export async function versions(folder: string, url: string | URL): Promise<PageVersion[]> {
  return (await import('./past')).versionsOf(folder, String(url));
}

/** Puts the folder back as a run left it. That is a run too, and so can be undone. */
export async function restore(folder: string, run: number): Promise<Restored> {
  return (await import('./past')).restoreTo(folder, run);
}

/** Deletes the earlier versions, and leaves the copy as it is. */
export async function dropVersions(folder: string): Promise<void> {
  return (await import('./past')).dropVersionsOf(folder);
}

/** Shows a copy at a loopback address, as it is or as a run left it. */
export async function serve(folder: string, options: ServeOptions = {}): Promise<Served> {
  return (await import('./past')).serveFolder(folder, options);
}

/** What changed in a copy's text: by default, in the latest run that changed anything. */
export async function diff(folder: string, options?: DiffOptions): Promise<CopyDiff> {
  return (await import('./diff')).diffCopy(folder, options);
}

/** Makes an archive, a book, single HTML files, Markdown or a site in a new look, from the copy alone. */
export async function exportCopy(folder: string, options: ExportOptions): Promise<ExportResult> {
  return (await import('./export')).exportFolder(folder, options);
}

/** A client keeps its cookies and connections from one call to the next. */
export function createClient(options: ClientOptions = {}): Client {
  return new WebClient(options);
}

async function once<T>(call: (client: Client) => Promise<T>): Promise<T> {
  const client = createClient();
  return call(client).finally(() => client.close());
}

export function get(url: string | URL, options?: RequestOptions): Promise<Reply> {
  return once((client) => client.get(url, options));
}

export function head(url: string | URL, options?: RequestOptions): Promise<Head> {
  return once((client) => client.head(url, options));
}

/** Streams to a file, which only a complete, successful download replaces. */
export function store(url: string | URL, file: string, options?: RequestOptions): Promise<Stored> {
  return once((client) => client.store(url, file, options));
}

/** As `store`, but only if it has changed. */
export function mirror(url: string | URL, file: string, options?: RequestOptions): Promise<Stored> {
  return once((client) => client.mirror(url, file, options));
}
