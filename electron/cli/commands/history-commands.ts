// `history` and `restore`.
import { parseAddress, publicAddress } from '../../../shared/address';
import { EXIT, UserError } from '../../../shared/errors';
import type { History, PageVersion, PastRun, Restored } from '../../../shared/history';
import { formatBytes, plural, printable } from '../../../shared/text';
import { readHistory, readVersions } from '../../engine/inspect/history';
import { dropVersions, restoreRun } from '../../engine/mirror/versions/restore';
import { usageError } from '../command-line';
import type { Command } from '../subcommands';
import { printOut } from '../terminal';
import { parseFolderCommand, runNumber } from './folder-arguments';

const TOLD_COUNTS = ['new', 'changed', 'gone', 'removed', 'failed'] as const;

const print = (lines: string[]) => printOut(`${lines.map(printable).join('\n')}\n`);

/** In this computer's time zone. */
const timeOf = (ms: number) =>
  new Date(ms - new Date(ms).getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');

function table(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function runRow({ run, kind, starts, startedMs, ending, counts, restoredRun, isRestorable }: PastRun): string[] {
  const told = TOLD_COUNTS.flatMap((outcome) => (counts[outcome] ? `${counts[outcome]} ${outcome}` : []));
  if (ending !== 'finished') told.push(ending === 'limit' ? 'reached a limit' : (ending ?? 'unfinished'));
  const sites = `${starts[0] ?? ''}${starts.length > 1 ? ` and ${starts.length - 1} more` : ''}`;
  const what = kind === 'restore' ? `restore of run ${restoredRun ?? 0}` : `${kind} of ${sites}`;
  return [String(run), timeOf(startedMs), isRestorable ? 'yes' : 'no', what, told.join(', ') || 'no changes'];
}

const historyLines = ({ runs, keptBytes, budgetBytes }: History) => [
  ...table([['Run', 'Started', 'Restorable', 'What', 'Result'], ...runs.map(runRow)]),
  `Earlier versions take ${formatBytes(keptBytes)}, of a budget of ${formatBytes(budgetBytes)}.`,
];

function versionRow({ run, startedMs, file, bytes, isCurrent, isKept }: PageVersion): string[] {
  const state = file === null ? 'removed' : isCurrent ? 'current' : isKept ? 'kept' : 'not kept';
  return [String(run), timeOf(startedMs), state, file === null ? '' : formatBytes(bytes), file ?? ''];
}

async function printVersions(folder: string, url: string, isJson: boolean): Promise<void> {
  const versions = await readVersions(folder, url);
  if (!versions) throw new UserError(`${url} was never seen: no page copied into ${folder} links to it.`);
  if (isJson) print([JSON.stringify({ url, versions })]);
  else if (versions.length === 0) print([`No version of ${url} is known; "sitesip why" tells what became of it.`]);
  else print(table([['Run', 'Started', 'State', 'Size', 'File'], ...versions.map(versionRow)]));
}

export const historyCommand: Command = async (args) => {
  const flags = { json: { type: 'boolean' }, 'drop-versions': { type: 'boolean' } } as const;
  const { folder, rest, values } = parseFolderCommand('history', args, 2, flags, 1);
  const [address] = rest;
  if (address !== undefined) {
    if (values['drop-versions']) throw usageError('--drop-versions is for a whole folder, and takes no URL.');
    await printVersions(folder, publicAddress(parseAddress(address)), values.json === true);
    return EXIT.ok;
  }
  if (values['drop-versions']) await dropVersions(folder);
  const history = await readHistory(folder);
  print(values.json ? [JSON.stringify(history)] : historyLines(history));
  return EXIT.ok;
};

const restoredLines = ({ run, restoredRun, written, removed, notes }: Restored) => [
  `Restored run ${restoredRun}: ${plural(written, 'file')} put back, and ${removed} taken out.`,
  ...notes,
  `This was run ${run}; restoring run ${run - 1} undoes it.`,
];

export const restoreCommand: Command = async (args) => {
  const { folder, values } = parseFolderCommand('restore', args, 1, {
    run: { type: 'string' },
    json: { type: 'boolean' },
  });
  if (values.run === undefined) throw usageError('restore needs --run=N; "sitesip history" lists the runs.');
  const restored = await restoreRun(folder, runNumber(values.run));
  print(values.json ? [JSON.stringify(restored)] : restoredLines(restored));
  return restored.isIncomplete ? EXIT.failed : EXIT.ok;
};
