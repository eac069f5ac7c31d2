// What a run asks about its own progress: its queue, its start URLs, and how its items have fared.
import type { Reason } from '../../../../shared/reasons';
import type { Role } from '../../base/role';
import { FLAG } from './copies';
import type { Database, Value } from './database';
import { IS_GOOD, IS_SAVED } from './results';

const OF_RUN = 'site = ?1 AND run = ?2';

export class Visits {
  constructor(
    private readonly db: Database,
    private readonly site: number,
    private readonly run: number,
  ) {}

  queuedByServer(): { server: string; count: number }[] {
    const sql = "SELECT server, count(*) AS count FROM visits WHERE run = ? AND state = 'queued' GROUP BY server";
    return this.db.all(sql, this.run);
  }

  /** The nearest first. Without `takesPages`, only parts and the targets of redirects. */
  nextQueued(server: string, takesPages: boolean, limit: number): number[] {
    return this.db.ids(
      `SELECT item AS id FROM visits WHERE run = ? AND server = ? AND state = 'queued' AND (? OR role != 'page' OR hops > 0)
       ORDER BY level, item LIMIT ?`,
      ...[this.run, server, Number(takesPages), limit],
    );
  }

  /** Without start URLs. */
  queuedBelow(folderUrl: string): number[] {
    const sql = `SELECT id FROM visits JOIN items ON id = item WHERE run = ? AND state = 'queued' AND NOT is_start AND instr(url, ?) = 1`;
    return this.db.ids(sql, this.run, folderUrl);
  }

  /** The queued, left-out and removed items whose URLs pass the test, without start URLs. */
  openToRules(test: (url: string) => boolean): number[] {
    const sql = `SELECT id, url FROM visits JOIN items ON id = item
      WHERE ${OF_RUN} AND NOT is_start AND state IN ('queued', 'left-out', 'removed')`;
    const ids: number[] = [];
    for (const { id, url } of this.db.iterate<{ id: number; url: string }>(sql, this.site, this.run))
      if (test(url)) ids.push(id);
    return ids;
  }

  /** The pages that led to queued items, and whose stored links do not say which are marked as actions. */
  unmarkedReferrers(): number[] {
    const sql = `SELECT DISTINCT referrer AS id FROM visits JOIN copies ON copies.item = referrer
      WHERE run = ? AND state = 'queued' AND kind LIKE '%html' AND NOT flags & ${FLAG.marksActions}`;
    return this.db.ids(sql, this.run);
  }

  /** Where the start URLs have ended, whether well or not. */
  settledStarts(): number[] {
    return this.#ids("is_start AND state NOT IN ('queued', 'redirected', 'left-out')");
  }

  /** As `settledStarts`, for those whose servers gave an answer. */
  reachedStarts(): number[] {
    return this.#ids("is_start AND state NOT IN ('redirected', 'left-out', 'failed')");
  }

  leftOutFor(reasons: Reason[]): number[] {
    return this.#ids('reason IN (SELECT value FROM json_each(?3))', JSON.stringify(reasons));
  }

  hasPageBeyondStarts(): boolean {
    return this.#ids(`role = 'page' AND NOT is_start AND (${IS_GOOD} OR state = 'queued') LIMIT 1`).length > 0;
  }

  /** Those that the run has had pictures or styles from. */
  partServers(): string[] {
    const sql = `SELECT DISTINCT server FROM visits WHERE ${OF_RUN} AND role IN ('image', 'style') AND ${IS_GOOD}`;
    return this.db.all<{ server: string }>(sql, this.site, this.run).map(({ server }) => server);
  }

  leftOutUrls(): string[] {
    return this.#urls("state = 'left-out' ORDER BY url");
  }

  /** The first URL with each detail, the commonest first. */
  examplesOf(reason: Reason, limit: number): string[] {
    const sql = `SELECT url, min(item) FROM visits JOIN items ON id = item
      WHERE ${OF_RUN} AND reason = ?3 GROUP BY detail ORDER BY count(*) DESC LIMIT ?4`;
    return this.db.all<{ url: string }>(sql, this.site, this.run, reason, limit).map(({ url }) => url);
  }

  savedAfter(item: number, limit: number): number[] {
    return this.#ids(`item > ?3 AND ${IS_SAVED} ORDER BY item LIMIT ?4`, item, limit);
  }

  lastSavedFrom(server: string, limit: number): number[] {
    return this.#ids(`server = ?3 AND ${IS_SAVED} ORDER BY item DESC LIMIT ?4`, server, limit);
  }

  /** Start pages first, and then the latest found. `earlier` ones were good in a run before, and are not yet settled. */
  goodPages(server: string, when: 'now' | 'earlier', limit: number): number[] {
    const condition = when === 'now' ? `run = ?2 AND ${IS_GOOD}` : `iif(run = ?2, state = 'queued', ${IS_GOOD})`;
    return this.db.ids(
      `SELECT item AS id FROM visits JOIN copies USING (item)
       WHERE site = ?1 AND server = ?3 AND role = 'page' AND type = 'text/html' AND ${condition}
       ORDER BY is_start DESC, item DESC LIMIT ?4`,
      ...[this.site, this.run, server, limit],
    );
  }

  /** The pages whose latest record is a good one, from that run or a later one. */
  goodPagesSince(run: number): number[] {
    const sql = `SELECT item AS id FROM visits WHERE site = ? AND run >= ? AND role = 'page' AND ${IS_SAVED}`;
    return this.db.ids(sql, this.site, run);
  }

  /** The saved items that have been found to redirect to this one. */
  savedRedirectingTo(item: number, limit: number): number[] {
    const sql = `WITH RECURSIVE chain(id) AS (SELECT ?3 UNION SELECT items.id FROM items JOIN chain ON leads_to = chain.id)
      SELECT id FROM chain JOIN items USING (id) JOIN visits ON item = id
      WHERE ${OF_RUN} AND saved AND state = 'redirected' LIMIT ?4`;
    return this.db.ids(sql, this.site, this.run, item, limit);
  }

  /** How the site last came by an item, in whichever run. `isNamed` is 1 if the user named it. */
  lastArrival(
    item: number,
  ): { role: Role; level: number; referrer: number | null; reason: Reason | null; isNamed: number } | undefined {
    const sql =
      'SELECT role, level, referrer, reason, is_start AND hops = 0 AS isNamed FROM visits WHERE site = ? AND item = ?';
    return this.db.get(sql, this.site, item);
  }

  /** Whether any site's start URL `start` has redirected to the item. */
  wasTargetOfStart(item: number, start: number): boolean {
    const sql = 'SELECT 1 FROM visits WHERE item = ? AND is_start AND hops > 0 AND referrer = ?';
    return this.db.get(sql, item, start) !== undefined;
  }

  failedServers(): string[] {
    const sql = `SELECT DISTINCT server FROM visits WHERE ${OF_RUN} AND state = 'failed'`;
    return this.db.all<{ server: string }>(sql, this.site, this.run).map(({ server }) => server);
  }

  /** Of the items that have a file: how many are start URLs that now redirect, and how many do not redirect. */
  countSaved(): { movedStarts: number; live: number } {
    const sql = `SELECT total(is_start AND state = 'redirected') AS movedStarts, total(state != 'redirected') AS live
      FROM visits JOIN items ON id = item WHERE ${OF_RUN} AND saved`;
    return this.db.get(sql, this.site, this.run) ?? { movedStarts: 0, live: 0 };
  }

  /** Whether a document of the site's own servers could not be read in full. */
  hasUnreadDocument(): boolean {
    const sql = `SELECT 1 FROM visits JOIN items ON id = item LEFT JOIN copies USING (item)
      WHERE ${OF_RUN} AND role IN ('page', 'frame', 'style', 'script', 'sitemap') AND (type IS NULL OR kind IS NOT NULL)
        AND server IN (SELECT server FROM visits WHERE site = ?1 AND is_start)
        AND (state IN ('failed', 'skipped') OR (state = 'broken' AND saved) OR (${IS_SAVED} AND detail IS NOT NULL))`;
    return this.db.get(sql, this.site, this.run) !== undefined;
  }

  gone(): number[] {
    return this.#ids("state = 'gone' ORDER BY item");
  }

  #ids(condition: string, ...values: Value[]): number[] {
    return this.db.ids(
      `SELECT item AS id FROM visits WHERE ${OF_RUN} AND ${condition}`,
      this.site,
      this.run,
      ...values,
    );
  }

  #urls(condition: string): string[] {
    const sql = `SELECT url FROM visits JOIN items ON id = item WHERE ${OF_RUN} AND ${condition}`;
    return this.db.all<{ url: string }>(sql, this.site, this.run).map(({ url }) => url);
  }
}
