import { openForReading } from '../mirror/catalog/catalog-file';
import { Copies } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';
import { Faces } from '../mirror/catalog/faces';
import { Items } from '../mirror/catalog/items';
import type { Shelf } from './lookup';

const OPEN_MS = 3000;

/** The catalog, open only while pages are asked for: a run may migrate or replace it meanwhile. */
export class OpenShelf {
  #db: Database | undefined;

  constructor(private readonly folder: string) {}

  /** For one request, so that nothing in it is out of date. */
  take(): Shelf {
    if (!this.#db) setTimeout(() => this.close(), OPEN_MS).unref();
    const db = (this.#db ??= openForReading(this.folder));
    return { db, items: new Items(db, 0, 0), copies: new Copies(db), faces: new Faces(db) };
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }
}
