// What is done once the transfers are over: pruning, relinking, and the verdict.
import path from 'node:path';
import { GOOD_OUTCOMES, type Summary } from '../../../shared/events';
import { REASONS } from '../../../shared/reasons';
import { plural } from '../../../shared/text';
import { checkOf } from '../inspect/check-summary';
import { findEmptyStart } from '../inspect/empty-start';
import { runFigures } from '../inspect/run-figures';
import type { Item } from '../mirror/catalog/items';
import { orphansOf } from '../mirror/catalog/link-graph';
import { endRun } from '../mirror/catalog/sites';
import { inUseText } from '../mirror/files/file-in-use';
import { removeFiles } from '../mirror/prune';
import type { End } from './coordinator';
import { settle, type Run } from './run';
import { commitRun } from './saving/commit';
import { writeLeftOutList } from './saving/left-out-list';
import { relink } from './saving/relink';

export type Verdict = Pick<
  Summary,
  | 'ending'
  | 'exitCode'
  | 'starts'
  | 'counts'
  | 'leftOut'
  | 'truncated'
  | 'unasked'
  | 'problems'
  | 'problemCount'
  | 'check'
  | 'isNofollowStart'
>;

const LISTED_STARTS = 10;
const LISTED_ACTIONS = 3;

/** Where a start URL ended up in this run. */
function endOfChain({ mirror }: Run, start: Item): Item {
  const chain = mirror.items.chain(start);
  return chain.find((item) => item.visit?.state !== 'redirected') ?? start;
}

function noteFailedStart(run: Run, start: Item): void {
  const end = endOfChain(run, start);
  const { reason, detail, state } = end.visit ?? {};
  if (state === 'queued' || reason === 'stand-in' || run.reporter.notes.size >= LISTED_STARTS) return;
  const cause =
    reason === 'redirect'
      ? `it redirects to ${end.url}, on another server; --follow-redirects=any would follow it`
      : reason === 'out-of-scope'
        ? `it redirects to ${end.url}, outside the scopes`
        : reason === 'action'
          ? `it redirects to ${end.url}, and ${detail ?? ''}; --follow-actions would follow it`
          : (detail ?? (reason ? REASONS[reason].text : state));
  run.reporter.notes.add(
    `The start URL ${start.url} was not ${run.isSpider ? 'reached' : 'saved'}: ${cause ?? 'it was not fetched'}.`,
  );
}

/** One example of each sign. */
function noteActions({ mirror, reporter }: Run): void {
  const urls = mirror.visits.examplesOf('action', LISTED_ACTIONS).map((url) => url.slice(0, 200));
  reporter.notes.add(
    `Links that may change the site were not followed, such as ${urls.join(' and ')}; "sitesip report" lists them all. One that is harmless can be given as a start URL.`,
  );
}

/** A site that is down for a while often sends its start page to a notice, and may even call that permanent. */
function isHoldingPage({ mirror }: Run, orphanCount: number): boolean {
  const { movedStarts, live } = mirror.visits.countSaved();
  return movedStarts > 0 && orphanCount > 2 * live;
}

function pruneSite(run: Run): void {
  const { db, items, visits } = run.mirror;
  // A page that could not be read in full may link to anything.
  const unread = visits.hasUnreadDocument();
  const orphans = orphansOf(db, items.site, items.run);
  const isQuick = visits.leftOutFor(['unasked']).length > 0;
  // A page that was not asked for may have new parts by now, and its saved version still needs the old ones.
  const gone = visits.gone().filter((id) => !isQuick || items.get(id).visit?.role === 'page');
  const doubt = unread
    ? 'a page that might link to them could not be read'
    : isQuick
      ? 'a quick update does not ask for every page that might'
      : run.doubtfulHub
        ? `${run.doubtfulHub} has lost its links and may be a passing notice; the next run removes them if it stays so`
        : isHoldingPage(run, orphans.length) && 'the start page now redirects to a much smaller site';
  if (doubt && orphans.length > 0) run.reporter.notes.add(`Files that nothing links to were kept, because ${doubt}.`);
  removeFiles(run.mirror, new Set(doubt ? gone : [...gone, ...orphans]), (item, file, isRemoved) => {
    const { state, status, detail } = item.visit ?? {};
    const why =
      state === 'gone' ? detail : state === 'redirected' ? `it moved ${detail ?? ''}` : 'nothing links to it any more';
    const visit = item.visit ?? { state: 'removed', role: 'page', level: 0, isStart: false, hops: 0, referrer: null };
    if (!isRemoved) settle(run, item, visit, { outcome: 'failed', detail: inUseText(file, 'removed') });
    else settle(run, item, visit, { outcome: 'removed', file, status: status ?? undefined, detail: why ?? undefined });
  });
}

const hasFailedOnSite = ({ mirror, scope }: Run) => mirror.visits.failedServers().some((key) => scope.hasServer(key));

/** These count whichever server they came from, since the trouble is this computer's. */
const hasHeldFiles = ({ mirror: { disk, items } }: Run) =>
  disk.pending.held.some(({ item }) => items.get(item).visit?.state === 'failed');

export async function finishRun(run: Run, startUrls: string[], end: End): Promise<Verdict> {
  const { mirror, options, reporter, isSpider, droppedParameters } = run;
  const { db, items } = mirror;
  const failedStarts = startUrls
    .map((url) => items.ensure(url))
    .filter((start) => !GOOD_OUTCOMES.includes(endOfChain(run, start).visit?.state ?? ''));
  for (const start of failedStarts) noteFailedStart(run, start);
  const hasLostStart = failedStarts.some((start) => endOfChain(run, start).visit?.state !== 'queued');
  if (options.prune && !isSpider) {
    if (end.ending === 'finished' && !hasLostStart) pruneSite(run);
    else reporter.notes.add('Nothing was pruned, because the run could not check the whole site.');
  }
  const isRelinked = isSpider || (await relink(run));
  const ending = end.ending === 'finished' && !isRelinked ? 'stopped' : end.ending;
  if (droppedParameters.size > 0) {
    reporter.notes.add(
      `Session and tracking parameters were ignored: ${[...droppedParameters].join(', ')} (see --keep-parameters).`,
    );
  }

  commitRun(run);
  mirror.names.tidyLedger();
  const figures = runFigures(db, items.site, items.run);
  if (figures.leftOut.action) noteActions(run);
  if (figures.unasked)
    reporter.notes.add(
      `This quick update did not ask for ${plural(figures.unasked, 'page')} that the sitemap's dates show as unchanged; "sitesip report" lists them.`,
    );
  endRun(db, items.run, ending, figures.counts);
  mirror.commit();
  for (const note of mirror.keeper.endRun(ending, figures.counts, options.versionBudget)) reporter.notes.add(note);
  if (options.listLeftOut && !isSpider) writeLeftOutList(run);
  const shell = !isSpider && findEmptyStart(db, mirror.root, items.site, items.run);
  if (shell) reporter.notes.add(`${shell} is almost empty until its scripts have run; --render saves what they show.`);
  const { counts, truncated } = figures;
  const isImperfect =
    ending !== 'finished' ||
    counts.broken + counts.gone + counts.failed + counts.skipped + counts['left-out'] + truncated > 0;
  const hasFailed =
    ending === 'blocked' ||
    hasLostStart ||
    hasFailedOnSite(run) ||
    hasHeldFiles(run) ||
    (options.strict && isImperfect);
  const starts = startUrls.slice(0, LISTED_STARTS).map((url) => {
    const file = items.destination(items.ensure(url))?.file;
    return { url, file: file ? path.join(mirror.root, file) : null };
  });
  const check = isSpider ? undefined : checkOf(db, items.site);
  const isNofollowStart = figures.leftOut.nofollow &&
    !mirror.visits.hasPageBeyondStarts() && { isNofollowStart: true as const };
  return { ...figures, ...isNofollowStart, ...(check && { check }), ending, exitCode: hasFailed ? 10 : 0, starts };
}
