// The way in to Wget's way of copying: fetches URLs one at a time into plain files, and keeps no record beside them.
import { UserError } from '../../../shared/errors';
import { Server } from '../crawl/pacing/server';
import { Transfers } from '../crawl/pacing/transfers';
import { Client } from '../net/client';
import { SYSTEM_NETWORK } from '../net/connect/address-guard';
import { Hsts } from '../net/connect/hsts';
import type { Recording } from '../warc/recording';
import { bytesOf, isFtp, type Address } from './addresses';
import { convertSaved } from './convert-saved';
import { FileFailure, openFile, streamSink } from './disk';
import type { WgetEvent } from './events';
import { LinkRules } from './link-rules';
import type { WgetOptions } from './options';
import { retrieve } from './retrieve';
import { isOverQuota, type WgetRun } from './run';
import { readList, typedAddress, type UrlList } from './url-lists';
import { Walk, discardIfTemporary } from './walk';

export interface WgetRequest {
  /** As typed, in the local encoding. */
  urls: Buffer[];
  list: UrlList | undefined;
  options: WgetOptions;
  /** Where the single file '-' goes. */
  stdout: NodeJS.WritableStream;
  signal: AbortSignal;
  onEvent: (event: WgetEvent) => void;
}

const sentenceOf = ({ message }: FileFailure) => `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;

function newRun({ options, stdout, signal, onEvent: emit }: WgetRequest): WgetRun {
  const { common, saving, asking } = options;
  const compatibility = { ...options.compatibility, isSerial: true, hasPlainCookies: true };
  const { singleFile: file } = saving;
  return {
    options,
    signal,
    emit,
    client: new Client([], common, SYSTEM_NETWORK, (_, message) => emit({ type: 'debug', message }), [], compatibility),
    hsts: asking.hstsFile === undefined ? undefined : new Hsts(asking.hstsFile),
    pace: new Server('', common),
    transfers: new Transfers(common.rateBytesPerSecond),
    output:
      file === undefined ? undefined : file === '-' ? streamSink(stdout) : openFile(bytesOf(file), saving.resumes),
    held: new Map(),
    documents: new Map(),
  };
}

/** Trouble with a file of cookies or policies is worth a word, and is no reason to fail the downloads. */
async function warnOnFailure(run: WgetRun, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    run.emit({ type: 'warning', message: error.message });
  }
}

async function fetchAll(run: WgetRun, { urls, list }: WgetRequest): Promise<void> {
  const { client, options } = run;
  const { selection, common } = options;
  const typed = urls.flatMap((bytes) => typedAddress(run, bytes.toString('latin1')));
  const rules = new LinkRules(run);
  let hasCookies = common.loadCookies === '' || !common.useCookies;
  const fetchEach = async (addresses: Address[], heedsQuota: boolean) => {
    for (const { url } of addresses) client.addStart(url);
    if (!hasCookies) await warnOnFailure(run, async () => (await client.cookies()).load(common.loadCookies));
    hasCookies ||= addresses.length > 0;
    for (const address of addresses) {
      if (heedsQuota && isOverQuota(run)) {
        run.emit({ type: 'quota', hasCutList: true });
        return;
      }
      const walks =
        (selection.isRecursive || selection.takesParts) && (!isFtp(address.url) || client.proxyFor(address.url));
      if (walks) await new Walk(run, rules, address).go();
      else discardIfTemporary(run, await retrieve(run, address, { isNamed: true }));
      // A long list of single files needs no memory of them.
      if (!walks && !common.convertLinks) run.held.clear();
    }
  };
  await fetchEach(typed, false);
  if (!list) return;
  const listed = await readList(run, list).catch((error: unknown) => {
    if (!(error instanceof FileFailure)) throw error;
    run.emit({ type: 'warning', message: sentenceOf(error) });
    return [];
  });
  if (listed.length === 0) run.emit({ type: 'warning', message: 'The list holds no URLs.' });
  await fetchEach(listed, true);
}

/** The failure of a URL is an event. It throws only if the run cannot begin or go on, and not for a Stop. */
export async function startWget(request: WgetRequest): Promise<void> {
  const { common, asking } = request.options;
  let run: WgetRun | undefined;
  let recording: Recording | undefined;
  const stop = () => run?.transfers.abortAll();
  request.signal.addEventListener('abort', stop);
  try {
    const current = (run = newRun(request));
    if (common.warcFile) run.client.tap = recording = new (await import('../warc/recording')).Recording(common);
    await fetchAll(run, request);
    await recording?.close();
    if (isOverQuota(run)) run.emit({ type: 'quota', hasCutList: false });
    if (common.convertLinks) convertSaved(run);
    const saveCookies = async () =>
      (await current.client.cookies()).save(common.saveCookies, asking.savesSessionCookies);
    if (common.saveCookies) await warnOnFailure(run, saveCookies);
    await warnOnFailure(run, () => current.hsts?.save());
  } catch (error) {
    if (error instanceof FileFailure) throw new UserError(sentenceOf(error));
    if (!request.signal.aborted) throw error;
  } finally {
    request.signal.removeEventListener('abort', stop);
    run?.output?.close();
    await recording?.close().catch(() => undefined);
    await run?.client.close();
  }
}
