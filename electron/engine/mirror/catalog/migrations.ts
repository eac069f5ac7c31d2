/** Each entry takes the catalog up one version. A released entry is never edited: add another. */
export const MIGRATIONS = [
  `
  -- A set of start URLs that were copied together.
  CREATE TABLE sites (
    id INTEGER PRIMARY KEY,
    starts TEXT NOT NULL,
    options TEXT NOT NULL,
    import_prefixes TEXT NOT NULL DEFAULT '[]'
  );
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    site INTEGER NOT NULL,
    rules TEXT NOT NULL,
    started_ms INTEGER NOT NULL,
    ended_ms INTEGER,
    ending TEXT,
    counts TEXT
  );
  -- Every URL that was seen. "file" is where links to it lead; until "saved", it is a guess.
  CREATE TABLE items (
    id INTEGER PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    file TEXT,
    saved INTEGER NOT NULL DEFAULT 0,
    twin_of INTEGER,
    leads_to INTEGER,
    fragment TEXT,
    moved_at INTEGER
  );
  CREATE INDEX items_moved ON items (moved_at) WHERE moved_at IS NOT NULL;
  CREATE INDEX items_redirecting ON items (leads_to) WHERE leads_to IS NOT NULL;
  CREATE INDEX items_sharing ON items (twin_of) WHERE twin_of IS NOT NULL;
  -- What was downloaded for an item, and what was written for it.
  CREATE TABLE copies (
    item INTEGER PRIMARY KEY,
    type TEXT NOT NULL,
    charset TEXT,
    encoding TEXT,
    kind TEXT,
    etag TEXT,
    last_modified TEXT,
    size INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    disk_size INTEGER NOT NULL,
    disk_checksum INTEGER NOT NULL,
    disk_time_ms INTEGER NOT NULL,
    flags INTEGER NOT NULL,
    linked_at INTEGER NOT NULL,
    targets TEXT NOT NULL,
    undo TEXT NOT NULL
  );
  -- What a site's latest run to meet an item made of it. The queued ones are the frontier.
  CREATE TABLE visits (
    site INTEGER NOT NULL,
    item INTEGER NOT NULL,
    run INTEGER NOT NULL,
    server TEXT NOT NULL,
    state TEXT NOT NULL,
    role TEXT NOT NULL,
    level INTEGER NOT NULL,
    is_start INTEGER NOT NULL,
    hops INTEGER NOT NULL,
    referrer INTEGER,
    status INTEGER,
    reason TEXT,
    detail TEXT,
    PRIMARY KEY (site, item)
  ) WITHOUT ROWID;
  CREATE INDEX visits_queued ON visits (run, server, level, item) WHERE state = 'queued';
  -- The names in use, by a key that ignores letter case. A folder has no item.
  CREATE TABLE names (key TEXT PRIMARY KEY, path TEXT NOT NULL, item INTEGER) WITHOUT ROWID;
  -- Counts changes to where links lead. "moved_at" and "linked_at" are its readings.
  CREATE TABLE clock (now INTEGER NOT NULL);
  INSERT INTO clock VALUES (0);
  `,
];
