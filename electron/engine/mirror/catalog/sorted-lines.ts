// Sorts more lines than memory should hold, in a database that SQLite deletes on closing.
import { Database } from './database';

export class SortedLines {
  readonly #db = new Database('');

  constructor() {
    this.#db.exec('PRAGMA journal_mode = OFF; CREATE TABLE lines (line TEXT PRIMARY KEY) WITHOUT ROWID');
  }

  add(line: string): void {
    this.#db.run('INSERT OR IGNORE INTO lines VALUES (?)', line);
  }

  /** In the order of their bytes. */
  *batches(size: number): Generator<string[]> {
    const sql = 'SELECT line FROM lines WHERE line > ? ORDER BY line LIMIT ?';
    for (let lines = ['']; ;) {
      lines = this.#db.all<{ line: string }>(sql, lines.at(-1) ?? '', size).map(({ line }) => line);
      if (lines.length === 0) return;
      yield lines;
    }
  }

  close(): void {
    this.#db.close();
  }
}
