import { EXIT } from '../../../shared/errors';
import { exportSentence, progressText, type ExportProgress, type ExportResult } from '../../../shared/export-result';
import { printable } from '../../../shared/text';
import { absolutePath } from '../../setup/places';
import { usageError } from '../command-line';
import type { Command } from '../subcommands';
import { printError, printOut } from '../terminal';
import { parseFolderCommand } from './folder-arguments';

const TEXT = { type: 'string' } as const;
const SWITCH = { type: 'boolean' } as const;
const TARGETS = ['zip', 'epub', 'html', 'markdown', 'wacz', 'files', 'to'] as const;
const OPTIONS = {
  zip: TEXT,
  epub: TEXT,
  html: TEXT,
  markdown: TEXT,
  wacz: TEXT,
  files: TEXT,
  to: TEXT,
  section: TEXT,
  page: TEXT,
  templates: TEXT,
  selector: TEXT,
  json: SWITCH,
  quiet: SWITCH,
  progress: SWITCH,
} as const;
const CLEAR_LINE = '\r\x1b[K';

type Given = Partial<Record<Exclude<keyof typeof OPTIONS, 'json' | 'quiet' | 'progress'>, string>>;

/** Left alone, V8 lets the trees of large pages pile up to four times what is in use. It complains of a flag that it has dropped. */
function keepHeapSmall(): void {
  if (parseInt(process.versions.v8) <= 13)
    process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=20');
}

async function exportTo(
  folder: string,
  given: Given,
  signal: AbortSignal,
  onProgress: ((progress: ExportProgress) => void) | undefined,
): Promise<ExportResult> {
  const { zip, templates, selector, section, page } = given;
  const [empty] = Object.entries(given).find(([, value]) => value === '') ?? [];
  if (empty) throw usageError(`--${empty} needs a value.`);
  if (zip && (given.to ?? templates ?? selector))
    throw usageError('--zip packs the copy as it is, and goes with none of --to, --templates and --selector.');
  const [flag, other] = TARGETS.filter((name) => given[name]);
  if (!flag)
    throw usageError(
      'Say where the export goes: --zip, --epub, --html or --wacz <file>, --markdown, --files or --to <folder>.',
    );
  if (other) throw usageError(`--${flag} and --${other} are two exports; make one at a time.`);
  const to = given[flag] ?? '';
  if (zip === '-' && (section ?? page) === undefined) {
    if (process.stdout.isTTY) throw usageError('--zip - writes the archive to standard output, which is a terminal.');
    return (await import('../../engine/export/zip')).streamZip({ folder }, process.stdout, signal, onProgress);
  }
  if (to === '-' && flag !== 'zip' && flag !== 'to') throw usageError(`--${flag} cannot write to standard output.`);
  keepHeapSmall();
  const { runExport } = await import('../../engine/export/run-export');
  const places = { folder, to: absolutePath(to), templates: templates && absolutePath(templates) };
  return runExport(
    { ...places, format: flag === 'to' ? 'templates' : flag, selector, section, page },
    signal,
    onProgress,
  );
}

export const exportCommand: Command = async (args, signal) => {
  const { folder, values } = parseFolderCommand('export', args, 1, OPTIONS);
  const { json, quiet, progress, ...given } = values;
  const isLive = process.stderr.isTTY && process.env.TERM !== 'dumb' && !json && !quiet;
  function show(state: ExportProgress) {
    const line = json ? JSON.stringify({ type: 'progress', ...state }) : progressText(state);
    process.stderr.write(isLive ? CLEAR_LINE + line : `${line}\n`);
  }
  const result = await exportTo(folder, given, signal, isLive || progress ? show : undefined).finally(() => {
    if (isLive) process.stderr.write(CLEAR_LINE);
  });
  for (const warning of result.warnings) printError(warning);
  const line = json ? JSON.stringify(result) : `${result.target}: ${exportSentence(result)}`;
  if (result.target && !quiet) printOut(`${printable(line)}\n`);
  return result.failed ? EXIT.failed : EXIT.ok;
};
