// What an export asks of the catalog. Only ids come in bulk, and no query stays open, which would hold up an update.
import type { Role } from '../../base/role';
import type { DocumentKind } from '../../links/media-type';
import type { Database } from './database';
import type { Need } from './needs';

export interface SavedFile {
  id: number;
  url: string;
  file: string;
  /** Null, like the rest, if its record was lost with a damaged catalog. */
  type: string | null;
  charset: string | null;
  kind: DocumentKind | null;
  flags: number | null;
}

/** For a twin, that of the item which wrote its file. */
export const savedFileOf = (db: Database, item: number): SavedFile | undefined =>
  db.get(
    `SELECT id, url, file, type, charset, kind, flags FROM items LEFT JOIN copies ON item = id
     WHERE id = (SELECT coalesce(twin_of, id) FROM items WHERE id = ?) AND saved`,
    item,
  );

const USED = `
  WITH RECURSIVE used(id) AS (
    SELECT item FROM visits WHERE (?1 IS NULL OR site = ?1) AND (?2 IS NULL OR role = ?2)
    UNION SELECT leads_to FROM items JOIN used USING (id) WHERE leads_to IS NOT NULL
    UNION SELECT twin_of FROM items JOIN used USING (id) WHERE twin_of IS NOT NULL
  )`;

const idsIn = (db: Database, query: string, site: number | undefined, role: Role | null): number[] =>
  JSON.parse(
    db.get<{ ids: string }>(`${USED} SELECT json_group_array(id) AS ids FROM (${query})`, site ?? null, role)?.ids ??
      '[]',
  ) as number[];

/** The saved and the redirecting items, in the order in which they were found. Without `site`, those of every site. */
export const answeredItems = (db: Database, site: number | undefined): number[] =>
  idsIn(db, 'SELECT id FROM used JOIN items USING (id) WHERE saved OR leads_to IS NOT NULL ORDER BY id', site, null);

/** The HTML files that were met in this role. */
export const documentItems = (db: Database, site: number | undefined, role: Role): number[] =>
  idsIn(
    db,
    `SELECT id FROM used JOIN items USING (id) JOIN copies ON item = id
     WHERE saved AND twin_of IS NULL AND kind IN ('html', 'xhtml') ORDER BY id`,
    site,
    role,
  );

/** The files other than web pages that links led to. */
export const linkedFileItems = (db: Database, site: number | undefined): number[] =>
  idsIn(
    db,
    `SELECT id FROM used JOIN items USING (id) JOIN copies ON item = id
     WHERE saved AND twin_of IS NULL AND type NOT IN ('text/html', 'application/xhtml+xml') ORDER BY id`,
    site,
    'page',
  );

/** The items that redirect to this one, or share its file. */
export const aliasesOf = (db: Database, item: number): number[] =>
  db.ids('SELECT id FROM items WHERE leads_to = ?1 UNION SELECT id FROM items WHERE twin_of = ?1', item);

export const needsOf = (db: Database, item: number): Pick<Need, 'target' | 'role' | 'source'>[] =>
  db.all('SELECT target, role, source FROM needs WHERE item = ?', item);

/** Only a few pages of each kind were opened in a browser, and the others load the same code. */
export const pageKindOf = (db: Database, item: number): string | undefined =>
  db.get<{ kind: string | null }>('SELECT kind FROM checks WHERE item = ?', item)?.kind ?? undefined;

export const codeOfKind = (db: Database, kind: string): number[] =>
  db.ids(
    `SELECT DISTINCT target AS id FROM checks JOIN needs USING (item)
     WHERE kind = ? AND source = 'part' AND role IN ('script', 'style')`,
    kind,
  );

/** When the latest run to have an answer for it began. */
export const answeredMsOf = (db: Database, item: number): number | undefined =>
  db.get<{ ms: number | null }>(
    `SELECT max(started_ms) AS ms FROM sites CROSS JOIN visits ON visits.site = sites.id AND item = ?
     JOIN runs ON runs.id = run`,
    item,
  )?.ms ?? undefined;
