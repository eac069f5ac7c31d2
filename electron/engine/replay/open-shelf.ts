import { fileAt, showAsOf } from '../mirror/catalog/as-of';
import { openForReading } from '../mirror/catalog/catalog-file';
import { Copies } from '../mirror/catalog/copies';
import type { Database } from '../mirror/catalog/database';
import { Faces } from '../mirror/catalog/faces';
import { Items } from '../mirror/catalog/items';
import { PastFiles, checkRunIsKnown } from '../mirror/versions/past-files';
import type { Shelf } from './lookup';

const OPEN_MS = 3000;

/** The catalog, open only while pages are asked for: a run may migrate or replace it meanwhile. */
export class OpenShelf {
  #db: Database | undefined;

  /** With `run`, it shows what that run left. */
  constructor(
    private readonly folder: string,
    private readonly run?: number,
  ) {}

  /** For one request, so that nothing in it is out of date. */
  take(): Shelf {
    const { folder, run } = this;
    if (!this.#db) {
      setTimeout(() => this.close(), OPEN_MS).unref();
      this.#db = openForReading(folder);
      if (run !== undefined) showAsOf(this.#db, run);
    }
    const db = this.#db;
    const shelf = { db, items: new Items(db, 0, 0), copies: new Copies(db), faces: new Faces(db) };
    if (run === undefined) return shelf;
    // An update may have dropped it meanwhile, and the pages would then be a mixture.
    checkRunIsKnown(db, folder, run);
    const pastContentOf = (item: number) => {
      const was = fileAt(db, item, run);
      return was && new PastFiles(db, folder).open(was);
    };
    return { ...shelf, pastContentOf };
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }
}
