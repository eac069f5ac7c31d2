// The schedule for a server that answers 429 and names no time: how long to pause, and how fast to go afterwards.
// It has no clock of its own.

const PAUSES_MS = [1, 2, 4, 8, 15, 30, 60, 60, 60, 60].map((seconds) => seconds * 1000);
const LONGEST_PAUSE_MS = 120_000;
const LONGEST_OWN_WAIT_MS = 30_000;
/** A refused URL comes back just after the pause, so that another can show whether the fault is the URL's. */
const BEHIND_MS = 50;
/** After this long it is worth asking whether the server refuses only some URLs. */
const DOUBT_AFTER_MS = 60_000;
const FEW_URLS = 3;
/** One limit may be a passing one, so the pace that it suggests is taken mildly and soon forgotten. */
const FIRST_SPACING = { mostMs: 1000, leastAnswers: 10, fading: 0.98 };
const LATER_SPACING = { mostMs: 30_000, leastAnswers: 1, fading: 0.995 };

export interface Patience {
  /** For one spell of refusals. */
  spellMs: number;
  /** For all the pauses of a run. */
  totalMs: number;
  mostSpacingMs: number;
}

export interface Wait {
  /** For the whole server. 0 if it is paused already, or need not be. */
  pauseMs: number;
  againInMs: number;
}

/** The time from a refusal until the server answers again. */
interface Spell {
  startedAt: number;
  pauses: number;
  pausedMs: number;
  pausedUntil: number;
  mostSpacingMs: number;
}

const pauseMsAfter = (pauses: number) => PAUSES_MS[pauses] ?? LONGEST_PAUSE_MS;

export class RateLimit {
  /** The least time between two requests. */
  spacingMs = 0;
  readonly #refused = new Map<string, { firstAt: number; times: number; answers: number }>();
  /** URLs that stay refused while the server serves others. */
  readonly #closed = new Set<string>();
  #hasClosedSection = false;
  #spell: Spell | undefined;
  #spells = 0;
  #pausedMs = 0;
  #answers = 0;
  #answersAtLift = 0;
  /** When a refused URL was last served after all. */
  #recoveredAt = -Infinity;

  get refusesFew(): boolean {
    return this.#refused.size + this.#closed.size <= FEW_URLS;
  }

  /** Waiting does not help such a URL. */
  isClosed(url: string): boolean {
    return this.#hasClosedSection || this.#closed.has(url);
  }

  /** Whether the URL has waited for so long that the fault may be its own. */
  isInDoubt(url: string, now: number, patience: Patience): boolean {
    return this.#waitedMs(url, now) >= Math.min(DOUBT_AFTER_MS, patience.spellMs) || this.isSpent(url, now, patience);
  }

  isSpent(url: string, now: number, { spellMs, totalMs }: Patience): boolean {
    const spell = this.#spell;
    if (spell && now < spell.pausedUntil) return false;
    return Math.max(now - (spell?.startedAt ?? now), this.#waitedMs(url, now)) >= spellMs || this.#pausedMs >= totalMs;
  }

  noteRefusal(url: string, now: number, { spellMs, mostSpacingMs }: Patience): Wait {
    const before = this.#refused.get(url);
    const times = before?.times ?? 0;
    this.#refused.set(url, { firstAt: before?.firstAt ?? now, times: times + 1, answers: this.#answers });
    const ownMs = Math.min(pauseMsAfter(times), LONGEST_OWN_WAIT_MS, spellMs);
    // Others have been served since it was last refused, so it alone waits.
    if (!this.#spell && before && before.answers < this.#answers) return { pauseMs: 0, againInMs: ownMs };
    const spell = (this.#spell ??= { startedAt: now, pauses: 0, pausedMs: 0, pausedUntil: now, mostSpacingMs });
    // Requests that were under way together count as one.
    const pauseMs =
      now < spell.pausedUntil
        ? 0
        : Math.max(0, Math.min(pauseMsAfter(spell.pauses++), spell.startedAt + spellMs - now));
    spell.pausedUntil = Math.max(spell.pausedUntil, now + pauseMs);
    spell.pausedMs += pauseMs;
    this.#pausedMs += pauseMs;
    return { pauseMs, againInMs: Math.max(ownMs, spell.pausedUntil - now + BEHIND_MS) };
  }

  /** Takes any answer but a 429. */
  noteAnswer(url: string, now: number): void {
    this.#answers++;
    this.spacingMs = this.spacingMs < 1 ? 0 : this.spacingMs * this.#spacing.fading;
    if (this.#refused.size > 0 && this.#refused.delete(url)) {
      this.#recoveredAt = now;
      this.#hasClosedSection = false;
    }
    // An answer during the pause was asked for before it.
    if (this.#spell && now >= this.#spell.pausedUntil) this.#lift(this.#spell);
  }

  /** The server has served another URL, just after refusing this one. */
  noteClosed(url: string): void {
    this.#hasClosedSection = !this.refusesFew;
    this.#refused.delete(url);
    this.#closed.add(url);
    this.#spell = undefined;
  }

  get #spacing(): typeof FIRST_SPACING {
    return this.#spells > 1 ? LATER_SPACING : FIRST_SPACING;
  }

  #waitedMs(url: string, now: number): number {
    return now - Math.max(this.#refused.get(url)?.firstAt ?? now, this.#recoveredAt);
  }

  /** Had the pause been spread over the requests before it, they would have kept within the limit. */
  #lift({ pausedMs, mostSpacingMs }: Spell): void {
    this.#spells++;
    const { mostMs, leastAnswers } = this.#spacing;
    const spreadMs = pausedMs / Math.max(leastAnswers, this.#answers - this.#answersAtLift);
    // A server that refuses at random must not slow the run without end.
    const boundMs = Math.min(1.25 * pausedMs, mostMs, mostSpacingMs);
    this.spacingMs = Math.max(this.spacingMs, Math.min(this.spacingMs + spreadMs, boundMs));
    this.#answersAtLift = this.#answers;
    this.#spell = undefined;
  }
}
