// The pages whose file is a face: a form of the page that works from disk without its scripts.
import { deflateSync, inflateSync } from 'node:zlib';
import { LIMITS } from '../../base/limits';
import type { Copy } from './copies';
import type { Database } from './database';

/** The page as the server sent it. */
export type SourceFacts = Pick<Copy, 'type' | 'charset' | 'size' | 'checksum'>;

export type Face =
  /** The server's own markup, with its scripts turned off. */
  | { kind: 'still' }
  /**
   * What a browser drew: since the page was found to need it, or under --render. The item's record in `copies` is then
   * that of the drawing, with the source's validators.
   */
  | ({ kind: 'drawn' | 'rendered' } & SourceFacts);

export class Faces {
  /** Most copies have none, and are spared a query for each file. */
  #hasAny: boolean;

  constructor(private readonly db: Database) {
    this.#hasAny = db.get('SELECT 1 FROM faces') !== undefined;
  }

  get(item: number): Face | undefined {
    if (!this.#hasAny) return undefined;
    return this.db.get<Face>('SELECT kind, type, charset, size, checksum FROM faces WHERE item = ?', item);
  }

  sourceOf(item: number): Buffer | undefined {
    const sql = 'SELECT source FROM faces WHERE item = ?';
    const source = this.#hasAny && this.db.get<{ source: Uint8Array | null }>(sql, item)?.source;
    return source ? inflateSync(source, { maxOutputLength: 2 * LIMITS.documentBytes }) : undefined;
  }

  setStill(item: number): void {
    this.#hasAny = true;
    this.db.run("REPLACE INTO faces (item, kind) VALUES (?, 'still')", item);
  }

  setSource(item: number, kind: 'drawn' | 'rendered', facts: SourceFacts, source: Buffer): void {
    const { type, charset, size, checksum } = facts;
    this.#hasAny = true;
    const values = [item, kind, type, charset, size, checksum, deflateSync(source)];
    this.db.run('REPLACE INTO faces VALUES (?, ?, ?, ?, ?, ?, ?)', ...values);
  }

  remove(item: number): void {
    if (this.#hasAny) this.db.run('DELETE FROM faces WHERE item = ?', item);
  }
}
