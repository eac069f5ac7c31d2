// The engine's one entry: start URLs, options and a signal in; events and a summary out.
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseAddress, publicAddress } from '../../../shared/address';
import { UserError, messageOf } from '../../../shared/errors';
import type { CrawlEvent, Summary } from '../../../shared/events';
import type { OptionName, Options } from '../../../shared/options/schema';
import type { SessionKeeper } from '../../../shared/site-session';
import { routeUrl } from '../base/route-addresses';
import { serverOf } from '../base/url-facts';
import { noFigures } from '../inspect/run-figures';
import { Mirror, folderFault } from '../mirror/mirror';
import { clearAfterFault } from '../mirror/versions/room';
import { signInForms } from '../net/auth/site-access';
import { Client } from '../net/client';
import { SYSTEM_NETWORK, type Network } from '../net/connect/address-guard';
import { ActionGuard } from '../rules/actions/action-guard';
import { Scope } from '../rules/scope';
import type { Recording } from '../warc/recording';
import { chooseSchemes } from './choose-schemes';
import { Coordinator, type End } from './coordinator';
import { finishRun, type Verdict } from './finish';
import { Transfers } from './pacing/transfers';
import { Reporter, type Run, type Survey } from './run';
import { trimCopy } from './saving/trim';
import { adviseOnForbidden } from './sign-in/forbidden';
import { openSession } from './sign-in/session';
import { sessionEndOf } from './sign-in/sign-in-watch';
import { findSessions } from './sign-in/stored-sessions';

export interface CrawlRequest {
  /** A URL may carry a user and password, or lack its scheme. */
  urls: string[];
  /** With absolute paths. */
  options: Options;
  signal: AbortSignal;
  onEvent: (event: CrawlEvent) => void;
  /** Check the site and save nothing. */
  spider?: boolean;
  /** The options that the site keeps for later updates, where they are not those of this run. */
  remembered?: Options;
  /** Options that nobody has named, in which a site that was copied before stays as it is. */
  unchosen?: OptionName[];
  /** False for a run that is to keep nothing of what it replaces, unless the folder has versions already. */
  keepsVersions?: boolean;
  network?: Network;
  /** Holds the sessions of the sites that the user has signed in to. */
  sessions?: SessionKeeper;
  survey?: Survey;
  /** Items of the site whose files are removed before anything is fetched. */
  trim?: number[];
}

export interface Crawl {
  /** Rejects with a UserError if the run can't begin. Whatever happens after that is in the summary. */
  done: Promise<Summary>;
  /** Gives up a transfer, by default the oldest. */
  skip: (transferId?: number) => void;
  /** Leaves out the folder that holds this URL, from now on and in the site's later updates. */
  skipFolder: (url: string) => void;
  /** The pattern rules that hold now. */
  patterns: () => string[];
  /** Replaces them, from now on and in the site's later updates. False if the run has not begun, or is ending. */
  setPatterns: (patterns: string[]) => boolean;
}

const NO_VERSIONS_LEFT = 'The disk was full, so all earlier versions were dropped, and this run cannot be undone.';

async function conclude(run: Run, starts: string[], end: End): Promise<Verdict & End> {
  let { fault } = end;
  try {
    if (end.ending !== 'error') return { ...end, ...(await finishRun(run, starts, end)) };
  } catch (error) {
    fault = error;
  }
  // Nothing more is committed: the step that failed may be half recorded, and the next run redoes the last batch.
  run.reporter.dropHeld();
  return {
    ...noFigures(),
    ending: 'error',
    exitCode: 10,
    starts: [],
    fault,
    message: folderFault(run.mirror.root, fault),
  };
}

async function crawlInto(
  root: string,
  request: CrawlRequest,
  transfers: Transfers,
  onBegun: (coordinator: Coordinator) => void,
): Promise<Summary & { hasMadeRoom: boolean }> {
  const { options, spider: isSpider = false } = request;
  const startedAt = performance.now();
  const chosen = await chooseSchemes(request);
  const typed = chosen.urls.map(parseAddress);
  const starts = [...new Set(typed.map((url) => publicAddress(options.render ? new URL(routeUrl(url.href)) : url)))];
  const folder = isSpider ? '' : root;
  const controller = new AbortController();
  const abort = () => controller.abort();
  setMaxListeners(0, controller.signal);
  const reporter = new Reporter(options, request.onEvent);
  for (const note of chosen.notes) reporter.warn(note);
  const forms = signInForms(options, typed);
  const sessions = findSessions(request.sessions, typed, forms, options, reporter);
  const client = new Client(typed, options, request.network ?? SYSTEM_NETWORK, reporter.log, sessions);
  client.forms = forms;
  const keepsVersions = !isSpider && request.keepsVersions !== false;
  const mirror = new Mirror(root, starts, options, request.remembered ?? options, request.unchosen, keepsVersions);
  const run: Run = {
    options: { ...mirror.options, runScripts: mirror.options.runScripts && !isSpider },
    isSpider,
    mirror,
    client,
    reporter,
    scope: new Scope(typed),
    guard: new ActionGuard(options, typed, (url) => client.isSignedInAt(url)),
    robots: new Map(),
    signal: controller.signal,
    stopSignal: request.signal,
    droppedParameters: new Set(),
    scriptHeaders: new Map(),
    survey: request.survey,
  };
  let fault: unknown;
  let recording: Recording | undefined;
  request.signal.addEventListener('abort', abort);
  if (request.signal.aborted) abort();
  try {
    if (options.warcFile) client.tap = recording = new (await import('../warc/recording')).Recording(options);
    const closeSession = await openSession(run, request.sessions);
    reporter.emit({ type: 'start', urls: starts, folder, resumed: mirror.resumed });
    for (const file of mirror.freed)
      reporter.log('normal', `${file} is no longer in use, and now has its new version.`);
    if (mirror.aside)
      reporter.notes.add(`The catalog was damaged, so it was kept as ${mirror.aside} and rebuilt; no file was lost.`);
    if (request.trim) trimCopy(run, request.trim);
    const coordinator = new Coordinator(run, transfers, abort);
    onBegun(coordinator);
    const { fault: met, ...verdict } = await conclude(run, starts, await coordinator.crawl(starts));
    fault = met;
    if (verdict.ending === 'finished' || verdict.ending === 'limit')
      await request.survey?.conclude(run, (url, signal) => coordinator.frontier.server(serverOf(url)).turn(signal));
    const warcFault = await recording?.close().catch(messageOf);
    const closingFault = (await closeSession()) ?? warcFault;
    const { queued } = coordinator.frontier;
    const summary: Summary = {
      ...verdict,
      ...adviseOnForbidden(run, verdict),
      ...(closingFault && { exitCode: 10, message: verdict.message ?? closingFault }),
      ...(verdict.ending === 'blocked' && sessionEndOf(run)),
      ...(chosen.notes.length > 0 && { fellBackToHttp: true as const }),
      folder,
      notes: [...reporter.notes],
      queued,
      totalBytes: transfers.totalBytes,
      durationMs: Math.round(performance.now() - startedAt),
    };
    reporter.flush();
    reporter.emit({ type: 'progress', ...transfers.progress(queued) });
    return { ...summary, hasMadeRoom: clearAfterFault(root, fault) };
  } catch (error) {
    fault = error;
    throw error instanceof UserError ? error : new UserError(folderFault(root, error));
  } finally {
    request.signal.removeEventListener('abort', abort);
    abort();
    await recording?.close().catch(() => undefined);
    await client.close();
    mirror.close(fault);
  }
}

/** A run that versions have left without room gives them up, and goes on. */
async function crawlWithRoom(...[root, request, ...rest]: Parameters<typeof crawlInto>): Promise<Summary> {
  const { hasMadeRoom, ...first } = await crawlInto(root, request, ...rest);
  if (!hasMadeRoom) return first;
  const notes = [...first.notes, NO_VERSIONS_LEFT];
  // A second start would write the WARC file anew.
  if (request.options.warcFile || request.signal.aborted) return { ...first, notes };
  const onEvent = (event: CrawlEvent) => event.type === 'start' || request.onEvent(event);
  const second = await crawlWithRoom(root, { ...request, onEvent, keepsVersions: false }, ...rest);
  return {
    ...second,
    notes: [...new Set([...notes, ...second.notes])],
    durationMs: first.durationMs + second.durationMs,
  };
}

export function startCrawl(given: CrawlRequest): Crawl {
  const request = { ...given };
  const transfers = new Transfers(request.options.rateBytesPerSecond);
  let coordinator: Coordinator | undefined;
  const crawl = async () => {
    // Even a run that saves nothing needs a catalog, so that its memory stays flat.
    const scratch = request.spider ? fs.mkdtempSync(path.join(os.tmpdir(), 'sitesip-')) : undefined;
    try {
      const summary = await crawlWithRoom(
        scratch ?? request.options.folder,
        request,
        transfers,
        (begun) => (coordinator = begun),
      );
      request.onEvent({ type: 'summary', ...summary });
      return summary;
    } finally {
      if (scratch) fs.rmSync(scratch, { recursive: true, force: true });
    }
  };
  return {
    done: crawl(),
    skip: (id) => transfers.skip(id),
    skipFolder: (url) => coordinator?.skipFolder(new URL('.', url).href),
    patterns: () => coordinator?.patterns ?? request.options.patterns,
    setPatterns(patterns) {
      if (!coordinator?.setPatterns(patterns)) return false;
      // A run that has made room begins again from these.
      request.options = { ...request.options, patterns };
      return true;
    },
  };
}
