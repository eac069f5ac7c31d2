// The documents and other downloads that a copy's pages link to, side by side in one folder.
import path from 'node:path';
import { UserError } from '../../../shared/errors';
import type { ExportResult } from '../../../shared/export-result';
import { linkedFileItems } from '../mirror/catalog/export-rows';
import { nameKey, shortHash } from '../mirror/naming/file-names';
import { fillFolder } from './output/job-folder';
import { checkOutside } from './output/places';
import { publicName, type SavedFile } from './source/copy-reader';
import type { Job } from './source/selection';

/** The first to want a name has it. A hidden file could be taken for the export's record. */
function flatName(saved: SavedFile, taken: Set<string>): string {
  const { name, ext } = path.posix.parse(path.posix.basename(publicName(saved)).replace(/^\./, '%2E'));
  const free = taken.has(nameKey(name + ext)) ? `${name}-${shortHash(saved.url)}${ext}` : name + ext;
  taken.add(nameKey(free));
  return free;
}

export async function writeLinkedFiles(job: Job): Promise<ExportResult> {
  const { copy, pace, to } = job;
  checkOutside(to, [copy.root]);
  const ids = linkedFileItems(copy.db, copy.siteId);
  if (ids.length === 0) throw new UserError(`The pages in ${copy.root} link to no file that the copy has.`);
  const taken = new Set<string>();
  pace.begin('writing', ids.length);
  const result = await fillFolder(job, to, 'files', async (output) => {
    for (const id of ids) {
      const saved = copy.get(id);
      if (saved) {
        const [name, source] = [flatName(saved, taken), copy.pathOf(saved)];
        if (source) output.put(name, source);
        else output.spare(name);
      }
      await pace.advance();
    }
  });
  return { ...result, target: to };
}
