// What the parts of one run share.
import type { CrawlEvent, ItemResult, LogLevel } from '../../../shared/events';
import { isLogged } from '../../../shared/log-lines';
import type { Options } from '../../../shared/options/schema';
import type { Item, Visit } from '../mirror/catalog/items';
import type { Mirror } from '../mirror/mirror';
import type { Client } from '../net/client';
import type { ActionGuard } from '../rules/actions/action-guard';
import type { Robots } from '../rules/robots';
import type { Scope } from '../rules/scope';

/** Learns more of a site than a run that saves nothing keeps. */
export interface Survey {
  notePage(item: Item, bytes: Buffer, charset: string | null): void;
  /** `size` is the announced one of a body that is not read. */
  noteFile(item: Item, size: number): void;
  /** Called once the run has finished or met a limit, while its catalog and its client are still open. */
  conclude(run: Run, turnAt: (url: URL, signal: AbortSignal) => Promise<void>): Promise<void>;
}

export interface Run {
  options: Options;
  /** Check the site and save nothing. */
  isSpider: boolean;
  mirror: Mirror;
  client: Client;
  scope: Scope;
  guard: ActionGuard;
  /** Each origin's robots.txt, once it is in and if it is obeyed. */
  robots: Map<string, Robots>;
  reporter: Reporter;
  /** Ends every transfer, when the user stops the run or an error does. */
  signal: AbortSignal;
  /** The user's Stop alone. */
  stopSignal: AbortSignal;
  /** A page that was saved, though it may be a notice. What it no longer links to is not pruned in this run. */
  doubtfulHub?: string;
  /** The names of the session and tracking parameters that were dropped from links. */
  droppedParameters: Set<string>;
  /** A preview's look at what is fetched. */
  survey?: Pick<Survey, 'notePage' | 'noteFile'>;
  /** By item, the headers that a script asks for it with. They may hold keys, and so are not stored. */
  scriptHeaders: Map<number, Record<string, string>>;
}

/** An item that the current run has met. */
export type Visited = Item & { visit: Visit };

/** What became of an item. */
export type Result = Omit<ItemResult, 'url' | 'referrer'>;

const MOST_NOTES = 10;

/** Holds events back until the next commit, so that a file is on disk by the time anyone hears of it. */
export class Reporter {
  #held: CrawlEvent[] = [];
  /** Sentences for the closing summary. */
  readonly notes = new Set<string>();

  constructor(
    private readonly options: Options,
    readonly emit: (event: CrawlEvent) => void,
  ) {}

  item(url: string, result: Result, referrer: string | undefined): void {
    const { outcome, file, bytes, truncated, status, reason, detail } = result;
    this.#held.push({ type: 'item', url, outcome, file, bytes, truncated, status, reason, detail, referrer });
  }

  readonly log = (level: LogLevel, message: string): void => {
    if (isLogged(level, this.options)) this.#held.push({ type: 'log', level, message });
  };

  /** Logs a warning, and has the summary repeat it while that has room. */
  warn(sentence: string): void {
    this.log('warning', sentence);
    if (this.notes.size < MOST_NOTES) this.notes.add(sentence);
  }

  /** Takes back what has not been told of a URL yet. */
  withdraw(url: string): void {
    this.#held = this.#held.filter((event) => event.type !== 'item' || event.url !== url);
  }

  flush(): void {
    for (const event of this.#held.splice(0)) this.emit(event);
  }

  /** After a failed commit, what was held back may never have reached the disk. */
  dropHeld(): void {
    this.#held = this.#held.filter((event) => event.type === 'log');
  }
}

/** Records what became of an item, and reports it. */
export function settle({ mirror: { items }, reporter }: Run, item: Item, visit: Visit, result: Result): void {
  const { outcome, status, reason, detail } = result;
  const { role, level, isStart, hops, referrer, notes } = visit;
  items.setVisit(item, { state: outcome, role, level, isStart, hops, referrer, notes, status, reason, detail });
  if (!item.saved && item.file !== null) items.setPlace(item, { file: null });
  reporter.item(item.url, result, referrer === null ? undefined : items.get(referrer).url);
}
