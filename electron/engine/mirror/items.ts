// The catalog's URLs, and what the current run has made of each. Recently used ones are kept in memory.
import type { Outcome } from '../../../shared/events';
import type { Reason } from '../../../shared/reasons';
import type { Destination } from '../links/convert-links';
import type { Role } from '../role';
import { serverOf } from '../url-facts';
import type { Database } from './database';

export interface Visit {
  state: Outcome | 'queued';
  role: Role;
  level: number;
  /** A start URL, or where one redirects to. */
  isStart: boolean;
  /** The redirects that led to it. */
  hops: number;
  referrer: number | null;
  status?: number | null;
  reason?: Reason | null;
  detail?: string | null;
}

/** Where links to an item lead. */
export interface Place {
  file: string | null;
  /** False while `file` is only a guess. */
  saved: boolean;
  /** The item whose file this one shares, because both had the same content and wanted the same name. */
  twinOf: number | null;
  /** The item that it redirects to. */
  leadsTo: number | null;
  fragment: string | null;
}

export class Item implements Place {
  file: string | null = null;
  saved = false;
  twinOf: number | null = null;
  leadsTo: number | null = null;
  fragment: string | null = null;
  /** Undefined until the current run meets it. */
  visit: Visit | undefined;
  /** No written page links to it yet, so a name can be guessed for it at no cost. */
  isUnlinked = false;
  /** In the frontier's memory or under way, and so never dropped from the cache. */
  isHeld = false;
  #parsed: URL | undefined;
  #server: string | undefined;

  constructor(
    readonly id: number,
    readonly url: string,
  ) {}

  get parsed(): URL {
    return (this.#parsed ??= new URL(this.url));
  }

  get server(): string {
    return (this.#server ??= serverOf(this.parsed));
  }
}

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
const CACHED_ITEMS = 20_000;
const MAX_CHAIN = 101;

export class Items {
  readonly #byUrl = new Map<string, Item>();
  readonly #byId = new Map<number, Item>();
  #clock: number;

  constructor(
    private readonly db: Database,
    readonly site: number,
    readonly run: number,
  ) {
    this.#clock = db.get<{ now: number }>('SELECT now FROM clock')?.now ?? 0;
  }

  /** A page written now has links that are right as of this reading. */
  get clock(): number {
    return this.#clock;
  }

  find(url: string): Item | undefined {
    return this.#byUrl.get(url) ?? this.#load(this.db.get<Row>(`${SELECT} WHERE url = ?`, this.site, this.run, url));
  }

  get(id: number): Item {
    const item = this.#byId.get(id) ?? this.#load(this.db.get<Row>(`${SELECT} WHERE id = ?`, this.site, this.run, id));
    if (!item) throw new Error('database disk image is malformed');
    return item;
  }

  ensure(url: string): Item {
    const known = this.find(url);
    if (known) return known;
    const item = this.#remember(new Item(this.db.run('INSERT INTO items (url) VALUES (?)', url), url));
    item.isUnlinked = true;
    return item;
  }

  setVisit(item: Item, visit: Visit): void {
    item.visit = visit;
    const { state, role, level, isStart, hops, referrer, status = null, reason = null, detail = null } = visit;
    const values = [state, role, level, Number(isStart), hops, referrer, status, reason, detail];
    this.db.run(
      'REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      this.site,
      item.id,
      this.run,
      item.server,
      ...values,
    );
  }

  /** If links to the item now lead elsewhere, notes when, so that the pages written before can be relinked. */
  setPlace(item: Item, changes: Partial<Place>): void {
    const { file, saved, twinOf, leadsTo, fragment } = item;
    Object.assign(item, changes);
    const hasMoved = item.file !== file || item.leadsTo !== leadsTo || item.fragment !== fragment;
    if (!hasMoved && item.saved === saved && item.twinOf === twinOf) return;
    const needsRelink = hasMoved && !item.isUnlinked;
    if (needsRelink) this.db.run('UPDATE clock SET now = ?', ++this.#clock);
    this.db.run(
      'UPDATE items SET file = ?, saved = ?, twin_of = ?, leads_to = ?, fragment = ?, moved_at = coalesce(?, moved_at) WHERE id = ?',
      ...[
        item.file,
        Number(item.saved),
        item.twinOf,
        item.leadsTo,
        item.fragment,
        needsRelink ? this.#clock : null,
        item.id,
      ],
    );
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
    const held = [...this.#byId.values()].filter((item) => item.isHeld);
    this.#byId.clear();
    this.#byUrl.clear();
    for (const item of held) this.#remember(item);
  }

  #load(row: Row | undefined): Item | undefined {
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
    if (state) item.visit = { state, role, level, isStart: isStart === 1, hops, referrer, status, reason, detail };
    return this.#remember(item);
  }

  #remember(item: Item): Item {
    this.#byUrl.set(item.url, item);
    this.#byId.set(item.id, item);
    return item;
  }
}
