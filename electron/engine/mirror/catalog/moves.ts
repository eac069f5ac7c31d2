// Finds the documents that were written before one of their targets moved.
import { FLAG, ROLE_BITS } from './copies';
import type { Database } from './database';

// A link to a URL that redirects moves whenever its target does.
const MOVED = `
  INSERT INTO temp.moved
  WITH RECURSIVE chain(id, at) AS (
    SELECT id, moved_at FROM items WHERE moved_at IS NOT NULL
    UNION SELECT items.id, at FROM chain JOIN items ON leads_to = chain.id
  )
  SELECT id, max(at) FROM chain GROUP BY id`;
// A document that embeds other files is always looked at, since they may have changed in place.
const OUTDATED = `
  SELECT item AS id FROM copies WHERE item > ? AND item <= ? AND flags & ${FLAG.converted}
    AND kind NOT IN ('pdf', 'sitemap') AND (flags & ${FLAG.embeds} OR linked_at < (SELECT max(at) FROM temp.moved)
    AND EXISTS (SELECT 1 FROM json_each(targets) CROSS JOIN temp.moved ON moved.id = value >> ${ROLE_BITS} WHERE at > linked_at))`;

/** Gathers the moves as they stand now. A catalog can have one of these for as long as it is open. */
export class Moves {
  /** No document has a higher id. */
  readonly lastId: number;

  constructor(private readonly db: Database) {
    db.run('CREATE TEMP TABLE moved (id INTEGER PRIMARY KEY, at INTEGER)');
    db.run(MOVED);
    this.lastId = db.get<{ id: number | null }>('SELECT max(item) AS id FROM copies')?.id ?? 0;
  }

  /** Among the ids above `after` and up to `last`. */
  outdated(after: number, last: number): number[] {
    return this.db.ids(OUTDATED, after, last);
  }

  /** Call it once every document has been mended. */
  forget(): void {
    this.db.run('UPDATE items SET moved_at = NULL WHERE moved_at IS NOT NULL');
  }
}
