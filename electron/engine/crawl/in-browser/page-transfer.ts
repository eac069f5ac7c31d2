// Sends one request of a rendered page, and reads its answer into memory.
import { formatBytes } from '../../../../shared/text';
import { LIMITS } from '../../base/limits';
import type { PageAnswer, PageRequest } from '../../browser/interception';
import { FLAG } from '../../mirror/catalog/copies';
import { ifReadable } from '../../mirror/files/file-in-use';
import { readOriginal } from '../../mirror/placement';
import { Refusal, networkFailure } from '../../net/failures';
import { decodeBody } from '../../net/transfer/content-coding';
import type { Answer } from '../../net/transfer/exchange';
import { isFramed } from '../fetching/download';
import type { LiveTransfer } from '../pacing/transfers';
import type { Run, Visited } from '../run';
import type { RenderContext } from './render-context';

/** The engine has its own say on these. */
export const NOT_THE_PAGES =
  /^(user-agent|cookie|referer|host|accept-encoding|connection|content-length|if-.*|sec-.*|upgrade.*|proxy-.*|cache-control|pragma)$/;

/** The cookies that the page's scripts have set, which the engine's jar knows nothing of. */
async function scriptCookies({ client }: Run, { url, headers }: PageRequest): Promise<string> {
  if (!headers.cookie) return '';
  const known = (await client.cookies()).listFor(url).map(({ name }) => name);
  return headers.cookie
    .split('; ')
    .filter((pair) => !known.includes(pair.split('=')[0] ?? ''))
    .join('; ');
}

/** A part from an earlier run, which need not be downloaded again if it has not changed. */
function savedCopy({ mirror, options }: Run, { url, use, method }: PageRequest) {
  const isPart = method === 'GET' && ['image', 'style', 'script', 'asset'].includes(use);
  const item = isPart && options.modifiedOnly && !options.warcFile ? mirror.items.find(url.href) : undefined;
  const copy = item && mirror.copies.get(item.id);
  if (!item || !copy || copy.kind?.endsWith('html') || copy.flags & FLAG.truncated) return undefined;
  const body = copy.size <= LIMITS.documentBytes && ifReadable(() => readOriginal(mirror, item));
  if (!body) return undefined;
  const { etag, lastModified, type, charset } = copy;
  return {
    body,
    conditions: { ...(etag && { 'if-none-match': etag }), ...(lastModified && { 'if-modified-since': lastModified }) },
    headers: {
      'content-type': charset ? `${type}; charset=${charset}` : type,
      etag: etag ?? undefined,
      'last-modified': lastModified ?? undefined,
    },
  };
}

async function readBody(
  { run, transfers }: RenderContext,
  transfer: LiveTransfer,
  answer: Answer,
  url: URL,
): Promise<Buffer> {
  const checkSize = (size: number) => {
    if (size > (run.options.maxSizeBytes ?? Infinity)) throw new Refusal('size');
    if (size > LIMITS.documentBytes)
      throw new Refusal('limit', `it is larger than the ${formatBytes(LIMITS.documentBytes)} that a page may load`);
  };
  const chunks: Buffer[] = [];
  let size = 0;
  checkSize(Number(answer.headers['content-length'] ?? 0));
  for await (const chunk of decodeBody(transfers.meter(transfer, answer.body), answer.headers, url)) {
    chunks.push(chunk);
    checkSize((size += chunk.length));
  }
  return Buffer.concat(chunks);
}

export async function sendPageRequest(
  context: RenderContext,
  page: Visited,
  transfer: LiveTransfer,
  request: PageRequest,
): Promise<PageAnswer & { isFramed: boolean }> {
  const { run } = context;
  const { url, method, body } = request;
  const { origin = page.parsed.origin, referer } = request.headers;
  // The browser's own guard, CORS, assumes that the request of a stranger's script carries no credentials.
  const isAnonymous = origin !== url.origin && !(URL.canParse(origin) && run.client.trust.covers(new URL(origin)));
  // To a browser all ports of a host share their cookies, and to the engine they don't.
  const cookie = url.origin === page.parsed.origin && !isAnonymous ? await scriptCookies(run, request) : '';
  const saved = savedCopy(run, request);
  const own = Object.entries(request.headers).filter(([name]) => !NOT_THE_PAGES.test(name));
  const headers = { ...Object.fromEntries(own), ...(cookie && { cookie }), ...saved?.conditions };
  const referrer = referer && URL.canParse(referer) ? referer : undefined;
  const answer = await run.client.request({
    url,
    method,
    body,
    headers,
    referrer,
    isAnonymous,
    signal: transfer.controller.signal,
  });
  try {
    const { status, setCookies } = answer;
    if (status === 304 && saved)
      return {
        status: 200,
        headers: { ...answer.headers, ...saved.headers },
        setCookies,
        body: saved.body,
        isFramed: true,
      };
    const read = method === 'HEAD' ? Buffer.alloc(0) : await readBody(context, transfer, answer, url);
    return { status, headers: answer.headers, setCookies, body: read, isFramed: isFramed(run, url, answer.headers) };
  } catch (error) {
    throw networkFailure(error);
  } finally {
    answer.discard();
  }
}
