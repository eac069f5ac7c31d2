// The documents and other downloads that a copy's pages link to, side by side in one folder.
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import type { ExportResult } from '../../../shared/export-result';
import { linkedFileItems } from '../mirror/catalog/export-rows';
import { nameKey, shortHash } from '../mirror/naming/file-names';
import { fillFolder } from './output/job-folder';
import { checkOutside } from './output/places';
import { publicName, type CopyReader, type SavedFile } from './source/copy-reader';
import type { Job } from './source/selection';

/** The last `count` names of its path. A hidden file could be taken for the export's record. */
const lastNames = (saved: SavedFile, count: number) =>
  publicName(saved).split('/').slice(-count).join('-').replace(/^\./, '%2E');

/** Files of one name are told apart by their folders, as in 2025-march.pdf, or else by a suffix. */
function namerFor(copy: CopyReader, ids: number[]): (saved: SavedFile) => string {
  const [seen, clashing, taken] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const id of ids) {
    const saved = copy.get(id);
    const key = saved ? nameKey(lastNames(saved, 1)) : '';
    (seen.has(key) ? clashing : seen).add(key);
  }
  return (saved) => {
    const { name, ext } = path.posix.parse(lastNames(saved, clashing.has(nameKey(lastNames(saved, 1))) ? 2 : 1));
    const free = taken.has(nameKey(name + ext)) ? `${name}-${shortHash(saved.url)}${ext}` : name + ext;
    taken.add(nameKey(free));
    return free;
  };
}

export async function writeLinkedFiles(job: Job): Promise<ExportResult> {
  const { copy, pace, to } = job;
  checkOutside(to, [copy.root]);
  const ids = linkedFileItems(copy.db, copy.siteId);
  if (ids.length === 0) throw new UserError(`The pages in ${copy.root} link to no file that the copy has.`);
  const nameOf = namerFor(copy, ids);
  pace.begin('writing', ids.length);
  const result = await fillFolder(job, to, 'files', async (output) => {
    for (const id of ids) {
      const saved = copy.get(id);
      if (saved) {
        const [name, source] = [nameOf(saved), copy.pathOf(saved)];
        if (source) output.put(name, source);
        else output.spare(name);
      }
      await pace.advance();
    }
  });
  return { ...result, target: to };
}
