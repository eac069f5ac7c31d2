// The commands that read a copy and change nothing.
import { parseAddress, publicAddress } from '../../../shared/address';
import { EXIT, UserError } from '../../../shared/errors';
import { REASONS, causeOf } from '../../../shared/reasons';
import { printable } from '../../../shared/text';
import { readReport } from '../../engine/inspect/report';
import { REPORT_FORMATS } from '../../engine/inspect/report-formats';
import { explain, type Fate } from '../../engine/inspect/why';
import { serveCopy } from '../../engine/replay/serve';
import { usageError } from '../command-line';
import type { Command } from '../subcommands';
import { printOut } from '../terminal';
import { parseFolderCommand, runNumber } from './folder-arguments';

export const reportCommand: Command = async (args) => {
  const { folder, values } = parseFolderCommand('report', args, 1, {
    format: { type: 'string' },
    json: { type: 'boolean' },
    csv: { type: 'boolean' },
  });
  const format = values.format ?? (values.json ? 'json' : values.csv ? 'csv' : 'text');
  if (format !== 'text' && format !== 'json' && format !== 'csv')
    throw usageError(`--format takes one of text, json, csv, not "${format}".`);
  printOut(REPORT_FORMATS[format](await readReport(folder)));
  return EXIT.ok;
};

const FATES: Record<Fate['outcome'], string> = {
  new: 'was saved as new',
  changed: 'had changed, and was saved',
  unchanged: 'was unchanged',
  checked: 'was checked',
  redirected: 'redirects',
  gone: 'is gone from the site',
  broken: 'is a broken link',
  failed: 'failed',
  skipped: 'was skipped',
  'left-out': 'was left out',
  removed: 'was pruned',
  queued: 'is still queued',
  unvisited: 'was not followed, since what links to it is not shown as a page',
};

function fateLine(fate: Fate): string {
  const remedy = fate.reason && REASONS[fate.reason].remedy;
  return `${fate.url} ${FATES[fate.outcome]}${causeOf(fate) ? `: ${causeOf(fate)}` : ''}${remedy ? ` (see ${remedy})` : ''}`;
}

export const whyCommand: Command = async (args) => {
  const { folder, rest, values } = parseFolderCommand('why', args, 2, { json: { type: 'boolean' } });
  const url = publicAddress(parseAddress(rest.join()));
  const found = await explain(folder, url);
  if (!found) throw new UserError(`${url} was never seen: no page copied into ${folder} links to it.`);
  const { fates, file, linkedFrom } = found;
  const lines = values.json
    ? [JSON.stringify(found)]
    : [...fates.map(fateLine), ...(file ? [`File: ${file}`] : []), ...linkedFrom.map((page) => `Linked from: ${page}`)];
  printOut(`${lines.map(printable).join('\n')}\n`);
  return EXIT.ok;
};

export const serveCommand: Command = async (args, signal) => {
  const { folder, values } = parseFolderCommand('serve', args, 1, {
    port: { type: 'string' },
    run: { type: 'string' },
    json: { type: 'boolean' },
  });
  const { port = '0' } = values;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535)
    throw usageError(`--port takes a number up to 65535, not "${port}".`);
  const run = values.run === undefined ? undefined : runNumber(values.run);
  const what = run ? `${folder} as run ${run} left it` : folder;
  const announce = (url: string) =>
    printOut(
      `${printable(values.json ? JSON.stringify({ url, folder, run }) : `Serving ${what} at ${url} until you press Ctrl+C.`)}\n`,
    );
  await serveCopy(folder, Number(port), signal, announce, run);
  return EXIT.ok;
};
