import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export type Value = string | number | null;

/** SQLite with prepared statements kept, and writes gathered into one transaction until `commit`. */
export class Database {
  readonly #db: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();
  #isWriting = false;

  constructor(file: string, options: { readOnly?: boolean; timeout?: number } = {}) {
    this.#db = new DatabaseSync(file, options);
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  /** Reads a pragma without preparing a statement, which would keep a damaged file open after `close`. */
  pragma(name: string): unknown {
    let value: unknown;
    this.#db.function('keep', (each: unknown) => ((value = each), null));
    this.#db.exec(`SELECT keep(${name}) FROM pragma_${name} LIMIT 1`);
    return value;
  }

  /** Returns the id of the row that an INSERT made. */
  run(sql: string, ...values: Value[]): number {
    if (!this.#isWriting) this.#db.exec('BEGIN IMMEDIATE');
    this.#isWriting = true;
    return Number(this.#prepared(sql).run(...values).lastInsertRowid);
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows its query's row
  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.#prepared(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepared(sql).all(...values) as Row[];
  }

  /** The `id` column of a query's rows. */
  ids(sql: string, ...values: Value[]): number[] {
    return this.all<{ id: number }>(sql, ...values).map(({ id }) => id);
  }

  iterate<Row>(sql: string, ...values: Value[]): Iterable<Row> {
    return this.#db.prepare(sql).iterate(...values) as Iterable<Row>;
  }

  commit(): void {
    if (this.#isWriting) this.#db.exec('COMMIT');
    this.#isWriting = false;
  }

  rollBack(): void {
    if (this.#db.isTransaction) this.#db.exec('ROLLBACK');
    this.#isWriting = false;
  }

  /** Drops whatever was not committed. The library leaves the connection open until its statements are collected. */
  close(): void {
    try {
      this.rollBack();
    } finally {
      this.#db.close();
    }
  }

  #prepared(sql: string): StatementSyncInstance {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.#db.prepare(sql)));
    return statement;
  }
}

/** Whether SQLite says that the file is no database, or a corrupt one. */
export const isDamage = (error: unknown): boolean =>
  error instanceof Error &&
  /not a database|disk image is malformed|malformed database schema|no such (table|column)|unsupported file format/.test(
    error.message,
  );
