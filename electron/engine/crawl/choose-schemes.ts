// An address that was typed without a scheme means https, and http where the server has no HTTPS, as in a browser.
import { lacksScheme, parseAddress } from '../../../shared/address';
import type { Options } from '../../../shared/options/schema';
import type { SessionKeeper } from '../../../shared/site-session';
import { unlessAborted } from '../base/aborting';
import { serverOf } from '../base/url-facts';
import { readCatalog } from '../mirror/catalog/catalog-file';
import { listSites } from '../mirror/catalog/sites';
import { signInForms } from '../net/auth/site-access';
import { Client } from '../net/client';
import { SYSTEM_NETWORK, type Network } from '../net/connect/address-guard';
import { FetchFailure, isCertificateFailure, networkFailure } from '../net/failures';

export interface SchemeRequest {
  urls: string[];
  options: Options;
  signal: AbortSignal;
  network?: Network;
  sessions?: SessionKeeper;
}

/** A firewall may swallow port 443 without a word. */
const PATIENCE_MS = 8000;
const AT_A_TIME = 16;
/** TLS was spoken, so the server has HTTPS, whatever else is wrong. */
const SPOKE_TLS = /ALERT|^ERR_TLS_|UNSUPPORTED_PROTOCOL|RENEGOTIATION|DH_KEY/;

const asHttp = (url: URL) => new URL(url.href.replace(/^https/, 'http'));

async function failureOf(client: Client, url: URL, signal: AbortSignal): Promise<Error | undefined> {
  const deadline = AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]);
  try {
    (await unlessAborted(client.connector.open(url, await client.wayTo(url), false), deadline)).destroy();
    return undefined;
  } catch (error) {
    return networkFailure(error);
  }
}

function hasSession({ sessions }: SchemeRequest, url: URL): boolean {
  try {
    return sessions?.find(url) !== undefined;
  } catch {
    // It is there, though it can't be read.
    return true;
  }
}

async function hasOnlyHttp(request: SchemeRequest, url: URL): Promise<boolean> {
  const { options, signal, network = SYSTEM_NETWORK } = request;
  const client = new Client([url], options, network, () => undefined);
  try {
    client.forms = signInForms(options, [url]);
    // Whoever can block port 443 must not get a password or a cookie in the clear for it.
    const isListed = options.servers.some(({ baseUrl }) => serverOf(new URL(baseUrl)) === serverOf(url));
    if (isListed || client.isSignedInAt(url) || hasSession(request, url)) return false;
    const failure = await failureOf(client, url, signal);
    if (!(failure instanceof FetchFailure) || failure.status === 407) return false;
    const hasTls = isCertificateFailure(failure) || SPOKE_TLS.test(failure.causeCode);
    const isUnreached = !hasTls && (failure.isPassing || failure.causeCode.startsWith('ERR_SSL_'));
    return isUnreached && !signal.aborted && !(await failureOf(client, asHttp(url), signal));
  } finally {
    await client.close();
  }
}

/** Returns the addresses with their schemes, and a sentence on those that got http. */
export async function chooseSchemes(request: SchemeRequest): Promise<{ urls: string[]; notes: string[] }> {
  const { urls, options } = request;
  const unsettled = new Map(
    urls
      .filter(lacksScheme)
      .map(parseAddress)
      .map((url) => [url.host, url]),
  );
  if (unsettled.size === 0) return { urls, notes: [] };
  const sites = await readCatalog(options.folder, listSites).catch(() => []);
  const copied = new Set(sites.flatMap(({ starts }) => starts.map((url) => new URL(url).origin)));
  const plain = new Set<string>();
  // A site that was copied over HTTPS has it, and is only down.
  const waiting = [...unsettled.values()].filter(({ origin }) => !copied.has(origin));
  const work = async () => {
    for (let url; (url = waiting.shift());) if (await hasOnlyHttp(request, url)) plain.add(url.host);
  };
  await Promise.all(Array.from({ length: AT_A_TIME }, work));
  const [first, ...more] = plain;
  const others = more.length > 0 ? ` and ${more.length} more` : '';
  return {
    urls: urls.map((typed) =>
      lacksScheme(typed) && plain.has(parseAddress(typed).host) ? asHttp(parseAddress(typed)).href : typed,
    ),
    notes: first ? [`${first}${others} did not answer over HTTPS, so http:// was used, which is not encrypted.`] : [],
  };
}
