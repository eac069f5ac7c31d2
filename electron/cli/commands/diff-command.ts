import { EXIT } from '../../../shared/errors';
import { printable } from '../../../shared/text';
import { readDiff } from '../../engine/inspect/diff/copy-diff';
import { usageError } from '../command-line';
import { diffLines } from '../diff-printer';
import type { Command } from '../subcommands';
import { printOut } from '../terminal';
import { parseFolderCommand } from './folder-arguments';

function runNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d{1,9}$/.test(text)) throw usageError(`--${flag} takes the number of a run, not "${text}".`);
  return Number(text);
}

export const diffCommand: Command = async (args, signal) => {
  const number = { type: 'string' } as const;
  const flags = { run: number, from: number, to: number, json: { type: 'boolean' } } as const;
  const { folder, rest, values } = parseFolderCommand('diff', args, 2, flags, 1);
  const [url] = rest;
  const [run, from, to] = (['run', 'from', 'to'] as const).map((flag) => runNumber(flag, values[flag]));
  const diff = await readDiff(folder, { url, run, from, to }, signal);
  // Half a list would pass for the whole.
  if (signal.aborted) return EXIT.failed;
  const hasColour = process.stdout.isTTY && process.stdout.hasColors();
  const lines = values.json ? [printable(JSON.stringify(diff))] : diffLines(diff, { isAlone: Boolean(url), hasColour });
  printOut(`${lines.join('\n')}\n`);
  return EXIT.ok;
};
