// --stdout and --list-urls: a run's documents, or their links, on standard output.
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf } from '../../shared/errors';
import type { CrawlEvent } from '../../shared/events';
import { readCatalog } from '../engine/mirror/catalog/catalog-file';
import { linkedUrls } from '../engine/mirror/catalog/link-graph';
import { printOut } from './terminal';

/** Prints each URL that the documents of the folder's last run link to, once. */
export const printLinkedUrls = (folder: string): Promise<void> =>
  readCatalog(folder, (db) => {
    for (const url of linkedUrls(db)) printOut(`${url}\n`);
  });

/** Passes the files of a scratch copy on to standard output, in the order in which they were saved. */
export class DocumentPrinter {
  done: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {}

  take(event: CrawlEvent): void {
    if (event.type !== 'item' || event.file === undefined) return;
    const file = path.join(this.folder, event.file);
    this.done = this.done.then(() => this.#print(file));
    // It is awaited when the run is over, and must not count as unhandled before.
    this.done.catch(() => undefined);
  }

  async #print(file: string): Promise<void> {
    const write = async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks)
        await new Promise<void>((resolve, reject) => {
          process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
        });
    };
    await pipeline(fs.createReadStream(file), write).catch((error: unknown) => {
      // A reader such as `head` has had enough.
      if (!['EPIPE', 'ERR_STREAM_DESTROYED'].includes(codeOf(error))) throw error;
    });
  }
}
