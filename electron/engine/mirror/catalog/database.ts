import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export type Value = string | number | Uint8Array | null;

const MOST_POSTPONED = 256;

/** SQLite with prepared statements kept, and writes gathered into one transaction until `commit`. */
export class Database {
  readonly #db: DatabaseSyncInstance;
  readonly #statements = new Map<string, StatementSyncInstance>();
  #isWriting = false;
  #deferred: { tables: RegExp; write: () => void } | undefined;
  /** The rows that wait, by the statement that puts them in. */
  readonly #postponed = new Map<string, { table: string; rows: Value[][] }>();

  constructor(file: string, options: { readOnly?: boolean; timeout?: number } = {}) {
    this.#db = new DatabaseSync(file, options);
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  pragma(name: string): unknown {
    return this.single(`SELECT ${name} FROM pragma_${name} LIMIT 1`);
  }

  /** Reads one value without preparing a statement, which would keep the file open after `close`. */
  single(query: string): unknown {
    let value: unknown;
    this.#db.function('keep', (each: unknown) => ((value = each), null));
    this.#db.exec(`SELECT keep((${query}))`);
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

  /**
   * As `run`, but put off until the table is next used: in a row, writes take a third of the time. A table may have only
   * one such statement.
   */
  runLater(table: string, sql: string, values: Value[]): void {
    const waiting = this.#postponed.get(sql);
    if (!waiting) this.#postponed.set(sql, { table, rows: [values] });
    else if (waiting.rows.push(values) >= MOST_POSTPONED) this.#writePostponed(sql);
  }

  /** Returns the id of the row that an INSERT made. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.#writer(sql).run(...values).lastInsertRowid);
  }

  runEach(sql: string, rows: Value[][]): void {
    if (rows.length === 0) return;
    const statement = this.#writer(sql);
    for (const values of rows) statement.run(...values);
  }

  /** Returns whether any row was changed. */
  change(sql: string, ...values: Value[]): boolean {
    return this.#writer(sql).run(...values).changes > 0;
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
    const statement = this.#db.prepare(sql);
    // The library's iterator does not hold on to its statement, which would be collected while a reader waits.
    return Object.assign(statement.iterate(...values) as Iterable<Row>, { statement });
  }

  /** Carries out the writes that were put off. */
  flush(): void {
    this.#deferred?.write();
    this.#writePostponed();
  }

  commit(): void {
    this.flush();
    if (this.#isWriting) this.#db.exec('COMMIT');
    this.#isWriting = false;
  }

  rollBack(): void {
    this.#postponed.clear();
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

  #writer(sql: string): StatementSyncInstance {
    const statement = this.#prepared(sql);
    if (!this.#isWriting) this.#db.exec('BEGIN IMMEDIATE');
    this.#isWriting = true;
    return statement;
  }

  #catchUp(sql: string): void {
    if (this.#deferred?.tables.test(sql)) this.#deferred.write();
    if (this.#postponed.size > 0) this.#writePostponed(sql);
  }

  /** Those of the tables that a statement names, or else all. */
  #writePostponed(naming?: string): void {
    for (const [sql, { table, rows }] of this.#postponed) {
      if (naming?.includes(table) === false) continue;
      this.#postponed.delete(sql);
      this.runEach(sql, rows);
    }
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
