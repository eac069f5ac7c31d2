// Carries a restore out. Until its one commit nothing in the copy changes, and after it any later run finishes it.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../../shared/errors';
import type { Restored } from '../../../../shared/history';
import { plural } from '../../../../shared/text';
import { Copies } from '../catalog/copies';
import type { Database } from '../catalog/database';
import { Items } from '../catalog/items';
import { dropIdleNotes } from '../catalog/journal';
import { addLeftover, putRowsBack } from '../catalog/put-back';
import { beginRestoreStep, endStep } from '../catalog/steps';
import { copyFile } from '../files/copy-file';
import type { Disk } from '../files/disk';
import { inUseSentence } from '../files/file-in-use';
import { recoverPending } from '../mirror';
import { Names } from '../naming/names';
import { Keeper } from './keeper';
import { planRestore, type Plan } from './restore-plan';
import { sweep } from './room';
import { Store } from './store';

const LISTED = 20;

/** Returns the files that other programs keep from taking their names. */
function finishPending(db: Database, disk: Disk): string[] {
  recoverPending({ db, disk, copies: new Copies(db), items: new Items(db, 0, 0), keeper: new Keeper(db, disk) });
  db.commit();
  return disk.pending.held.map(({ file }) => file);
}

function depositFiles(disk: Disk, { changes }: Plan): void {
  const store = new Store(disk.root);
  for (const [item, { was, write }] of changes) {
    if (!was || !write) continue;
    const content = store.open(write.name);
    if (content === undefined || (typeof content === 'string' && !store.isSound(write.name)))
      throw new UserError(
        `The kept version of ${was.file} is missing or damaged (${path.join(store.folder, write.name)}), so nothing was restored.`,
      );
    disk.pending.deposit(item, was, write.stamp, (waiting) => {
      // Never a link, through which an edit would reach the version.
      if (typeof content === 'string') copyFile(content, waiting);
      else fs.writeFileSync(waiting, content);
    });
  }
}

/** Returns how many files are to be taken out. */
function moveNames(db: Database, disk: Disk, { changes }: Plan): number {
  const names = new Names(db, disk);
  const wanted = new Set(Array.from(changes.values(), ({ was }) => was?.file));
  let removed = 0;
  for (const { now } of changes.values()) {
    if (!now || wanted.has(now.file)) continue;
    names.release(now.file);
    addLeftover(db, now);
    removed++;
  }
  for (const [item, { was }] of changes) {
    if (!was) continue;
    names.reinstate(was.file, item);
    disk.ledger.add(was.file, was.url, was);
  }
  return removed;
}

function notesOn(disk: Disk, { skipped }: Plan, held: string[]): string[] {
  const notes = skipped.slice(0, LISTED).map(({ file, cause }) => `${file} was not put back: ${cause}.`);
  if (skipped.length > LISTED) notes.push(`${plural(skipped.length - LISTED, 'more file')} could not be put back.`);
  for (const { file, kept } of disk.pending.keptAside)
    notes.push(`${file} had been changed on this computer; that version is now ${kept}.`);
  if (held.length > 0) notes.push(inUseSentence(held, 'replaced', 'the next run or restore finishes it'));
  const left = [...new Set(disk.leftBehind)];
  if (left.length > 0) notes.push(inUseSentence(left, 'removed', 'the next run or restore finishes it'));
  return notes;
}

/** Gives the items the files and records that they had as of `restoredRun`. */
export function putFilesBack(db: Database, disk: Disk, items: number[], restoredRun: number): Restored {
  const inUse = finishPending(db, disk);
  if (inUse.length > 0) throw new UserError(inUseSentence(inUse, 'replaced', 'nothing was restored'));
  const plan = planRestore(db, disk, items, restoredRun);
  const written = [...plan.changes.values()].filter(({ write }) => write).length;
  const keeper = new Keeper(db, disk);
  let run: number, removed: number;
  try {
    depositFiles(disk, plan);
    const step = beginRestoreStep(db, restoredRun);
    run = step.id;
    keeper.begin(step);
    putRowsBack(db, [...plan.changes.keys()], restoredRun);
    removed = moveNames(db, disk, plan);
    keeper.keepReplaced();
    if (keeper.failure)
      throw new UserError(`Nothing was restored, since the present files cannot be kept: ${keeper.failure}.`);
    dropIdleNotes(db, run);
    endStep(db, run, 'finished', { changed: written, removed });
    disk.ledger.write();
    keeper.commit();
  } catch (error) {
    db.rollBack();
    disk.pending.recover(() => undefined);
    sweep(db, disk.root);
    throw error;
  }
  const held = finishPending(db, disk);
  const isIncomplete = plan.skipped.length + held.length + disk.leftBehind.length > 0;
  return {
    run,
    restoredRun,
    written,
    removed,
    notes: notesOn(disk, plan, held),
    ...(isIncomplete && { isIncomplete }),
  };
}
