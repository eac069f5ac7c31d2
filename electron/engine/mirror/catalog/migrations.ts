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

/** Format 3 likewise only adds tables. It lists the runs so far, of which nothing was kept. */
export const HISTORY_TABLES = `
  -- The copies, updates and restores of all sites, in order. Items above "last_item" were unknown when one began.
  -- "kept" says how much is left of the state before it: 'all', the 'rows' without every content, or 'nothing'.
  -- "starts" takes the place of "run" once the site has been removed.
  CREATE TABLE steps (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    run INTEGER,
    starts TEXT,
    started_ms INTEGER NOT NULL,
    ending TEXT,
    counts TEXT,
    restored INTEGER,
    last_item INTEGER NOT NULL,
    kept TEXT NOT NULL,
    row_bytes INTEGER NOT NULL DEFAULT 0
  );
  INSERT INTO steps (kind, run, started_ms, ending, counts, last_item, kept)
    SELECT iif(runs.id = (SELECT min(id) FROM runs WHERE site = sites.id), 'copy', 'update'), runs.id, started_ms,
      ending, counts, (SELECT coalesce(max(id), 0) FROM items), 'nothing'
    FROM runs JOIN sites ON sites.id = site ORDER BY runs.id;
  -- Each row that a step changed, as it was before. One that was not there has only its key.
  CREATE TABLE past_items (step INTEGER NOT NULL, id INTEGER NOT NULL, file TEXT, saved INTEGER, twin_of INTEGER,
    leads_to INTEGER, fragment TEXT, PRIMARY KEY (id, step)) WITHOUT ROWID;
  CREATE TABLE past_copies (step INTEGER NOT NULL, item INTEGER NOT NULL, type TEXT, charset TEXT, encoding TEXT,
    kind TEXT, etag TEXT, last_modified TEXT, size INTEGER, checksum INTEGER, disk_size INTEGER, disk_checksum INTEGER,
    disk_time_ms INTEGER, flags INTEGER, linked_at INTEGER, targets TEXT, undo TEXT, PRIMARY KEY (item, step));
  CREATE TABLE past_faces (step INTEGER NOT NULL, item INTEGER NOT NULL, kind TEXT, type TEXT, charset TEXT,
    size INTEGER, checksum INTEGER, source BLOB, PRIMARY KEY (item, step));
  CREATE TABLE past_needs (step INTEGER NOT NULL, item INTEGER NOT NULL, target INTEGER NOT NULL, role TEXT, source TEXT,
    headers TEXT, PRIMARY KEY (item, target, step)) WITHOUT ROWID;
  CREATE TABLE past_checks (step INTEGER NOT NULL, item INTEGER NOT NULL, checksum INTEGER, kind TEXT, state TEXT,
    run INTEGER, needs_server INTEGER, faults TEXT, PRIMARY KEY (item, step)) WITHOUT ROWID;
  CREATE INDEX past_items_step ON past_items (step);
  CREATE INDEX past_copies_step ON past_copies (step);
  -- The file that an item had before a step. Its content is "name" in versions/, and takes "bytes" there.
  CREATE TABLE versions (item INTEGER NOT NULL, step INTEGER NOT NULL, file TEXT NOT NULL, disk_size INTEGER NOT NULL,
    disk_checksum INTEGER NOT NULL, name TEXT NOT NULL, bytes INTEGER NOT NULL, PRIMARY KEY (item, step)) WITHOUT ROWID;
  CREATE INDEX versions_name ON versions (name);
  -- Files that a restore has yet to take out.
  CREATE TABLE leftovers (file TEXT PRIMARY KEY, disk_size INTEGER NOT NULL, disk_checksum INTEGER NOT NULL,
    disk_time_ms INTEGER NOT NULL) WITHOUT ROWID;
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
  HISTORY_TABLES,
];
