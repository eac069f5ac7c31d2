// Mends the pages that were written before one of their targets got its final place.
import { setImmediate as breathe } from 'node:timers/promises';
import { DEFAULTS } from '../../../../shared/options/schema';
import { giveBack } from '../../base/buffer-pool';
import { EDITS_MASK, FLAG } from '../../mirror/catalog/copies';
import { Moves } from '../../mirror/catalog/moves';
import { hasMet, listSites } from '../../mirror/catalog/sites';
import { checksumOf } from '../../mirror/files/checksum';
import { UnreadableFile } from '../../mirror/files/file-in-use';
import { linkPlaces } from '../../mirror/link-places';
import { readOriginal } from '../../mirror/placement';
import { noiseFilter } from '../../rules/traps';
import type { Run } from '../run';
import { Recipe } from './recipe';

const IDS_AT_A_TIME = 5000;
const SLICE_MS = 100;
/** How long a Stop may be kept waiting. What is left is done by the next run. */
const AFTER_STOP_MS = 2000;

type RecipeFinder = (id: number, flags: number) => Recipe | undefined;

/** The folder's other sites have options of their own, and their pages must keep the edits that they were saved with. */
function recipeFinder({ mirror: { db, items }, options }: Run): RecipeFinder {
  const [own, plain] = [new Recipe(options), new Recipe(DEFAULTS)];
  const sites = listSites(db).map(({ id, options }) => ({ id, recipe: new Recipe({ ...DEFAULTS, ...options }) }));
  const special = sites.filter(({ recipe }) => !recipe.layout.isUsual || recipe.flags & EDITS_MASK);
  return (id, flags) => {
    const fits = (recipe: Recipe) => ((recipe.flags ^ flags) & EDITS_MASK) === 0;
    if (items.get(id).visit && fits(own)) return own;
    return special.find((site) => fits(site.recipe) && hasMet(db, site.id, id))?.recipe ?? [plain, own].find(fits);
  };
}

/** Converts a saved document anew, from the bytes that it was converted from. */
export function relinkPage({ mirror, reporter }: Run, id: number, recipeFor: RecipeFinder): void {
  const { items, copies, faces, disk } = mirror;
  const item = items.get(id);
  const copy = copies.get(id);
  const recipe = copy?.kind && item.twinOf === null ? recipeFor(id, copy.flags) : undefined;
  const original = recipe && readOriginal(mirror, item);
  if (!copy?.kind || !item.file || !original) return;
  const found = recipe.scan(original, copy.kind, copy.charset, item.url, copy.encoding);
  const scan = recipe.prepare(found, copy.kind, faces.get(id)?.kind === 'still');
  const clean = copy.flags & FLAG.keptParameters ? String : noiseFilter(scan.links);
  const places = linkPlaces(mirror, recipe.layout, (url) => items.find(clean(url)));
  const { bytes, undo } = recipe.write(original, scan, item.file, places);
  const facts = { ...copy, diskSize: bytes.length, diskChecksum: checksumOf(bytes) };
  copies.setRelinked(id, facts, items.clock, undo);
  if (facts.diskSize !== copy.diskSize || facts.diskChecksum !== copy.diskChecksum) {
    // The server has the original, so only a page from an earlier run is worth waiting on the disk for.
    disk.stage(item, item.file, bytes, facts, item.visit?.state === 'new' ? 'nothing' : 'good');
    reporter.log('debug', `Relinked ${item.file}`);
  }
  [original, bytes].forEach(giveBack);
}

/** Returns false if the user's Stop ended it early. */
export async function relink(run: Run): Promise<boolean> {
  const { mirror, stopSignal } = run;
  const { db, items } = mirror;
  items.dropGuesses();

  const moves = new Moves(db);
  const recipeFor = recipeFinder(run);
  let sliceEndsAt = performance.now() + SLICE_MS;
  let deadline = Infinity;
  let isComplete = true;
  const mayGoOn = async () => {
    if (performance.now() < sliceEndsAt) return true;
    mirror.commit();
    items.trim();
    await breathe();
    sliceEndsAt = performance.now() + SLICE_MS;
    if (stopSignal.aborted) deadline = Math.min(deadline, performance.now() + AFTER_STOP_MS);
    return performance.now() < deadline;
  };
  for (let after = 0; after < moves.lastId; after += IDS_AT_A_TIME) {
    for (const id of moves.outdated(after, after + IDS_AT_A_TIME)) {
      try {
        relinkPage(run, id, recipeFor);
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        run.reporter.log('warning', `${error.message}; its links are mended by a later run.`);
        isComplete = false;
      }
      if (!(await mayGoOn())) return false;
    }
    if (!(await mayGoOn())) return false;
  }
  if (isComplete) moves.forget();
  return true;
}
