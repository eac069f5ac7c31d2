// Fetches one address by whichever protocol it names, follows its redirects, and reports how it failed.
import { FetchFailure, LOGIN_REFUSED, Refusal, isCertificateFailure } from '../net/failures';
import { addressOf, isFetchable, isFtp, withoutLogin, type Address } from './addresses';
import { FileFailure } from './disk';
import type { Fault } from './events';
import { HttpDownload } from './http-download';
import type { Errand } from './http-request';
import type { WgetOptions } from './options';
import { Setback, type Held, type WgetRun } from './run';

export interface Circumstances {
  referrer?: string;
  /** In place of the run's. */
  options?: WgetOptions;
  /** Its failure is no failure of the run. */
  isOptional?: boolean;
  /** The user named it, so an FTP URL may stand for many files. */
  isNamed?: boolean;
}

function faultOf(error: FetchFailure | Refusal | FileFailure): Fault {
  if (error instanceof Setback) return error.fault;
  if (error instanceof FileFailure) return 'file';
  if (error instanceof Refusal) return 'protocol';
  if (isCertificateFailure(error)) return 'certificate';
  if (error.causeCode === LOGIN_REFUSED) return 'login';
  return error.status === undefined || error.isPassing ? 'network' : 'server';
}

/** Reports a failure of one URL. Anything else, such as a Stop, is thrown on. */
export function reportFailure(run: WgetRun, url: URL, error: unknown, counts = true): void {
  run.signal.throwIfAborted();
  if (!(error instanceof FetchFailure || error instanceof Refusal || error instanceof FileFailure)) throw error;
  const status = error instanceof FetchFailure && !isFtp(url) ? error.status : undefined;
  run.emit({
    type: 'failed',
    url: withoutLogin(url).href,
    fault: faultOf(error),
    message: error.message,
    status,
    counts,
  });
}

async function follow(
  run: WgetRun,
  first: URL,
  namedAfter: URL,
  { referrer, isOptional, isNamed, options = run.options }: Circumstances,
) {
  const { asking, naming, common } = options;
  const errand: Errand = { ...asking, url: first, namedAfter, referrer: referrer ?? asking.referrer };
  const visited = [first.href];
  for (let hops = 0; ; hops++) {
    errand.url = run.hsts?.upgraded(errand.url) ?? errand.url;
    if (naming.followsRedirects || (hops === 0 && first === namedAfter)) errand.namedAfter = errand.url;
    const { url } = errand;
    if (isFtp(url) && !run.client.proxyFor(url)) {
      await run.client.hangUp();
      const { FtpDownload } = await import('./ftp/ftp-download');
      const report = (failed: URL, error: unknown) => reportFailure(run, failed, error);
      return {
        visited,
        held: await new FtpDownload(run, options, errand, report).fetch(isNamed === true && hops === 0),
      };
    }
    const download = new HttpDownload(run, options, errand);
    const result = await download.fetch();
    if (download.setback) reportFailure(run, url, download.setback, !isOptional);
    if (!result || 'file' in result) return { visited, held: result };
    const target = addressOf(result.location, url, undefined)?.url;
    if (!target || !isFetchable(target)) throw new Setback('address', `it redirects to "${result.location}"`);
    run.emit({ type: 'redirect', to: withoutLogin(target).href });
    if (hops >= common.maxRedirects) throw new Setback('server', `it redirects more than ${common.maxRedirects} times`);
    const keepsMethod = result.status >= 307 || (result.status !== 303 && errand.method !== 'POST');
    if (!keepsMethod) errand.method = errand.body = undefined;
    visited.push((errand.url = target).href);
  }
}

/** Undefined if it failed, or left no single file. */
export async function retrieve(run: WgetRun, address: Address, how: Circumstances = {}): Promise<Held | undefined> {
  const { url, fallback } = address;
  const attempt = (each: URL) => follow(run, each, url, how);
  try {
    const { visited, held } = await attempt(url).catch((error: unknown) => {
      if (!fallback || !(error instanceof FetchFailure) || faultOf(error) !== 'server') throw error;
      return attempt(fallback);
    });
    if (held) for (const each of [url.href, ...visited]) run.held.set(each, held);
    if (held?.syntax && run.options.common.convertLinks) run.documents.set(held.file, held);
    return held;
  } catch (error) {
    reportFailure(run, url, error, !how.isOptional);
    return undefined;
  }
}
