// The names that are in use in a copy, each under a key that ignores letter case.
import type { Database } from './database';

export interface NameEntry {
  path: string;
  /** Null for a folder. */
  item: number | null;
}

const ADD = 'INSERT OR IGNORE INTO names VALUES (?, ?, ?)';

export class NameTable {
  constructor(private readonly db: Database) {}

  get isEmpty(): boolean {
    return !this.db.get('SELECT 1 FROM names');
  }

  count(): number {
    return this.db.get<{ count: number }>('SELECT count(*) AS count FROM names')?.count ?? 0;
  }

  get(key: string): NameEntry | undefined {
    return this.db.get<NameEntry>('SELECT path, item FROM names WHERE key = ?', key);
  }

  /** Returns whether the key was free. */
  add(key: string, { path, item }: NameEntry): boolean {
    return this.db.change(ADD, key, path, item);
  }

  /** Quicker than `add`, for a key that is known to be free. */
  addFree(key: string, { path, item }: NameEntry): void {
    this.db.runLater('names', ADD, [key, path, item]);
  }

  replace(key: string, { path, item }: NameEntry): void {
    this.db.run('REPLACE INTO names VALUES (?, ?, ?)', key, path, item);
  }

  remove(key: string): void {
    this.db.run('DELETE FROM names WHERE key = ?', key);
  }
}
