// Whether a site's latest run changed anything that a reader would notice.
import path from 'node:path';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { News } from '../../../../shared/changes';
import { isMinor } from '../../../../shared/diff-text';
import { UserError } from '../../../../shared/errors';
import type { SiteRef } from '../../../../shared/library';
import { withPast } from '../history';
import { diffPast, spanOf } from './past-diff';
import { lossesOf } from './updates';

const NAMED = 2;
/** Styles, scripts, fonts, and data such as sitemaps: they change at every build of a site. */
const MACHINERY = /^font\/|font-|fontobject|[/+](css|javascript|json|xml|wasm)$/;

const isContent = (type: string) => /^image\/|xhtml/.test(type) || !MACHINERY.test(type);

export const readNews = (site: SiteRef, signal: AbortSignal): Promise<News> =>
  withPast(site.folder, async (past) => {
    const runs = past.runs();
    const latest = runs.findLast((each) => each.site === site.id);
    if (!latest) throw new UserError(`That site is no longer in ${site.folder}.`);
    const { run } = latest;
    const [pages, files]: [string[], string[]] = [[], []];
    for (const difference of past.differences(run - 1, run)) {
      if (!isContent(difference.type)) continue;
      await yieldTurn();
      signal.throwIfAborted();
      const diff = diffPast(past, spanOf(run), difference, true);
      if (!isMinor(diff)) (diff.isPage ? pages : files).push(diff.title || path.posix.basename(diff.file));
    }
    const gone = lossesOf(runs, latest);
    return { run, pages: pages.length, files: files.length, gone, titles: [...pages, ...files].slice(0, NAMED) };
  });
