// How many requests one server may have under way. It follows how long the server takes to begin its answers.

/** An answer is quick if it takes little longer than the quickest of its sort, and no long time at all. */
const QUICK = { times: 1.5, slackMs: 15, mostMs: 500 };
/** It has stalled if it takes far longer than those before it did. */
const STALLED = { times: 3, slackMs: 500 };
/** The answers that make up a sort's recent mean. */
const REMEMBERED = 16;
/** Shares of a round, which is as many answers as may be under way. */
const SLOW_TO_GROW = 0.1;
const SLOW_TO_SHRINK = 1 / 3;
const LEAST_ROUND = 6;
const GROWTH = 1.5;

class Waits {
  #leastMs = Infinity;
  #meanMs = 0;
  #count = 0;

  judge(ms: number): 'quick' | 'slow' | 'stalled' {
    const hasStalled = this.#count >= REMEMBERED && ms > STALLED.times * this.#meanMs + STALLED.slackMs;
    this.#leastMs = Math.min(this.#leastMs, ms);
    this.#meanMs += (ms - this.#meanMs) / Math.min(++this.#count, REMEMBERED);
    if (hasStalled) return 'stalled';
    return ms <= Math.min(QUICK.times * this.#leastMs + QUICK.slackMs, QUICK.mostMs) ? 'quick' : 'slow';
  }
}

export class Allowance {
  #limit: number;
  /** What a server gets that has shown neither ease nor trouble. */
  #usual: number;
  #most: number;
  #hasStruggled = false;
  /** Pages are often made for each request, where their parts are plain files. */
  readonly #waits = { page: new Waits(), part: new Waits() };
  #round = { answers: 0, slow: 0, stalled: 0, wasFull: false };
  /** Doubles with each retreat, so that a server at its limit is not tried again and again. */
  #roundsToGrow = 1;
  #quickRounds = 0;

  constructor(usual: number) {
    this.#limit = this.#usual = this.#most = usual;
  }

  get limit(): number {
    return Math.floor(this.#limit);
  }

  /** `most` is what a server can earn by answering quickly. */
  setRange(usual: number, most: number): void {
    if (usual !== this.#usual) this.#limit = this.#usual = usual;
    this.#most = most;
    this.#limit = Math.min(this.#limit, most);
  }

  /** Takes the time from a request to the head of its answer. `isFull` says that the limit held others back. */
  noteWait(ms: number, sort: 'page' | 'part', isFull: boolean): void {
    const round = this.#round;
    const verdict = this.#waits[sort].judge(ms);
    round.answers++;
    round.slow += Number(verdict !== 'quick');
    round.stalled += Number(verdict === 'stalled');
    round.wasFull ||= isFull;
    const size = Math.max(LEAST_ROUND, this.limit);
    if (round.stalled > size * SLOW_TO_SHRINK) this.#retreat(Math.max(1, Math.min(this.#usual, this.#limit / 2)));
    else if (this.#limit > this.#usual && round.slow > size * SLOW_TO_SHRINK)
      this.#retreat(Math.max(this.#usual, this.#limit / GROWTH));
    else if (round.answers < size) return;
    else if (round.slow > size * SLOW_TO_GROW) this.#quickRounds = 0;
    else if (round.wasFull && ++this.#quickRounds >= this.#roundsToGrow) this.#grow();
    this.#round = { answers: 0, slow: 0, stalled: 0, wasFull: false };
  }

  /** A server that has failed or refused never gets more than the usual again. */
  keepToUsual(): void {
    this.#hasStruggled = true;
    this.#limit = Math.min(this.#limit, this.#usual);
  }

  /** For one that is overloaded. */
  cutBy(divisor: number): void {
    this.keepToUsual();
    this.#limit = Math.max(1, this.#limit / divisor);
  }

  /** Each good answer wins back a little of what was cut. */
  recover(): void {
    if (this.#limit < this.#usual) this.#limit = Math.min(this.#usual, this.#limit + 1 / this.#limit);
  }

  #grow(): void {
    this.#quickRounds = 0;
    if (!this.#hasStruggled && this.#limit >= this.#usual) this.#limit = Math.min(this.#most, this.#limit * GROWTH);
  }

  #retreat(limit: number): void {
    this.#limit = limit;
    this.#quickRounds = 0;
    this.#roundsToGrow *= 2;
  }
}
