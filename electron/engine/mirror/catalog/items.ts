// The catalog's URLs, and what the current run has made of each. Recently used ones are kept in memory.
import type { Destination } from '../../links/convert-links';
import type { Database, Value } from './database';
import { Item, type Place, type Visit } from './item';

export type { Item, Visit };

type Row = Omit<Place, 'saved'> &
  Omit<Visit, 'isStart' | 'state'> & {
    id: number;
    url: string;
    saved: number;
    isStart: number;
    state: Visit['state'] | null;
  };

const SELECT = `
  SELECT id, url, file, saved, twin_of AS twinOf, leads_to AS leadsTo, fragment,
    state, role, level, is_start AS isStart, hops, referrer, status, reason, detail
  FROM items LEFT JOIN visits ON site = ? AND item = id AND run = ?`;
const [BY_URL, BY_ID] = [`${SELECT} WHERE url = ?`, `${SELECT} WHERE id = ?`];
const CACHED_ITEMS = 12_000;
const PUT_ITEM = `
  INSERT INTO items VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8) ON CONFLICT (id) DO UPDATE
  SET file = ?3, saved = ?4, twin_of = ?5, leads_to = ?6, fragment = ?7, moved_at = coalesce(?8, moved_at)`;
const PUT_VISIT = 'REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)';
const MAX_CHAIN = 101;

// prettier-ignore
const itemRow = (item: Item): Value[] =>
  [item.id, item.url, item.file, Number(item.saved), item.twinOf, item.leadsTo, item.fragment, item.movedAt];
/** A queued item has no status yet, and keeps its notes in that column. */
// prettier-ignore
const visitRow = (site: number, run: number, { id, server }: Item, visit: Visit): Value[] => [
  site, id, run, server, visit.state, visit.role, visit.level, Number(visit.isStart), visit.hops, visit.referrer,
  (visit.state === 'queued' ? visit.notes : visit.status) ?? null, visit.reason ?? null, visit.detail ?? null,
];

export const hasItems = (db: Database): boolean => db.get('SELECT 1 FROM items') !== undefined;

/** For rebuilding a catalog, before any `Items` reads it. Returns the item's id. */
export const restoreItem = (db: Database, url: string, file: string): number =>
  db.run('REPLACE INTO items (url, file, saved) VALUES (?, ?, 1)', url, file);

/** Run 0 is for use outside a run: items then have no visits. */
export class Items {
  readonly #byUrl = new Map<string, Item>();
  readonly #byId = new Map<number, Item>();
  // An item changes several times on its way through, so only its latest state is written, and in batches.
  readonly #unwritten = new Set<Item>();
  readonly #unwrittenVisits = new Map<Item, Visit>();
  #clock: number;
  #lastId: number;
  /** True while memory holds every item there is, so that a URL which is not there needs no query. */
  #hasAll: boolean;

  constructor(
    private readonly db: Database,
    readonly site: number,
    readonly run: number,
  ) {
    this.#clock = db.get<{ now: number }>('SELECT now FROM clock')?.now ?? 0;
    this.#lastId = db.get<{ id: number | null }>('SELECT max(id) AS id FROM items')?.id ?? 0;
    this.#hasAll = this.#lastId === 0 && run !== 0;
    db.deferWrites(/\b(items|visits)\b/, () => this.#write());
  }

  /** A page written now has links that are right as of this reading. */
  get clock(): number {
    return this.#clock;
  }

  find(url: string): Item | undefined {
    return this.#byUrl.get(url) ?? (this.#hasAll ? undefined : this.#load(BY_URL, url));
  }

  get(id: number): Item {
    const item = this.#byId.get(id) ?? this.#load(BY_ID, id);
    if (!item) throw new Error('database disk image is malformed');
    return item;
  }

  ensure(url: string): Item {
    const known = this.find(url);
    if (known) return known;
    const item = this.#remember(new Item(++this.#lastId, url));
    item.isUnlinked = item.isNew = true;
    this.#unwritten.add(item);
    return item;
  }

  setVisit(item: Item, visit: Visit): void {
    item.visit = visit;
    this.#unwrittenVisits.set(item, visit);
  }

  /** As if the run had never met it. */
  forgetVisit(item: Item): void {
    item.visit = undefined;
    this.#unwrittenVisits.delete(item);
    this.db.run('DELETE FROM visits WHERE site = ? AND item = ?', this.site, item.id);
  }

  /** If links to the item now lead elsewhere, notes when, so that the pages written before can be relinked. */
  setPlace(item: Item, changes: Partial<Place>): void {
    const { file, saved, twinOf, leadsTo, fragment } = item;
    Object.assign(item, changes);
    const hasMoved = item.file !== file || item.leadsTo !== leadsTo || item.fragment !== fragment;
    if (hasMoved && !item.isUnlinked) item.movedAt = ++this.#clock;
    if (hasMoved || item.saved !== saved || item.twinOf !== twinOf) this.#unwritten.add(item);
  }

  /** The first of the saved or redirecting items whose URL is `bare`, with any query or none. */
  withAnyQuery(bare: string, limit: number): Item[] {
    const sql = `SELECT id FROM items WHERE (url = ?1 OR url >= ?1 || '?' AND url < ?1 || '@')
      AND (saved OR leads_to IS NOT NULL) LIMIT ?2`;
    return this.db.ids(sql, bare, limit).map((id) => this.get(id));
  }

  /** Those that share the item's file. */
  twinsOf(item: Item): Item[] {
    return this.db.ids('SELECT id FROM items WHERE twin_of = ?', item.id).map((id) => this.get(id));
  }

  /** The item and those that it redirects to, in turn. */
  chain(item: Item): Item[] {
    const chain = [item];
    for (let last = item; last.leadsTo !== null && chain.length < MAX_CHAIN; chain.push(last)) {
      last = this.get(last.leadsTo);
      if (chain.includes(last)) break;
    }
    return chain;
  }

  /** The file of the furthest item in the chain that has one, so a page that now redirects to nothing keeps its copy. */
  destination(item: Item): Destination | undefined {
    if (item.leadsTo === null) return item.file === null ? undefined : { file: item.file };
    let destination: Destination | undefined;
    let fragment: string | null = null;
    for (const each of this.chain(item)) {
      if (each.file !== null) destination = { file: each.file, fragment };
      fragment = each.fragment ?? fragment;
    }
    return destination;
  }

  /** Takes back every name that was only guessed, so that no link is left pointing at a file that never came. */
  dropGuesses(): void {
    this.db.run('UPDATE clock SET now = ?', ++this.#clock);
    this.db.run('UPDATE items SET file = NULL, moved_at = ? WHERE NOT saved AND file IS NOT NULL', this.#clock);
    for (const item of this.#byId.values()) if (!item.saved) item.file = null;
  }

  /** Keeps memory flat. Call it only between steps, when nothing but the frontier holds an item. */
  trim(): void {
    if (this.#byId.size < CACHED_ITEMS) return;
    this.#write();
    this.#hasAll = false;
    const held = [...this.#byId.values()].filter((item) => item.isHeld);
    this.#byId.clear();
    this.#byUrl.clear();
    for (const item of held) this.#remember(item);
  }

  #write(): void {
    if (this.#unwritten.size + this.#unwrittenVisits.size === 0) return;
    const { db, site, run } = this;
    db.direct(() => {
      db.runEach(PUT_ITEM, Array.from(this.#unwritten, itemRow));
      db.runEach(
        PUT_VISIT,
        Array.from(this.#unwrittenVisits, ([item, visit]) => visitRow(site, run, item, visit)),
      );
      db.run('UPDATE clock SET now = ?', this.#clock);
    });
    for (const item of this.#unwritten) item.movedAt = null;
    this.#unwritten.clear();
    this.#unwrittenVisits.clear();
  }

  #load(sql: string, key: string | number): Item | undefined {
    const row = this.db.direct(() => this.db.get<Row>(sql, this.site, this.run, key));
    if (!row) return undefined;
    const {
      id,
      url,
      file,
      saved,
      twinOf,
      leadsTo,
      fragment,
      state,
      role,
      level,
      isStart,
      hops,
      referrer,
      status,
      reason,
      detail,
    } = row;
    const item = Object.assign(new Item(id, url), { file, saved: saved === 1, twinOf, leadsTo, fragment });
    if (state === 'queued')
      item.visit = { state, role, level, isStart: isStart === 1, hops, referrer, notes: status ?? 0 };
    else if (state) item.visit = { state, role, level, isStart: isStart === 1, hops, referrer, status, reason, detail };
    return this.#remember(item);
  }

  #remember(item: Item): Item {
    this.#byUrl.set(item.url, item);
    this.#byId.set(item.id, item);
    return item;
  }
}
