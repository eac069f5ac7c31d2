// Takes the pages that are due through the browser, kind by kind. It starts the browser only if there are any.
import { setImmediate as breathe } from 'node:timers/promises';
import { UserError } from '../../../../shared/errors';
import { Semaphore } from '../../base/semaphore';
import { NoBrowser } from '../../browser/find-browser';
import { TABS_AT_A_TIME, Tabs } from '../../browser/tabs';
import type { DuePage } from '../../mirror/catalog/checks';
import { FetchFailure } from '../../net/failures';
import type { Completing } from './context';
import { makeStill } from './faces';
import { PageCheck } from './page-check';
import { PageKind } from './page-kind';

const PAGES_A_ROUND = 8 * TABS_AT_A_TIME;
/** A site with no more than these has every one opened. */
const SMALL_SITE_PAGES = 12;
/** With hundreds of kinds, it ends when this many pages in a row have brought nothing. */
const MOST_FRUITLESS = 60;
/** Links that scripts add can lead on for ever, as a calendar's do. A drawn page has no others, and is not held to this. */
const MOST_LINK_STEPS = 8;
const MOST_FAILURES = 5;
const UNCHECKED = 'so what scripts load was found by rules alone';

export class BrowserPass {
  readonly #kinds = new Map<string, PageKind>();
  readonly #turns = new Semaphore(TABS_AT_A_TIME);
  #tabs: Tabs | undefined;
  #passes = 0;
  #fruitless = 0;
  #failures = 0;
  #hasStarted = false;
  #isBroken = false;

  constructor(private readonly context: Completing) {}

  /** Call it once a page is known to be due. The browser then starts while the other pages are read. */
  warmUp(): void {
    if (!this.#tabs) (this.#tabs = new Tabs(this.context.run.options.browser)).warmUp();
  }

  /** Resolves to whether any page was due and a browser could be had. */
  async checkDuePages(): Promise<boolean> {
    const { checks } = this.context.run.mirror;
    const due = this.#isOver ? [] : checks.due();
    if (due.length === 0 || !(await this.#start())) return false;
    this.#passes++;
    const byKind = new Map<string, DuePage[]>();
    for (const page of due) (byKind.get(page.kind) ?? byKind.set(page.kind, []).get(page.kind))?.push(page);
    // The commonest first.
    const kinds = [...byKind]
      .sort(([, one], [, other]) => other.length - one.length)
      .map(([key, pages]) => {
        const kind = this.#kinds.get(key) ?? new PageKind();
        this.#kinds.set(key, kind);
        kind.add(pages);
        return kind;
      });
    const takesAll = checks.count() <= SMALL_SITE_PAGES;
    for (let round; !this.#isOver && (round = this.#nextRound(kinds, takesAll)).length > 0;) {
      const checking = round.map(([kind, id]) =>
        this.#turns.take(this.context.run.signal, () => this.#check(kind, id)),
      );
      // All must have ended before a fault of one ends the run.
      const fault = (await Promise.allSettled(checking)).find((each) => each.status === 'rejected');
      if (fault && !this.context.isOver()) throw fault.reason;
    }
    for (const kind of kinds) await this.#passOver(kind);
    return true;
  }

  async close(): Promise<void> {
    await this.#tabs?.close();
  }

  get #isOver(): boolean {
    return this.#isBroken || this.context.isOver();
  }

  async #start(): Promise<boolean> {
    if (this.#hasStarted) return true;
    this.#hasStarted = true;
    try {
      await (this.#tabs ??= new Tabs(this.context.run.options.browser)).ready();
      this.context.run.reporter.log('normal', 'Checking the copy in a browser.');
    } catch (error) {
      this.#giveUp(error);
    }
    return !this.#isBroken;
  }

  #giveUp(error: unknown): void {
    if (!(error instanceof UserError || error instanceof FetchFailure)) throw error;
    const cause =
      error instanceof NoBrowser
        ? `No Chromium, Chrome or Edge was found, ${UNCHECKED}; install one, or name its program with --browser.`
        : `Pages could not be opened in a browser, ${UNCHECKED}: ${error.message.replace(/\.$/, '')}.`;
    if (!this.#isBroken) this.context.run.reporter.notes.add(cause);
    this.#isBroken = true;
  }

  #nextRound(kinds: PageKind[], takesAll: boolean): [PageKind, number][] {
    const round: [PageKind, number][] = [];
    const mayExplore = this.#fruitless < MOST_FRUITLESS;
    // With many kinds, one page of each comes before a second of any.
    const share = Math.ceil(PAGES_A_ROUND / kinds.length);
    for (let turns = kinds.length, kind; turns > 0 && round.length < PAGES_A_ROUND && (kind = kinds.shift()); turns--) {
      for (const id of kind.next(share, { mayExplore, takesAll })) round.push([kind, id]);
      kinds.push(kind);
    }
    return round;
  }

  async #check(kind: PageKind, id: number): Promise<void> {
    const { run, transfers } = this.context;
    if (this.#isOver || !this.#tabs) return;
    // It shows in the status bar, and Skip gives it up.
    const transfer = transfers.begin(id, run.mirror.items.get(id).url);
    const { signal } = transfer.controller;
    try {
      const result = await new PageCheck(this.context, this.#tabs, id, signal).carryOut(
        kind.usual,
        this.#passes <= MOST_LINK_STEPS,
      );
      kind.note(result);
      this.#fruitless = result.isFruitful ? 0 : this.#fruitless + 1;
    } catch (error) {
      this.#meetFault(error, id, signal.aborted);
    } finally {
      transfers.end(transfer);
    }
  }

  #meetFault(error: unknown, id: number, isSkipped: boolean): void {
    if (this.#isOver) return;
    if (isSkipped) this.context.run.mirror.checks.setDone(id, 'passed');
    // A browser that has died is replaced, and the page is still due.
    else if (!(error instanceof FetchFailure) || ++this.#failures >= MOST_FAILURES) this.#giveUp(error);
  }

  async #passOver(kind: PageKind): Promise<void> {
    const { run } = this.context;
    const verdict = kind.forTheRest;
    for (const [index, id] of kind.takeRest().entries()) {
      if (this.#isOver) return;
      if (verdict?.face === 'still') makeStill(run, run.mirror.items.get(id));
      run.mirror.checks.setDone(id, 'passed', verdict?.needsServer);
      if (index % 50 === 49) await breathe();
    }
  }
}
