// Which documents have been read for what they load, and which pages have been opened in a browser, with what result.
import { LIMITS } from '../../base/limits';
import { FLAG } from './copies';
import type { Database } from './database';
import { IS_SAVED } from './results';

/** Something that a page does and a copy can't, or that it asks for in vain. */
export type Fault = [kind: 'search' | 'post' | 'lacks' | 'hung', url: string];

export interface Reading {
  checksum: number;
  /** Pages of one kind have the same scripts. For a script it only says that it loads things. */
  kind: string | null;
  /** `due` waits for a browser. A page is `passed` over when others of its kind have brought nothing new. */
  state: 'read' | 'due' | 'passed' | 'opened';
  needsServer: boolean;
}

export interface DuePage {
  id: number;
  kind: string;
  size: number;
  isStart: number;
  /** It was opened when it was last due, or has a face that only a browser can renew. */
  isKnown: number;
}

/** `visits.run` is left to the query. */
const SAVED_OF_SITE = `visits JOIN items ON id = visits.item JOIN copies ON copies.item = id LEFT JOIN faces ON faces.item = id
  LEFT JOIN checks ON checks.item = id WHERE site = ?1 AND visits.run = ?2 AND visits.${IS_SAVED} AND twin_of IS NULL`;
const IS_PAGE = `copies.kind IN ('html', 'xhtml') AND visits.role IN ('page', 'frame')`;
const MAY_LOAD = `(${IS_PAGE} AND (faces.item IS NOT NULL OR NOT flags & ${FLAG.scriptless | FLAG.rendered})
  OR copies.kind = 'script' AND visits.role != 'page')`;
const IS_NEEDED_DATA = `coalesce(copies.kind, 'html') = 'html' AND visits.role = 'asset' AND copies.type NOT LIKE 'font/%'
  AND EXISTS (SELECT 1 FROM needs WHERE item = referrer AND target = id)`;
const OF_RUN = `SELECT item FROM visits WHERE site = ?1 AND run = ?2 AND ${IS_SAVED}`;

export class Checks {
  constructor(
    private readonly db: Database,
    private readonly site: number,
    private readonly run: number,
  ) {}

  hasScripts(): boolean {
    return this.db.get(`SELECT 1 FROM ${SAVED_OF_SITE} AND ${MAY_LOAD}`, this.site, this.run) !== undefined;
  }

  /** This run's documents that have not been read as they are now: its scripts and data, or else its pages. */
  unread(arePages: boolean, after: number, limit: number): { id: number; checksum: number }[] {
    const which = arePages ? `${IS_PAGE} AND ${MAY_LOAD}` : `NOT (${IS_PAGE}) AND (${MAY_LOAD} OR ${IS_NEEDED_DATA})`;
    return this.db.all(
      `SELECT id, coalesce(faces.checksum, copies.checksum) AS checksum FROM ${SAVED_OF_SITE} AND visits.item > ?3 AND ${which}
         AND coalesce(faces.size, copies.size) <= ${LIMITS.scriptBytes}
         AND checks.checksum IS NOT coalesce(faces.checksum, copies.checksum) ORDER BY visits.item LIMIT ?4`,
      ...[this.site, this.run, after, limit],
    );
  }

  readingOf(item: number): Pick<Reading, 'checksum' | 'kind'> | undefined {
    return this.db.get('SELECT checksum, kind FROM checks WHERE item = ?', item);
  }

  setRead(item: number, { checksum, kind, state, needsServer }: Reading): void {
    this.db.run(
      "REPLACE INTO checks VALUES (?, ?, ?, ?, 0, ?, '[]')",
      item,
      checksum,
      kind,
      state,
      Number(needsServer),
    );
  }

  forget(item: number): void {
    this.db.run('DELETE FROM checks WHERE item = ?', item);
  }

  /** Makes pages due that are as they were, but whose scripts or data are not. */
  reopenOutdated(): void {
    const CHANGED = `SELECT item FROM visits WHERE site = ?1 AND run = ?2 AND state IN ('new', 'changed')`;
    this.db.run(
      `UPDATE checks SET state = 'due' WHERE state IN ('passed', 'opened') AND run != ?2 AND item IN (${OF_RUN})
         AND (EXISTS (SELECT 1 FROM visits JOIN copies USING (item)
                      WHERE site = ?1 AND run = ?2 AND state = 'changed' AND kind = 'script' AND role != 'page')
           OR EXISTS (SELECT 1 FROM needs WHERE item = checks.item AND role IN ('asset', 'script')
                      AND (source = 'keyed' OR target IN (${CHANGED}))))`,
      ...[this.site, this.run],
    );
  }

  /** What a page was seen to load stands for its whole kind, and would be pruned with that page. */
  reopenKindsOfLostPages(): void {
    const IS_LOST = `state = 'opened' AND item IN (SELECT item FROM visits WHERE site = ?1 AND (run != ?2 OR state IN ('gone', 'redirected')))`;
    this.db.run(
      `UPDATE checks SET state = 'due' WHERE state = 'passed' AND run != ?2 AND item IN (${OF_RUN})
         AND kind IN (SELECT kind FROM checks WHERE ${IS_LOST})`,
      ...[this.site, this.run],
    );
    this.db.run(`UPDATE checks SET state = 'passed' WHERE ${IS_LOST}`, this.site, this.run);
  }

  /** The site's pages whose scripts load things. */
  count(): number {
    return countChecks(this.db, this.site).pages;
  }

  due(): DuePage[] {
    return this.db.all(
      `SELECT id, checks.kind, copies.size, is_start AS isStart,
         faces.kind IS 'drawn' OR EXISTS (SELECT 1 FROM needs WHERE item = id AND source != 'rule') AS isKnown
       FROM ${SAVED_OF_SITE} AND checks.state = 'due' ORDER BY id`,
      ...[this.site, this.run],
    );
  }

  /** Without `needsServer`, what its markup suggests stands. */
  setDone(item: number, state: 'passed' | 'opened', needsServer?: boolean, faults: Fault[] = []): void {
    this.db.run(
      'UPDATE checks SET state = ?, run = ?, needs_server = coalesce(?, needs_server), faults = ? WHERE item = ?',
      ...[state, this.run, needsServer === undefined ? null : Number(needsServer), JSON.stringify(faults), item],
    );
  }
}

/** A check counts while the page is as it was read. */
const CHECKED_PAGES = `visits JOIN copies USING (item) JOIN checks USING (item) LEFT JOIN faces USING (item)
  WHERE site = ?1 AND checks.state != 'read' AND checks.checksum = coalesce(faces.checksum, copies.checksum)`;

type Counts = Record<'pages' | 'opened' | 'needingServer', number> & { lastRun: number | null };

export const countChecks = (db: Database, site: number): Counts =>
  db.get(
    `SELECT count(*) AS pages, total(checks.state = 'opened') AS opened, total(needs_server) AS needingServer,
       max(checks.run) AS lastRun FROM ${CHECKED_PAGES}`,
    site,
  ) ?? { pages: 0, opened: 0, needingServer: 0, lastRun: null };

/** Each kind, with its first address and how many addresses it has. */
export const faultsOf = (db: Database, site: number): { kind: Fault[0]; url: string; count: number }[] =>
  db.all(
    `SELECT value ->> 0 AS kind, min(value ->> 1) AS url, count(DISTINCT value ->> 1) AS count
     FROM (SELECT faults FROM ${CHECKED_PAGES} AND faults != '[]'), json_each(faults) GROUP BY 1 ORDER BY 1 DESC`,
    site,
  );

/** Whether rules have found data, such as a search index, which no page from disk may ask for. */
export const hasGuessedData = (db: Database, site: number): boolean =>
  db.get(
    `SELECT 1 FROM needs CROSS JOIN visits ON site = ? AND visits.item = target
     WHERE source = 'rule' AND needs.role = 'asset' AND ${IS_SAVED}`,
    site,
  ) !== undefined;

/** Undefined for a page that has not been read as it is now. */
export function checkOfPage(db: Database, item: number): Record<'needsServer' | 'loads' | 'isDue', number> | undefined {
  const sql = `SELECT needs_server AS needsServer, checks.kind IS NOT NULL AS loads, state = 'due' AS isDue
    FROM copies JOIN checks USING (item) LEFT JOIN faces USING (item)
    WHERE item = ? AND checks.checksum = coalesce(faces.checksum, copies.checksum)`;
  return db.get(sql, item);
}
