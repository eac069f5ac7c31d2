// Reads a successful answer's body: from the start or from where an earlier try ended, and within the limits.
import { UserError } from '../../../../shared/errors';
import { formatBytes } from '../../../../shared/text';
import { LIMITS } from '../../base/limits';
import type { Role } from '../../base/role';
import { MARKUP } from '../../links/html-tag';
import { statedType } from '../../links/media-type';
import type { SourceFacts } from '../../mirror/catalog/faces';
import { Body } from '../../mirror/files/body';
import type { ResumeNote } from '../../mirror/files/partials';
import { FetchFailure, Refusal, networkFailure } from '../../net/failures';
import { codingsOf, decodeBody } from '../../net/transfer/content-coding';
import type { Answer } from '../../net/transfer/exchange';
import type { Headers } from '../../net/transfer/headers';
import type { LiveTransfer, Transfers } from '../pacing/transfers';
import type { Run, Visited } from '../run';

export interface Download {
  body: Body;
  headers: Headers;
  truncated: boolean;
  /** Only the closing of the connection marked its end, so a cut would look the same. */
  isUnframed: boolean;
  /** Set if the body is what a browser showed: what the page loaded and, if it can run from the copy, what it was made from. */
  rendered?: { loads: { url: string; role: Role }[]; source: (SourceFacts & { bytes: Buffer }) | undefined };
}

export type HalfDone = ResumeNote & { size: number };

const PAGE_MEMORY_BYTES = 4 * 1024 * 1024;
const FILE_MEMORY_BYTES = 256 * 1024;
const DESCRIBING = ['content-type', 'content-disposition', 'etag', 'last-modified'];

export const rangeHeaders = ({ size, validator }: HalfDone): Record<string, string> => ({
  range: `bytes=${size}-`,
  'if-range': validator,
  'accept-encoding': 'identity',
});

/** Whether more than the closing of the connection marks a body's end. */
export const isFramed = ({ client }: Run, url: URL, headers: Headers): boolean =>
  'content-length' in headers ||
  'transfer-encoding' in headers ||
  codingsOf(headers).length > 0 ||
  client.speaksHttp2(url);

/** If-Range takes no weak ETag. */
const validatorOf = (headers: Headers) =>
  (headers.etag?.startsWith('W/') ? undefined : headers.etag) ?? headers['last-modified'];

function resumeNoteFor(url: string, headers: Headers, total: number | null): ResumeNote | undefined {
  const validator = validatorOf(headers);
  if (!validator || codingsOf(headers).length > 0 || headers['accept-ranges'] === 'none') return undefined;
  return { url, validator, total, headers: Object.fromEntries(DESCRIBING.map((name) => [name, headers[name]])) };
}

/** Where the body starts within the file, and the file's size. Undefined if it can't be joined to what is there. */
function extentOf(
  { status, headers }: Answer,
  halfDone: HalfDone | undefined,
): { offset: number; total: number | null } | undefined {
  const length = headers['content-length'];
  if (status !== 206) return { offset: 0, total: length === undefined ? null : Number(length) };
  const [offset, last, total] =
    /^bytes (\d+)-(\d+)\/(\d+|\*)$/i
      .exec(headers['content-range'] ?? '')
      ?.slice(1)
      .map(Number) ?? [];
  if (offset === undefined || last === undefined) return undefined;
  const extent = { offset, total: total || last + 1 };
  if (offset === 0) return extent;
  // Some servers honour Range and overlook If-Range.
  const isSameFile =
    halfDone &&
    (validatorOf(headers) ?? halfDone.validator) === halfDone.validator &&
    (halfDone.total ?? extent.total) === extent.total;
  return isSameFile && offset <= halfDone.size && codingsOf(headers).length === 0 ? extent : undefined;
}

/** A Refresh header is lost on disk, so it becomes the element that does the same. */
function refreshElement({ refresh = '', 'content-type': type = '' }: Headers, { head }: Body): Buffer {
  const applies = /[;,]\s*\S/.test(refresh) && /^text\/html/i.test(type) && !head.includes(0);
  return Buffer.from(applies ? `<meta http-equiv="refresh" content="${MARKUP.escape(refresh)}">` : '', 'latin1');
}

/** For bytes that are at hand already. */
export function downloadOf({ mirror }: Run, item: Visited, bytes: Buffer, headers: Headers): Download {
  const body = new Body(mirror.partials, item.id, Infinity, () => undefined);
  body.append(bytes);
  return { body, headers, truncated: false, isUnframed: false };
}

/** Returns undefined if the half-done file was of no use and has been dropped, so that asking again will do. */
export async function download(
  run: Run,
  item: Visited,
  answer: Answer,
  halfDone: HalfDone | undefined,
  transfers: Transfers,
  transfer: LiveTransfer,
): Promise<Download | undefined> {
  const { partials } = run.mirror;
  const extent = answer.status === 416 ? undefined : extentOf(answer, halfDone);
  if (!extent) {
    if (!halfDone) throw new FetchFailure('the server sent a part of the file that was not asked for', true);
    partials.drop(item.id);
    return undefined;
  }
  const { offset, total } = extent;
  const headers = offset > 0 ? { ...answer.headers, ...halfDone?.headers } : answer.headers;
  const maxBytes = run.options.maxSizeBytes ?? Infinity;
  const isPage =
    /^text\/(html|css)$|xhtml/.test(statedType(headers['content-type']).type) &&
    !/^attachment/i.test(headers['content-disposition'] ?? '');
  const checkPageSize = (size: number) => {
    if (!isPage || Math.min(size, maxBytes) <= LIMITS.documentBytes) return;
    throw new Refusal(
      'limit',
      `it is larger than the ${formatBytes(LIMITS.documentBytes)} limit for a page or style sheet`,
    );
  };
  if (total !== null && total > maxBytes)
    throw new Refusal('size', `announced as ${formatBytes(total)}, over the size limit`);
  checkPageSize(total ?? 0);
  transfer.bytes = offset;
  transfer.size = total;

  const note = () => resumeNoteFor(item.url, headers, total);
  const body = new Body(partials, item.id, isPage ? PAGE_MEMORY_BYTES : FILE_MEMORY_BYTES, note);
  let truncated = false;
  // Errors of the network become failures of the item, and those of the disk stay as they are.
  let isReceiving = false;
  try {
    if (offset > 0) body.resumeAt(offset);
    isReceiving = true;
    for await (const chunk of decodeBody(transfers.meter(transfer, answer.body), headers, item.parsed)) {
      isReceiving = false;
      truncated = body.size + chunk.length > maxBytes;
      body.append(truncated ? chunk.subarray(0, Math.max(0, maxBytes - body.size)) : chunk);
      checkPageSize(body.size);
      isReceiving = true;
      if (truncated) break;
    }
    isReceiving = false;
    if (!truncated && total !== null && transfer.bytes < total && codingsOf(headers).length === 0) {
      throw new FetchFailure('the body was cut short', true);
    }
    if (isPage && !truncated && headers.refresh) body.append(refreshElement(headers, body));
  } catch (error) {
    const fault = isReceiving && !(error instanceof UserError) ? networkFailure(error) : error;
    // What came before the fault may spare the next try its download.
    body.close(!(fault instanceof Refusal));
    throw fault;
  }
  return { body, headers, truncated, isUnframed: total === null && !isFramed(run, item.parsed, headers) };
}
