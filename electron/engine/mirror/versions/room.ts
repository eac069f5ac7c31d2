// The room that versions take: their budget, and giving way to the copy on a full disk.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, messageOf } from '../../../../shared/errors';
import { budgetBytes } from '../../../../shared/options/version-budget';
import type { Database } from '../catalog/database';
import { bytesByStep, bytesOfCopy, isContentUsed } from '../catalog/kept-files';
import { listSites } from '../catalog/sites';
import { dropSteps, hasChanges, keptBefore, listSteps } from '../catalog/steps';
import { Patience } from '../files/file-in-use';
import { Store } from './store';

/** More than can be downloaded between two commits, at each of which it is checked. */
const RESERVE = { bytes: 256 * 1024 * 1024, mostOfDisk: 0.1 };
const TO_OPEN_CATALOG_BYTES = 4 * 1024 * 1024;

/** The free bytes, and how many of them are for the copy alone. */
export function spaceAt(root: string): { free: number; reserve: number } {
  try {
    const { bavail, blocks, bsize } = fs.statfsSync(root);
    if (blocks > 0)
      return { free: bavail * bsize, reserve: Math.min(RESERVE.bytes, blocks * bsize * RESERVE.mostOfDisk) };
  } catch {
    // Some network file systems don't tell.
  }
  return { free: Infinity, reserve: 0 };
}

/** Needs no room and no catalog; the next run finds them gone, and notes that. Returns whether there were any. */
function clearContents(root: string): boolean {
  const { folder } = new Store(root);
  if (!fs.existsSync(folder)) return false;
  new Patience().discard(folder);
  return !fs.existsSync(folder);
}

/** On a disk too full for the catalog to be opened. */
export const clearIfFull = (root: string): boolean => spaceAt(root).free < TO_OPEN_CATALOG_BYTES && clearContents(root);

export const isOutOfRoom = (error: unknown): boolean =>
  /^(ENOSPC|EDQUOT)$/.test(codeOf(error)) || messageOf(error).includes('disk is full');

/** For a run that ran out of room unwarned: under a quota, or on a disk that fills between two commits. */
export const clearAfterFault = (root: string, fault: unknown): boolean => isOutOfRoom(fault) && clearContents(root);

/** Deletes the contents that nothing refers to. Call it after the catalog has committed. */
export function sweep(db: Database, root: string): void {
  const [{ folder }, patience] = [new Store(root), new Patience()];
  if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  const names = fs.readdirSync(folder);
  const unused = names.filter((name) => !isContentUsed(db, name));
  if (unused.length === names.length) patience.discard(folder);
  else for (const name of unused) patience.discard(path.join(folder, name));
}

export const keptBytesOf = (db: Database): number => bytesByStep(db).reduce((sum, { bytes }) => sum + bytes, 0);

/** The sites of a folder share their versions, so the largest of their budgets counts. `own` is that of a running site. */
export function budgetOf(db: Database, own?: { site: number | null; budget: string }): number {
  const copyBytes = bytesOfCopy(db);
  const budgets = listSites(db).map(({ id, options }) => (id === own?.site ? own.budget : options.versionBudget));
  return Math.max(...(budgets.length > 0 ? budgets : [undefined]).map((each) => budgetBytes(each, copyBytes)));
}

/** The latest update that changed something is always kept. Updating a folder takes a run for each site, and all count. */
function firstProtected(db: Database): number {
  const sites = new Set<number | null>();
  let first = Infinity;
  for (const { run, kind, site } of listSteps(db).reverse()) {
    if (keptBefore(db, run) === 'nothing') break;
    if (!hasChanges(db, run)) continue;
    if (kind !== 'restore' && sites.has(site)) break;
    if (kind !== 'restore') sites.add(site);
    if (kind !== 'restore' || sites.size === 0) first = run;
  }
  return first;
}

/** Drops the oldest states until the rest fit. */
export function keepToBudget(db: Database, own: { site: number | null; budget: string }): void {
  let excess = keptBytesOf(db);
  if (excess === 0 || (excess -= budgetOf(db, own)) <= 0) return;
  const first = firstProtected(db);
  let last = 0;
  for (const { step, bytes } of bytesByStep(db)) {
    if (excess <= 0 || step >= first) break;
    [excess, last] = [excess - bytes, step];
  }
  dropSteps(db, last);
}
