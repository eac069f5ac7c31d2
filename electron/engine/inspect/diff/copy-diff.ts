// What differs between two runs of a copy, or in one of its pages.
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { parseAddress, publicAddress } from '../../../../shared/address';
import type { CopyDiff, DiffChoice, FileDiff, GonePage } from '../../../../shared/diff';
import { EXIT, UserError } from '../../../../shared/errors';
import type { PastRun } from '../../../../shared/history';
import { readVersions, withPast, type Past } from '../history';
import { diffPast, goneFrom, hasDifferences, spanOf, type Span } from './past-diff';
import { latestLoss, lossesOf } from './updates';

/** The run that last changed the page. */
async function latestOfPage(folder: string, url: string): Promise<number> {
  const latest = (await readVersions(folder, url))?.at(-1);
  if (!latest) throw new UserError(`${url} is not in the copy in ${folder}; "sitesip why" tells what became of it.`);
  return latest.run;
}

function chosenSpan(past: Past, { run, from, to }: DiffChoice, latestChange: number | undefined): Span {
  const runs = past.runs();
  const latest = runs.at(-1)?.run ?? 0;
  if (from !== undefined) return { from, to: to ?? latest };
  const isNews = (each: PastRun) => hasDifferences(past, each.run) === true || lossesOf(runs, each) > 0;
  const shown = run ?? to ?? latestChange ?? runs.findLast(isNews)?.run;
  return spanOf(shown ?? latest);
}

async function goneWithin(past: Past, folder: string, { from, to }: Span): Promise<GonePage[]> {
  const runs = past.runs();
  const lists = [];
  for (const id of new Set(runs.map(({ site }) => site))) {
    const run = latestLoss(runs, id)?.run ?? 0;
    if (id !== null && run > from && run <= to) lists.push(await goneFrom(past, { folder, id }, to));
  }
  return lists.flat();
}

/** After an abort, the list is incomplete. */
export async function readDiff(folder: string, choice: DiffChoice, signal?: AbortSignal): Promise<CopyDiff> {
  if (choice.run !== undefined && (choice.from ?? choice.to) !== undefined)
    throw new UserError('Name one run, or two with "from" and "to", but not both.', EXIT.usage);
  const url = choice.url === undefined ? undefined : publicAddress(parseAddress(choice.url));
  const latestChange = url === undefined ? undefined : await latestOfPage(folder, url);
  return withPast(folder, async (past) => {
    const span = chosenSpan(past, choice, latestChange);
    const runs = past.runs();
    const last = runs.find(({ run }) => run === span.to);
    if (!last) throw new UserError(`${folder} has no run ${span.to}; its latest is run ${runs.length}.`, EXIT.usage);
    const differences = url ? [past.difference(url, span.from, span.to)] : past.differences(span.from, span.to);
    const changes: FileDiff[] = [];
    for (const difference of differences) {
      if (signal?.aborted) break;
      if (difference) changes.push(diffPast(past, span, difference, !url));
      if (changes.length % 20 === 0) await yieldTurn();
    }
    changes.sort((a, b) => Number(b.isPage) - Number(a.isPage));
    return { ...span, startedMs: last.startedMs, changes, gone: url ? [] : await goneWithin(past, folder, span) };
  });
}
