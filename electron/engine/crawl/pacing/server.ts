// How hard one server may be pressed, and whether it has turned to refusing everything.
import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULTS, type Options } from '../../../../shared/options/schema';
import { Allowance } from './allowance';
import { RateLimit } from './rate-limit';

/** Refusals in a row, of different URLs, after which the server is suspected of refusing all. */
const SUSPICIOUS_STREAK = 20;
const STREAMS_PER_CONNECTION = 4;
/** RFC 9113 advises servers to take at least this many at a time. */
const MOST_STREAMS = 100;
/** Half of what a line of 50 Mbit/s holds at 80 ms. More fills its queue, and ends the slow start of other connections early. */
const SHARE_BYTES = 256 * 1024;
/** What is assumed at first, and how many parts make up the recent mean. */
const PART_SIZE = { firstBytes: 100_000, remembered: 8 };

export class Server {
  active = 0;
  crawlDelayMs = 0;
  /** A URL that it answered well in this run. */
  lastGoodUrl: string | undefined;
  lastGoodPage: { url: string; isStart: boolean } | undefined;
  readonly rateLimit = new RateLimit();
  /** Why nothing more is asked of it in this run. */
  refusal: string | undefined;
  /** What the user can do about the refusal. */
  advice = 'Try again later, perhaps with --wait.';
  /** While it is being checked for a block, nothing new is started. */
  isOnHold = false;
  /** How many requests it may have under way over HTTP/1.1. */
  readonly #plainLimit: number;
  readonly #allowance: Allowance;
  #meanPartBytes = PART_SIZE.firstBytes;
  #lastStartAt = -Infinity;
  #waitMs = 0;
  #pausedUntil = 0;
  #refused = new Set<number>();
  #streak = 0;
  #suspiciousAt = SUSPICIOUS_STREAK;

  constructor(
    readonly key: string,
    private readonly options: Options,
  ) {
    this.#plainLimit = options.connections * options.pipelining;
    this.#allowance = new Allowance(this.#plainLimit);
  }

  /** How many requests it may have under way. */
  get limit(): number {
    return this.#allowance.limit;
  }

  /** How many parts it may have under way while it must leave room on the line for other servers. */
  get share(): number {
    return Math.max(Math.ceil(this.#plainLimit / 2), Math.floor(SHARE_BYTES / this.#meanPartBytes));
  }

  get hasRoom(): boolean {
    return this.active < this.limit && !this.isOnHold;
  }

  get readyInMs(): number {
    const spacedAt = this.#lastStartAt + Math.max(this.#waitMs, this.crawlDelayMs, this.rateLimit.spacingMs);
    return Math.max(spacedAt, this.#pausedUntil) - performance.now();
  }

  /** Waits until a request may be sent, and takes that turn. */
  async turn(signal: AbortSignal): Promise<void> {
    while (this.readyInMs > 0) await sleep(Math.ceil(this.readyInMs), undefined, { signal });
    this.restartWait();
  }

  /** Counts the wait from now. */
  restartWait(): void {
    this.#lastStartAt = performance.now();
    this.#waitMs = this.options.waitSeconds * 1000 * (this.options.randomWait ? 0.5 + Math.random() : 1);
  }

  /** HTTP/2 carries many requests on one connection. Fewer connections than usual is a wish to go gently, and holds. */
  useStreams(): void {
    const { connections, waitSeconds, rateBytesPerSecond, quotaBytes } = this.options;
    const streams = connections < DEFAULTS.connections ? connections : connections * STREAMS_PER_CONNECTION;
    const isLimited =
      connections !== DEFAULTS.connections ||
      waitSeconds + this.crawlDelayMs > 0 ||
      (rateBytesPerSecond ?? quotaBytes) !== null;
    this.#allowance.setRange(streams, isLimited ? streams : MOST_STREAMS);
  }

  /** Takes the time from a request to the head of its answer. */
  noteWait(ms: number, sort: 'page' | 'part'): void {
    this.#allowance.noteWait(ms, sort, !this.hasRoom);
  }

  /** Takes what a part took on the line. */
  notePart(bytes: number): void {
    this.#meanPartBytes += (bytes - this.#meanPartBytes) / PART_SIZE.remembered;
  }

  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + ms);
  }

  /** Halves the requests under way. Each good answer then wins a little back. */
  slowDown(): void {
    this.#allowance.cutBy(2);
  }

  /** As `slowDown`, but all the way. */
  keepToOne(): void {
    this.#allowance.cutBy(Infinity);
  }

  /** Any answer but a refusal, even a 404, shows that the server is still serving. */
  noteAnswer(): void {
    this.#allowance.recover();
    this.#streak = 0;
    if (this.#refused.size > 0) this.#refused = new Set();
  }

  /** Returns true when the refusals have gone on for long enough to look into. Slow ones weigh more. */
  noteRefusal(item: number, weight: number): boolean {
    this.#allowance.keepToUsual();
    if (!this.#refused.has(item)) this.#streak += weight;
    this.#refused.add(item);
    return this.#streak >= this.#suspiciousAt && !this.isOnHold && this.refusal === undefined;
  }

  /** Only a part of the site is closed, so it takes a longer streak to raise suspicion again. */
  clearSuspicion(): void {
    this.#suspiciousAt = Math.min(this.#suspiciousAt * 2, 8 * SUSPICIOUS_STREAK);
    this.noteAnswer();
  }
}
