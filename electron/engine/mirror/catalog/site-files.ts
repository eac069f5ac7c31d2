// Which files belong to a site, for exporting, searching, measuring and removing it.
import type { Database } from './database';
import { Items, type Item } from './items';
import { listSites, type Site } from './sites';

export interface SiteFile {
  /** Relative to the copy's folder, with `/` between names. */
  file: string;
  url: string;
  type: string | null;
  charset: string | null;
  /** Whether it is HTML that a link leads to, as opposed to a frame or a part. */
  isPage: boolean;
}

// A site's pages lead to a saved file even where its own rules left the URL out, so any visit counts.
const FILES = `
  WITH RECURSIVE used(id) AS (
    SELECT item FROM visits WHERE ?1 IS NULL OR site = ?1
    UNION SELECT leads_to FROM items JOIN used USING (id) WHERE leads_to IS NOT NULL
    UNION SELECT twin_of FROM items JOIN used USING (id) WHERE twin_of IS NOT NULL
  )
  SELECT file, url, type, charset, kind = 'html' AND id IN (SELECT item FROM visits WHERE role = 'page') AS isPage
  FROM used JOIN items USING (id) LEFT JOIN copies ON item = id WHERE saved AND twin_of IS NULL ORDER BY id`;

/** In the order in which they were found. Without `site`, those of every site. */
export const filesOf = (db: Database, site: number | undefined): SiteFile[] =>
  db
    .all<Omit<SiteFile, 'isPage'> & { isPage: number | null }>(FILES, site ?? null)
    .map((row) => ({ ...row, isPage: row.isPage === 1 }));

export function startFiles(db: Database, sites: Site[] = listSites(db)): string[] {
  const items = new Items(db, 0, 0);
  const starts = sites.flatMap((site) => site.starts.flatMap((url) => items.find(url) ?? []));
  return [...new Set(starts.flatMap((item) => items.destination(item)?.file ?? []))];
}

/** The saved items at which the start URLs ended. */
export function startItems(db: Database, sites: Site[] = listSites(db)): Item[] {
  const items = new Items(db, 0, 0);
  const starts = sites.flatMap((site) => site.starts.flatMap((url) => items.find(url) ?? []));
  return [...new Set(starts.flatMap((item) => items.chain(item).findLast(({ saved }) => saved) ?? []))];
}

/** Whether a site that starts on the server took the item into its copy. */
export const isUsedFrom = (db: Database, server: string, item: number): boolean =>
  db.get(
    `SELECT 1 FROM sites CROSS JOIN visits AS used ON used.site = sites.id AND used.item = ?2 AND used.state != 'left-out'
     WHERE EXISTS (SELECT 1 FROM visits WHERE site = sites.id AND is_start AND server = ?1)`,
    ...[server, item],
  ) !== undefined;

// Another site's pages lead to a saved file even where its own rules left the URL out, so any visit counts as a use.
const OWN_ITEMS = `
  WITH RECURSIVE used(id) AS (
    SELECT item FROM visits WHERE site != ?1
    UNION SELECT leads_to FROM items JOIN used USING (id) WHERE leads_to IS NOT NULL
    UNION SELECT twin_of FROM items JOIN used USING (id) WHERE twin_of IS NOT NULL
  )
  SELECT item AS id FROM visits WHERE site = ?1 AND item NOT IN used`;

/** Those that no other site uses. */
export const ownItemsOf = (db: Database, site: number): number[] => db.ids(OWN_ITEMS, site);

/** The items that wrote the files which the site's URLs lead to. */
export const writersOf = (db: Database, site: number): number[] =>
  db.ids('SELECT coalesce(twin_of, id) AS id FROM visits JOIN items ON id = item WHERE site = ? AND saved', site);

/** A file that this site only links to counts for the site that copied it. */
export const sizeOf = (db: Database, site: number): { files: number; bytes: number } =>
  db.get(
    `SELECT count(*) AS files, total(disk_size) AS bytes FROM visits JOIN items ON id = visits.item JOIN copies ON copies.item = id
     WHERE site = ?1 AND saved AND twin_of IS NULL
       AND (state != 'left-out' OR id NOT IN (SELECT item FROM visits WHERE site != ?1 AND state != 'left-out'))`,
    site,
  ) ?? { files: 0, bytes: 0 };

export interface SavedPage {
  id: number;
  url: string;
  file: string;
  kind: string;
  charset: string | null;
  /** Changes whenever its content or its place does. */
  stamp: string;
  diskChecksum: number;
}

/** Of every site, without the pieces that scripts fetch. */
export const savedPages = (db: Database): SavedPage[] =>
  db.all(
    `SELECT id, url, file, kind, charset, concat_ws(' ', checksum, size, file, url) AS stamp,
         disk_checksum AS diskChecksum
       FROM items JOIN copies ON item = id
       WHERE saved AND twin_of IS NULL AND kind IN ('html', 'xhtml') AND id IN (SELECT item FROM visits WHERE role != 'asset')`,
  );
