// The slow work besides a copy. It is done on worker threads, and each task loads only what it needs.
import type { Payload } from '../../../shared/ipc';
import type { SiteRef } from '../../../shared/library';
import type { Exporting } from '../../engine/export/run-export';
import type { Opening } from '../../engine/inspect/opening';
import type { Search } from '../../engine/inspect/search/search';
import type { SiteEdit } from '../../engine/mirror/configure-site';
import type { StartPage } from './take-pictures';
import type { Undoing } from './undo-update';
import type { Job } from './worker-messages';

export const TASKS = {
  sites: async (folder: string) => (await import('../../engine/inspect/site-facts')).readSiteFacts(folder),
  problems: async (query: Payload<'site:problems'>) =>
    (await import('../../engine/inspect/problems')).readProblems(query, query.text),
  changes: async ({ site, run }: { site: SiteRef; run?: number }, signal: AbortSignal) =>
    (await import('../../engine/inspect/diff/change-list')).readChangeList(site, run, signal),
  diff: async ({ folder, url, run }: { folder: string; url: string; run: number }) =>
    (await import('../../engine/inspect/diff/change-list')).readPageDiff(folder, url, run),
  news: async (site: SiteRef, signal: AbortSignal) =>
    (await import('../../engine/inspect/diff/news')).readNews(site, signal),
  history: async (folder: string) => (await import('../../engine/inspect/history')).readHistory(folder),
  versions: async ({ folder, url }: { folder: string; url: string }) =>
    (await import('../../engine/inspect/history')).readVersions(folder, url),
  undo: async (undoing: Undoing) => (await import('./undo-update')).undoUpdate(undoing),
  remove: async ({ site, withFiles, withVersions }: Payload<'site:remove'>) =>
    (await import('../../engine/mirror/remove-site')).removeSite(site, withFiles, withVersions),
  configure: async (edit: SiteEdit) => (await import('../../engine/mirror/configure-site')).configureSite(edit),
  index: async (folder: string, signal: AbortSignal) =>
    (await import('../../engine/inspect/search/indexing')).updateIndex(folder, signal),
  search: async (search: Search, signal: AbortSignal) =>
    (await import('../../engine/inspect/search/search')).searchCopy(search, signal),
  export: async (request: Exporting, signal: AbortSignal, tell: (progress: string) => void) =>
    (await import('../../engine/export/run-export')).runExport(request, signal, (each) => tell(JSON.stringify(each))),
  opening: async (opening: Opening) => (await import('../../engine/inspect/opening')).addressToServe(opening),
  serve: async ({ folder, run }: { folder: string; run?: number }, signal: AbortSignal, tell: (url: string) => void) =>
    (await import('../../engine/replay/serve')).serveCopy(folder, 0, signal, tell, run),
  preview: async (job: Job, signal: AbortSignal) => (await import('./preview')).preview(job, signal),
  pictures: async (pages: StartPage[], signal: AbortSignal, tell: (json: string) => void) =>
    (await import('./take-pictures')).takePictures(pages, signal, tell),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type TaskAnswer<Name extends TaskName> = { value: TaskOutput<Name> } | { refusal: string };
/** What a task that goes on for long says meanwhile. */
export interface TaskNews {
  news: string;
}
