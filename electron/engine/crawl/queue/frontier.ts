// The queue. The catalog holds all of it; memory holds only the next items for each server.
import type { Item } from '../../mirror/catalog/items';
import { Server } from '../pacing/server';
import type { Run, Visited } from '../run';
import { Lane } from './lane';

const READY_IN_MEMORY = 4000;
const REFILL = 256;
/** Bounds sockets and memory when many servers have work. */
const MAX_ACTIVE = 128;
/** Under --render, more than these would only wait for a tab. */
const MAX_ACTIVE_RENDERING = 10;

export class Frontier {
  /** Items that wait for their turn, for the status bar. */
  queued = 0;
  /** Set at the page limit: the pages that are saved still get their parts. */
  takesPages = true;
  readonly #lanes = new Map<string, Lane>();
  readonly #busy = new Set<Lane>();
  readonly #delays = new Set<NodeJS.Timeout>();
  #ready = 0;
  #isHoldingBack = false;
  readonly #active = new Set<Item>();
  readonly #connected = new Set<Item>();
  /** Counted out, but still in line. */
  readonly #withdrawn = new Set<Item>();

  /** `wake` is called when an item may have become ready by the clock alone. */
  constructor(
    private readonly run: Run,
    private readonly wake: () => void,
  ) {
    for (const { server, count } of run.mirror.visits.queuedByServer()) {
      const lane = this.#lane(server);
      lane.hasMore = true;
      this.#busy.add(lane);
      this.queued += count;
    }
  }

  get activeCount(): number {
    return this.#active.size;
  }

  /** Nothing is under way, and nothing will become ready. */
  get isIdle(): boolean {
    return this.#active.size === 0 && this.#busy.size === 0 && this.#delays.size === 0;
  }

  server(key: string): Server {
    return this.#lane(key).server;
  }

  /** Takes an item that the catalog already has as queued. */
  add(item: Item): void {
    if (this.#withdrawn.delete(item)) this.queued++;
    // One that is just ending its transfer is handed back by the transfer itself.
    if (item.isHeld) return;
    const lane = this.#lane(item.server);
    this.queued++;
    this.#busy.add(lane);
    const isNext = this.#isHoldingBack ? item.visit?.isStart : !lane.hasMore && this.#ready < READY_IN_MEMORY;
    if (isNext) this.#hold(lane, item);
    else lane.hasMore = true;
  }

  /** While `work` lasts, only start URLs and hurried items are taken. The others wait in the catalog. */
  async holdBack(work: () => Promise<void>): Promise<void> {
    this.#isHoldingBack = true;
    await work();
    this.#isHoldingBack = false;
    for (const lane of this.#lanes.values()) if (lane.hasMore) this.#busy.add(lane);
  }

  /** Lets a queued item through while the others are held back. */
  hurry(item: Item): void {
    const lane = this.#lane(item.server);
    if (!item.isHeld) this.#hold(lane, item);
    this.#busy.add(lane);
  }

  take(): Visited | undefined {
    if (this.#active.size >= (this.run.options.render ? MAX_ACTIVE_RENDERING : MAX_ACTIVE)) return undefined;
    for (const lane of this.#busy) {
      const item = this.#next(lane);
      if (!item) continue;
      // To the back, so that servers take turns.
      this.#busy.delete(lane);
      this.#busy.add(lane);
      this.queued--;
      this.#active.add(item);
      this.#connected.add(item);
      lane.begin(item);
      return item;
    }
    return undefined;
  }

  /** Counts a queued item out, unless it is under way. Its place in line lapses once the caller has settled it. */
  withdraw(item: Item): boolean {
    if (this.#active.has(item)) return false;
    if (item.isHeld) this.#withdrawn.add(item);
    this.queued--;
    return true;
  }

  /** The item is still being saved, but its server can have the next request. */
  freeConnection(item: Item): void {
    if (this.#connected.delete(item)) this.#lane(item.server).end(item);
  }

  /** Takes up an item that was handed back for an infinite time. It needs no connection. */
  retake(item: Item): void {
    this.queued--;
    this.#active.add(item);
  }

  /** Ends a transfer. With `againInMs` the item is handed back, and its connection is free meanwhile. */
  finish(item: Item, againInMs?: number): void {
    const lane = this.#lane(item.server);
    this.#active.delete(item);
    this.freeConnection(item);
    if (againInMs === undefined) {
      this.#release(lane, item);
      return;
    }
    this.queued++;
    if (againInMs === Infinity) return;
    const timer = setTimeout(() => {
      this.#delays.delete(timer);
      lane.add(item, 'first');
      this.#ready++;
      this.#busy.add(lane);
      this.wake();
    }, againInMs);
    this.#delays.add(timer);
  }

  close(): void {
    for (const timer of this.#delays) clearTimeout(timer);
    for (const { timer } of this.#lanes.values()) clearTimeout(timer);
  }

  #next(lane: Lane): Visited | undefined {
    const { server } = lane;
    // What a site's own server refuses stays queued for the next run.
    const isParked = server.refusal !== undefined && this.run.scope.hasServer(server.key);
    while (!isParked && (lane.length > 0 || this.#refill(lane))) {
      const item = lane.next(this.#busy) as Visited | undefined;
      if (!item) return undefined;
      const { state, role, hops } = item.visit;
      const isWanted = state === 'queued' && (this.takesPages || role !== 'page' || hops > 0);
      if (isWanted && (!server.hasRoom || this.#mustWait(lane))) return undefined;
      lane.remove(item);
      this.#ready--;
      if (isWanted) return item;
      this.#release(lane, item);
    }
    this.#busy.delete(lane);
    return undefined;
  }

  #mustWait(lane: Lane): boolean {
    const waitMs = lane.server.refusal === undefined ? lane.server.readyInMs : 0;
    if (waitMs <= 0) return false;
    lane.timer ??= setTimeout(() => {
      lane.timer = undefined;
      this.wake();
    }, Math.ceil(waitMs));
    return true;
  }

  #refill(lane: Lane): boolean {
    if (!lane.hasMore || this.#isHoldingBack) return false;
    const { items, visits } = this.run.mirror;
    const limit = REFILL + lane.held;
    const ids = visits.nextQueued(lane.server.key, this.takesPages, limit);
    lane.hasMore = ids.length === limit;
    for (const item of ids.map((id) => items.get(id))) if (!item.isHeld) this.#hold(lane, item);
    return lane.length > 0;
  }

  #hold(lane: Lane, item: Item): void {
    item.isHeld = true;
    lane.held++;
    lane.add(item, 'last');
    this.#ready++;
  }

  #release(lane: Lane, item: Item): void {
    this.#withdrawn.delete(item);
    item.isHeld = false;
    lane.held--;
  }

  #lane(key: string): Lane {
    let lane = this.#lanes.get(key);
    if (!lane) this.#lanes.set(key, (lane = new Lane(new Server(key, this.run.options))));
    return lane;
  }
}
