// Keeps the files that a step replaces or removes. The journal says which they are, just before each commit.
import fs from 'node:fs';
import { codeOf, fileFault } from '../../../../shared/errors';
import type { Ending } from '../../../../shared/events';
import { NOW, isSameFile, ownFileAt, type PastFile } from '../catalog/as-of';
import { logFileOf } from '../catalog/catalog-file';
import type { Database } from '../catalog/database';
import { dropIdleNotes, noteAhead, startJournal, takeTouched } from '../catalog/journal';
import * as kept from '../catalog/kept-files';
import { beginStep, dropSteps, endStep, listSteps, markIncomplete, type OpenStep } from '../catalog/steps';
import type { Disk } from '../files/disk';
import { Patience } from '../files/file-in-use';
import { isOutOfRoom, keepToBudget, spaceAt, sweep } from './room';
import { Store, syncIfPossible } from './store';

const DROPPED = 'The disk is nearly full, so earlier versions were dropped to make room for the copy.';
const NEARLY_FULL = 'the disk is nearly full';

export class Keeper {
  /** Why this step can't be taken back, once that is so. */
  failure: string | undefined;
  readonly #store: Store;
  readonly #patience = new Patience();
  #step = 0;
  #isJournaling = false;
  /** Only a run gives versions up. A restore is refused instead. */
  #isRun = false;
  #isResumed = false;
  #hasUnsynced = false;
  #hasDropped = false;

  constructor(
    private readonly db: Database,
    private readonly disk: Disk,
  ) {
    this.#store = new Store(disk.root);
  }

  beginRun(run: { run: number; resumed: boolean; keepsVersions: boolean; wasFull: boolean }): void {
    const { db } = this;
    if (kept.hasVersions(db) && !fs.existsSync(this.#store.folder)) dropSteps(db, Infinity);
    [this.#isRun, this.#hasDropped, this.#isResumed] = [true, run.wasFull, run.resumed];
    const step = beginStep(db, run.run, run.resumed);
    // A step with no notes would cut the folder off from the versions that it has.
    if (run.keepsVersions || kept.hasVersions(db)) this.begin(step);
    else dropSteps(db, (this.#step = step.id));
  }

  begin({ id, lastItem }: OpenStep): void {
    [this.#step, this.#isJournaling] = [id, lastItem > 0];
    if (this.#isJournaling) startJournal(this.db, id, lastItem);
  }

  /** Call it before the catalog commits, while the old files still have their names. */
  keepReplaced(): void {
    if (this.#isJournaling) for (const item of takeTouched(this.db)) this.#keepIfChanged(item, this.#step);
  }

  /** For a file that may be removed before the catalog hears of it. */
  keepAhead(item: number): void {
    const was = this.#isJournaling && ownFileAt(this.db, item, this.#step - 1);
    if (!was) return;
    noteAhead(this.db, this.#step, item);
    this.#keep(was, this.#step);
  }

  /** A file that another program kept from being replaced may have been unreadable too. */
  keepBeforeRecovery(): void {
    for (const item of this.disk.pending.leftWaiting()) {
      const step = kept.lastStepOf(this.db, item);
      if (step !== undefined) this.#keepIfChanged(item, step);
    }
    if (this.#hasUnsynced) this.commit();
    this.failure = undefined;
  }

  /** Commits the catalog. Nothing else tells what a content is, so a power cut must not take that back. */
  commit(): void {
    if (this.#hasUnsynced) syncIfPossible(this.#store.folder, 'r');
    this.db.commit();
    if (this.#hasUnsynced) syncIfPossible(logFileOf(this.disk.root));
    this.#hasUnsynced = false;
  }

  /** Drops versions, the oldest first, while the disk is nearly full. Call it after the catalog has committed. */
  makeRoom(): void {
    const { db, disk } = this;
    while (this.#isRun && kept.hasVersions(db)) {
      const { free, reserve } = spaceAt(disk.root);
      if (free >= reserve) return;
      this.#dropOldest();
      db.commit();
    }
  }

  /** Call it after the run's last commit. Returns sentences for its summary. */
  endRun(ending: Ending, counts: object, budget: string): string[] {
    const { db } = this;
    // After a kill in the midst of pruning, a note that looks idle is all that tells of a missing file.
    if (this.#isJournaling && (ending === 'finished' || !this.#isResumed)) dropIdleNotes(db, this.#step);
    endStep(db, this.#step, ending, counts);
    keepToBudget(db, { site: listSteps(db).at(-1)?.site ?? null, budget });
    db.commit();
    sweep(db, this.disk.root);
    const notes = this.#hasDropped ? [DROPPED] : [];
    return this.failure
      ? [...notes, `This run cannot be undone: what it replaced was not kept, as ${this.failure}.`]
      : notes;
  }

  #keepIfChanged(item: number, step: number): void {
    const was = ownFileAt(this.db, item, step - 1);
    if (was && !isSameFile(was, ownFileAt(this.db, item, NOW))) this.#keep(was, step);
  }

  /** A file that the user has edited or deleted is not what the catalog describes, and so is no version. */
  #keep(was: PastFile, step: number): void {
    const { db, disk } = this;
    if (this.failure !== undefined || kept.hasVersion(db, was.item, step)) return;
    let content = kept.versionOf(db, was);
    try {
      const stat = disk.stat(was.file);
      const add = () => this.#store.add(disk.pathOf(was.file), was, (bytes) => this.#checkRoom(bytes));
      if (stat?.isFile() && stat.size === was.diskSize) this.#patience.attempt(() => (content = add() ?? content));
    } catch (error) {
      // The update matters more than the way back from it.
      if (!codeOf(error)) throw error;
      if (this.#isRun && isOutOfRoom(error)) {
        this.#dropOldest();
        this.#keep(was, step);
        return;
      }
      this.#fail(step, isOutOfRoom(error) ? NEARLY_FULL : fileFault(error));
    }
    if (!content) return;
    kept.addVersion(db, step, was, content);
    this.#hasUnsynced = true;
  }

  /** The contents go at once, since the catalog may need their room to commit. This step's own go last. */
  #dropOldest(): void {
    const { db } = this;
    const oldest = kept.oldestStepWithVersions(db) ?? this.#step;
    if (oldest < this.#step) {
      dropSteps(db, oldest);
      this.#hasDropped = true;
    } else {
      kept.dropVersionsOf(db, oldest);
      this.#fail(oldest, NEARLY_FULL);
    }
    sweep(db, this.disk.root);
  }

  /** Part of the reserve may be used, since older versions then go at the commit. */
  #checkRoom(bytes: number): void {
    const { free, reserve } = spaceAt(this.disk.root);
    if (free - bytes < reserve / 4) throw Object.assign(new Error(NEARLY_FULL), { code: 'ENOSPC' });
  }

  #fail(step: number, cause: string): void {
    this.failure ??= cause;
    markIncomplete(this.db, step);
  }
}
