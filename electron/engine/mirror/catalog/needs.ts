// What documents' scripts load, beyond the links in them.
import type { Role } from '../../base/role';
import type { Database } from './database';

export interface Need {
  target: number;
  role: Role;
  /**
   * `rule` is a guess. A page was seen to load a `part`, and its script to ask for `data`; `keyed` data went with headers
   * that are not stored, so only the page can ask for it again. A `reader` found it missing. A start page's script
   * sent the browser to a `forward`.
   */
  source: 'rule' | 'part' | 'data' | 'keyed' | 'reader' | 'forward';
  headers?: Record<string, string>;
}

type Row = Omit<Need, 'headers'> & { item: number; headers: string | null };

const COLUMNS = 'needs.item, target, needs.role, source, headers';
const needOf = ({ headers, ...row }: Row) => ({
  ...row,
  headers: headers === null ? undefined : (JSON.parse(headers) as Record<string, string>),
});

export class Needs {
  /** The guesses that this run has tried in vain. */
  readonly missed = new Set<number>();
  /** Most copies have none, and are spared a query for each file. */
  #hasAny: boolean;

  constructor(
    private readonly db: Database,
    private readonly site: number,
    private readonly run: number,
  ) {
    this.#hasAny = db.get('SELECT 1 FROM needs') !== undefined;
  }

  between(item: number | null, target: number): Need | undefined {
    const sql = `SELECT ${COLUMNS} FROM needs WHERE item = ? AND target = ?`;
    const row = this.#hasAny && item !== null ? this.db.get<Row>(sql, item, target) : undefined;
    return row && needOf(row);
  }

  /** A guess does not take the place of what was seen. */
  add(item: number, { target, role, source, headers }: Need): void {
    this.#hasAny = true;
    const sql = `${source === 'rule' ? 'INSERT OR IGNORE' : 'REPLACE'} INTO needs VALUES (?, ?, ?, ?, ?)`;
    this.db.run(sql, item, target, role, source, headers ? JSON.stringify(headers) : null);
  }

  dropGuess(item: number | null, target: number): void {
    this.db.run('DELETE FROM needs WHERE item = ? AND target = ?', item, target);
  }

  dropGuesses(item: number): void {
    if (this.#hasAny) this.db.run("DELETE FROM needs WHERE item = ? AND source = 'rule'", item);
  }

  /** Of what a page was seen to load, keeps `targets` alone. */
  keepSeen(item: number, targets: number[]): void {
    const sql = `DELETE FROM needs WHERE item = ? AND source IN ('part', 'data', 'keyed', 'forward')
      AND target NOT IN (SELECT value FROM json_each(?))`;
    this.db.run(sql, item, JSON.stringify(targets));
  }

  /**
   * Those of this run's documents whose targets it has not met. A page that is due for the browser will say itself what it
   * needs now, and counts only `withDue`.
   */
  unmet(after: [item: number, target: number], withDue: boolean, limit: number): (Need & { item: number })[] {
    const sql = `SELECT ${COLUMNS} FROM needs CROSS JOIN visits ON site = ?1 AND visits.item = needs.item AND run = ?2
      WHERE (needs.item, target) > (?3, ?4) AND source != 'keyed' AND state NOT IN ('queued', 'left-out', 'gone', 'removed')
        AND NOT EXISTS (SELECT 1 FROM visits WHERE site = ?1 AND item = target AND run = ?2)
        AND (?5 OR source IN ('rule', 'reader') OR NOT EXISTS (SELECT 1 FROM checks WHERE item = needs.item AND state = 'due'))
      ORDER BY needs.item, target LIMIT ?6`;
    return this.db.all<Row>(sql, this.site, this.run, ...after, Number(withDue), limit).map(needOf);
  }
}
