/** Format 2 adds tables and changes none, so a reader of format 1 needs only empty ones in their place. */
export const SCRIPT_TABLES = `
  -- What a document's scripts load, beyond the links in it. "source" tells a rule's guess from a request that was seen.
  CREATE TABLE needs (
    item INTEGER NOT NULL,
    target INTEGER NOT NULL,
    role TEXT NOT NULL,
    source TEXT NOT NULL,
    headers TEXT,
    PRIMARY KEY (item, target)
  ) WITHOUT ROWID;
  -- Pages whose file works without scripts. Where it holds what a browser drew, the server's bytes are here, deflated.
  CREATE TABLE faces (
    item INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    type TEXT,
    charset TEXT,
    size INTEGER,
    checksum INTEGER,
    source BLOB
  );
  -- The documents that were read for what they load, as of "checksum". "kind" is null if one loads nothing.
  CREATE TABLE checks (
    item INTEGER PRIMARY KEY,
    checksum INTEGER NOT NULL,
    kind TEXT,
    state TEXT NOT NULL,
    run INTEGER NOT NULL,
    needs_server INTEGER NOT NULL,
    faults TEXT NOT NULL
  );
  CREATE INDEX checks_due ON checks (kind) WHERE state = 'due';
  `;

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
  SCRIPT_TABLES,
];
