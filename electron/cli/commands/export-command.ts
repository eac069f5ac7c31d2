import { EXIT } from '../../../shared/errors';
import { exportSentence, type ExportResult } from '../../../shared/export-result';
import { printable } from '../../../shared/text';
import { absolutePath } from '../../setup/places';
import { usageError } from '../command-line';
import type { Command } from '../subcommands';
import { printError, printOut } from '../terminal';
import { parseFolderCommand } from './folder-arguments';

const TEXT = { type: 'string' } as const;

async function exportTo(
  folder: string,
  given: Partial<Record<'zip' | 'to' | 'templates' | 'selector', string>>,
  signal: AbortSignal,
): Promise<ExportResult> {
  const { zip, to, templates, selector } = given;
  const [empty] = Object.entries(given).find(([, value]) => value === '') ?? [];
  if (empty) throw usageError(`--${empty} needs a value.`);
  if (zip && (to ?? templates ?? selector))
    throw usageError('--zip packs the copy as it is, and goes with none of --to, --templates and --selector.');
  if (to) {
    const { republish } = await import('../../engine/export/templates/republish');
    return republish(
      { folder, to: absolutePath(to), templates: templates && absolutePath(templates), content: selector },
      signal,
    );
  }
  if (!zip) throw usageError('Say where the export goes: --zip <file>, or --to <folder>.');
  if (zip === '-' && process.stdout.isTTY)
    throw usageError('--zip - writes the archive to standard output, which is a terminal.');
  const { exportZip, streamZip } = await import('../../engine/export/zip');
  return zip === '-'
    ? streamZip({ folder }, process.stdout, signal)
    : exportZip({ folder, file: absolutePath(zip) }, signal);
}

export const exportCommand: Command = async (args, signal) => {
  const options = {
    zip: TEXT,
    to: TEXT,
    templates: TEXT,
    selector: TEXT,
    json: { type: 'boolean' },
    quiet: { type: 'boolean' },
  } as const;
  const { folder, values } = parseFolderCommand('export', args, 1, options);
  const { json, quiet, ...given } = values;
  const result = await exportTo(folder, given, signal);
  for (const warning of result.warnings) printError(warning);
  const line = json ? JSON.stringify(result) : `${result.target}: ${exportSentence(result)}`;
  if (result.target && !quiet) printOut(`${printable(line)}\n`);
  return result.failed ? EXIT.failed : EXIT.ok;
};
