// import { … } from 'sitesip'. docs/library.md explains each of these.
import { UserError } from '../../shared/errors';
import type { Summary } from '../../shared/events';
import type { Client, ClientOptions, CrawlOptions, Head, Reply, RequestOptions, Stored } from './api';
import { WebClient } from './web-client';

export type { CrawlEvent, Summary } from '../../shared/events';
export type {
  Client,
  ClientOptions,
  CrawlOptions,
  Fields,
  Head,
  Reply,
  RequestOptions,
  Stored,
  SubmitOptions,
} from './api';

/** A fault that is not Sitesip's own: a bad option, a server that can't be reached, a full disk. */
export const SitesipError: new (message: string) => Error = UserError;

/** Copies or updates a site. Rejects if the run can't begin; whatever happens after that is in the summary. */
export async function crawl(urls: string | URL | (string | URL)[], options: CrawlOptions): Promise<Summary> {
  return (await import('./run-crawl')).runCrawl([urls].flat().map(String), options);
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
