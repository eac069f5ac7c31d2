// What one update of a site changed, as the window lists it.
import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { ChangeList, ListedChange } from '../../../../shared/changes';
import type { FileDiff } from '../../../../shared/diff';
import { isMinor } from '../../../../shared/diff-text';
import { UserError } from '../../../../shared/errors';
import type { Difference } from '../../../../shared/history';
import type { SiteRef } from '../../../../shared/library';
import { withPast, type Past } from '../history';
import { isPageType, isReadable, titleOf } from './file-diff';
import { cutShort } from './folding';
import { contentOf, diffPast, goneFrom, hasDifferences, spanOf } from './past-diff';
import { mayHaveChanged } from './undo-chain';
import { changingUpdates, latestLoss, undoOf } from './updates';

/** About a second's work. The pages beyond it get their titles alone, and are compared when they are opened. */
const COMPARED_BYTES = 16 * 1024 * 1024;
/** What fetching and comparing the smallest page costs, in such bytes. */
const BYTES_A_PAGE = 16 * 1024;
const OPEN_AT_FIRST = 5;

/** Changed words come first. */
const placeOf = ({ change, facts }: ListedChange) =>
  ['changed', 'references', 'new', 'removed'].indexOf(facts?.extent === 'references' ? 'references' : change);

type Groups = Pick<ChangeList, 'pages' | 'minorPages' | 'files'>;

async function listChanges(past: Past, run: number, signal: AbortSignal): Promise<Groups> {
  const groups: Groups = { pages: [], minorPages: [], files: [] };
  let [leftBytes, opened] = [COMPARED_BYTES, 0];
  function listed(difference: Difference): ListedChange {
    const { url, type, change } = difference;
    const [isPage, isText] = [isPageType(type), isReadable(type, 0)];
    if (isText && (change !== 'changed' || leftBytes <= 0)) {
      const content = isPage ? contentOf(past, url, change === 'removed' ? run - 1 : run) : undefined;
      return { ...difference, isText, title: titleOf(content, url) };
    }
    const diff = diffPast(past, spanOf(run), difference);
    const { extent, wordsAdded, wordsRemoved, bytesBefore, bytesAfter } = diff;
    const facts = { extent, wordsAdded, wordsRemoved, bytesBefore, bytesAfter };
    if (isText) leftBytes -= BYTES_A_PAGE + (bytesBefore ?? 0) + (bytesAfter ?? 0);
    const isOpen = isPage && !isMinor(diff) && extent !== 'references' && opened++ < OPEN_AT_FIRST;
    return { ...difference, isText, title: diff.title, facts, ...(isOpen && { diff: cutShort(diff) }) };
  }
  for (const difference of past.differences(run - 1, run)) {
    await yieldTurn();
    if (signal.aborted) throw new UserError('The list is no longer wanted.');
    const change = listed(difference);
    const isQuiet = change.facts && isMinor(change.facts);
    groups[!isPageType(change.type) ? 'files' : isQuiet ? 'minorPages' : 'pages'].push(change);
  }
  groups.pages.sort((a, b) => placeOf(a) - placeOf(b));
  return groups;
}

/** Of the named run, or else of the site's latest that changed anything. */
export function readChangeList(site: SiteRef, named: number | undefined, signal: AbortSignal): Promise<ChangeList> {
  return withPast(site.folder, async (past) => {
    const runs = past.runs();
    const own = runs.filter((each) => each.site === site.id);
    const latest = own.at(-1);
    if (!latest) throw new UserError(`That site is no longer in ${site.folder}.`);
    const changing = changingUpdates(past, own);
    const loss = latestLoss(runs, site.id);
    const listed = new Set([...changing, loss]);
    const updates = own.filter((each) => listed.has(each)).reverse();
    if (updates.length === 0) updates.push(latest);
    const shown = named === undefined ? updates[0] : updates.find((each) => each.run === named);
    if (!shown) throw new UserError('What that update changed is no longer kept.');
    const { run } = shown;
    return {
      ...{ updates, run, ...undoOf(runs, changing, run) },
      isKept: !mayHaveChanged(shown) || hasDifferences(past, run) !== undefined,
      quietSinceMs: updates[0] === latest || mayHaveChanged(latest) ? null : latest.startedMs,
      ...(changing.includes(shown) ? await listChanges(past, run, signal) : { pages: [], minorPages: [], files: [] }),
      gone: run === loss?.run ? await goneFrom(past, site, run) : [],
    };
  });
}

export const readPageDiff = (folder: string, url: string, run: number): Promise<FileDiff> =>
  withPast(folder, (past) => {
    const difference = past.difference(url, run - 1, run);
    if (!difference) throw new UserError('That update did not change it.');
    return cutShort(diffPast(past, spanOf(run), difference));
  });
