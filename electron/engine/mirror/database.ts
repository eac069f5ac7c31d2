import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export type Value = string | number | null;

/** SQLite with prepared statements kept, and writes gathered into one transaction until `commit`. */
export class Database {
  readonly #db: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();
  #isWriting = false;
  #deferred: { tables: RegExp; write: () => void } | undefined;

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

  /** `write` brings the tables that `tables` matches up to date, and runs before any statement that names one. */
  deferWrites(tables: RegExp, write: () => void): void {
    this.#deferred = { tables, write };
  }

  /** Runs `step` without that, for the owner of the deferred writes. */
  direct<T>(step: () => T): T {
    const deferred = this.#deferred;
    this.#deferred = undefined;
    try {
      return step();
    } finally {
      this.#deferred = deferred;
    }
  }

  /** Returns the id of the row that an INSERT made. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.#write(sql, values).lastInsertRowid);
  }

  /** Returns whether any row was changed. */
  change(sql: string, ...values: Value[]): boolean {
    return this.#write(sql, values).changes > 0;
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
    this.#catchUp(sql);
    return this.#db.prepare(sql).iterate(...values) as Iterable<Row>;
  }

  commit(): void {
    this.#deferred?.write();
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

  #write(sql: string, values: Value[]): ReturnType<StatementSyncInstance['run']> {
    const statement = this.#prepared(sql);
    if (!this.#isWriting) this.#db.exec('BEGIN IMMEDIATE');
    this.#isWriting = true;
    return statement.run(...values);
  }

  #catchUp(sql: string): void {
    if (this.#deferred?.tables.test(sql)) this.#deferred.write();
  }

  #prepared(sql: string): StatementSyncInstance {
    this.#catchUp(sql);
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
