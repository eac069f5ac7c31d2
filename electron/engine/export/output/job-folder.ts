import fs from 'node:fs';
import { EXIT, UserError } from '../../../../shared/errors';
import type { ExportResult } from '../../../../shared/export-result';
import { shortHash } from '../../mirror/naming/file-names';
import type { Job } from '../source/selection';
import { OutputFolder } from './output-folder';

/**
 * Has `write` fill a folder. Each format and site has a record of its own there, since a notebook may take in several,
 * and none must remove another's files.
 */
export async function fillFolder(
  { copy, selection }: Job,
  folder: string,
  format: string,
  write: (output: OutputFolder) => Promise<void>,
): Promise<Omit<ExportResult, 'target'>> {
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new UserError(`${folder} is a file, where the export needs a folder.`, EXIT.usage);
  const output = new OutputFolder(folder, `.sitesip-${format}-${shortHash(copy.sites[0]?.starts[0] ?? '')}.json`);
  try {
    await write(output);
    if (selection.scope === 'site' && copy.isWhole) output.removeOutdated();
  } finally {
    output.saveRecord();
  }
  return { ...output.counts, warnings: output.warnings, failed: output.inUse };
}
